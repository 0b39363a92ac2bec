package model

// Embedded files, and the paths that name them.
var _ = register(
	&Library{Paths: []string{"embed"}, Calls: map[string]Op{"FS.ReadFile": {Kind: ReadFile}}},
	&Library{Paths: []string{"io/fs"}, Calls: map[string]Op{"ReadFile": {Kind: ReadFile}, "Sub": {Kind: SubFS}}},
	&Library{Paths: []string{"path", "path/filepath"}, Calls: map[string]Op{"Join": {Kind: JoinPath}}},
)
