package config

import "strings"

// SkippedByGo reports whether a folder holds none of the user's packages, by its name.
func SkippedByGo(folder string) bool {
	return strings.HasPrefix(folder, ".") || strings.HasPrefix(folder, "_") || folder == "testdata" || folder == "vendor" || folder == "node_modules"
}
