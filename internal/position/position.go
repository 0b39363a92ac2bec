// Package position has places in source files as users see them. Every stage
// from linking to reporting needs them, so they belong to none.
package position

// A Pos is a place in a file. Line and Col count from 1; Col counts bytes.
type Pos struct {
	File      string // absolute
	Line, Col int
}

// An Edit replaces the text from Pos up to End, which are in one file.
type Edit struct {
	Pos, End Pos
	// Old is the text expected there, so that a file changed since the analysis is left alone.
	Old, New string
}
