package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A View says how to present a result.
type View struct {
	// Dir is the absolute path of the folder that paths are relative to.
	Dir string
	// Verbose lists every cause and every step in the formats that shorten them.
	Verbose bool
	// Colour styles the readable formats for a terminal.
	Colour bool
	// Width is that of the terminal, in columns, or zero.
	Width int
	// Version is rolint's, for the formats that record it.
	Version string
	// Baseline is the absolute path of the baseline in use, and Fixed says that the safe fixes
	// have been tried. They decide what the reader is advised to do next.
	Baseline string
	Fixed    bool
}

// A Format writes a result.
type Format func(View, io.Writer, *Result) error

// Path returns an absolute path as the reader should see it.
func (v View) Path(file string) string {
	rel, err := filepath.Rel(v.Dir, file)
	if err != nil {
		return filepath.ToSlash(file)
	}
	if !filepath.IsLocal(rel) {
		// The system resolves ".." after links, so only a path between real folders leads to the file.
		from, err1 := filepath.EvalSymlinks(v.Dir)
		to, err2 := filepath.EvalSymlinks(filepath.Dir(file))
		if real, err := filepath.Rel(from, filepath.Join(to, filepath.Base(file))); err == nil && err1 == nil && err2 == nil {
			rel = real
		}
	}
	return filepath.ToSlash(rel)
}

// line returns "file:line".
func (v View) line(p Pos) string { return Printable(v.Path(p.File)) + ":" + strconv.Itoa(p.Line) }

// Place returns "file:line:column".
func (v View) Place(p Pos) string { return v.line(p) + ":" + strconv.Itoa(p.Col) }

// placed returns "file:line: text", or the text alone if there is no position.
func (v View) placed(p Pos, text string) string {
	if p.File == "" {
		return Printable(text)
	}
	return v.line(p) + ": " + Printable(text)
}

// Note returns a note as one line.
func (v View) Note(n Note) string { return v.placed(n.Pos, n.Text) }

// Printable escapes whatever could end a line or steer a terminal. Messages
// quote SQL and file names, which may contain anything.
func Printable(s string) string {
	var out strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if strconv.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			out.WriteString(s[:size])
		} else {
			out.WriteString(strings.Trim(strconv.Quote(s[:size]), `"`))
		}
		s = s[size:]
	}
	return out.String()
}

// Count returns "1 finding" or "2 findings".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
