package baseline

import (
	"regexp"
	"strings"
)

// A name is one reading of a qualified name. It stands for the package itself if local is empty.
type name struct {
	pkg   string
	local string // "F" or "T.M"
}

// readings returns what a qualified name may mean. A path may contain dots, so
// "a/b.c" is either a package or a function of package "a/b".
func readings(qualified string) []name {
	owner, method, isMethod := strings.Cut(strings.TrimLeft(qualified, "(*"), ").")
	owner, _, _ = strings.Cut(owner, "[")
	dot := strings.LastIndexByte(owner, '.')
	switch {
	case dot <= strings.LastIndexByte(owner, '/'):
		return []name{{pkg: owner}}
	case isMethod:
		return []name{{owner[:dot], owner[dot+1:] + "." + method}}
	}
	return []name{{pkg: owner}, {owner[:dot], owner[dot+1:]}}
}

// bare returns the name as a call spells it, without its receiver's type.
func (n name) bare() string { return n.local[strings.LastIndexByte(n.local, '.')+1:] }

// splitCause parts a cause's key into what happens and the function in which it does, if it names one.
func splitCause(cause string) (work, in string) {
	i := strings.LastIndex(cause, " in ")
	if i < 0 {
		return cause, ""
	}
	return cause[:i], cause[i+len(" in "):]
}

var majorVersion = regexp.MustCompile(`[/.]v\d+\b`)

// unversioned drops major versions from the paths in a text: upgrading a library adds no work.
func unversioned(text string) string { return majorVersion.ReplaceAllString(text, "") }

// within reports whether a package's path is root or lies below it.
func within(root, pkg string) bool { return strings.HasPrefix(pkg+"/", root+"/") }
