// Package passes holds the manual pages of rolint's rules. The analyzers are the packages below it.
//
// A rule is three things in its analyzer's folder: NAME.go, its page NAME.md, and
// its fixture testdata/NAME. The pages are embedded here, and not by each analyzer,
// so that a program with one analyzer still knows the names of the others' rules,
// which its settings and ignore directives may use.
package passes

import "embed"

// Pages holds the page of each rule in Markdown, as "longhold/slow.md".
//
//go:embed */*.md
var Pages embed.FS
