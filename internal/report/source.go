package report

import (
	"os"
	"strings"
	"unicode"
	"unicode/utf16"
)

// Sources holds the lines of the files read so far.
type Sources map[string][]string

// lines returns none for a file that cannot be read.
func (s Sources) lines(file string) []string {
	lines, ok := s[file]
	if !ok {
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
			data, _ := os.ReadFile(file)
			lines = strings.Split(string(data), "\n")
		}
		s[file] = lines
	}
	return lines
}

// An Excerpt is one line of source, cut around a range.
type Excerpt struct{ Before, Marked, After string }

// Excerpt returns the line of pos, marked up to end or else to the end of the
// line. It fails if the file cannot be read or has no such place.
func (s Sources) Excerpt(pos, end Pos) (_ Excerpt, ok bool) {
	lines := s.lines(pos.File)
	if pos.Line < 1 || pos.Line > len(lines) {
		return Excerpt{}, false
	}
	line := strings.TrimSuffix(lines[pos.Line-1], "\r")
	from, to := pos.Col-1, len(line)
	if from < 0 || from > to {
		return Excerpt{}, false
	}
	if end.Line == pos.Line && end.Col > pos.Col {
		to = min(to, end.Col-1)
	}
	return Excerpt{strings.TrimPrefix(line[:from], "\ufeff"), line[from:to], line[to:]}, true
}

// column returns p's column in UTF-16 code units, which SARIF viewers and GitHub
// count. If the file cannot be read, bytes are the best guess.
func (s Sources) column(p Pos) int {
	excerpt, ok := s.Excerpt(p, Pos{})
	if !ok {
		return p.Col
	}
	return 1 + len(utf16.Encode([]rune(excerpt.Before)))
}

// Shortened returns the excerpt fit to show: printable, not indented, and with long parts cut.
func (e Excerpt) Shortened() Excerpt {
	const longest = 60 // characters in each part
	clean := func(s string) []rune { return []rune(Printable(strings.ReplaceAll(s, "\t", " "))) }
	before, marked, after := clean(strings.TrimLeft(e.Before, " \t")), clean(e.Marked), clean(e.After)
	if len(before) > longest {
		before = append([]rune("..."), before[len(before)-longest:]...)
	}
	if len(marked) > longest {
		marked, after = marked[:longest], []rune("...")
	}
	if len(after) > longest {
		after = append(after[:longest], []rune("...")...)
	}
	return Excerpt{string(before), string(marked), string(after)}
}

// cells estimates how many columns of a terminal a text takes.
func cells(text string) (n int) {
	for _, r := range text {
		isEmoji := r >= 0x1f300 && r <= 0x1faff
		isFullWidthSign := r >= 0x3000 && r <= 0x30ff || r >= 0xff01 && r <= 0xff60
		switch {
		case unicode.Is(unicode.Mn, r):
		case isEmoji, isFullWidthSign, unicode.In(r, unicode.Han, unicode.Hangul):
			n += 2
		default:
			n++
		}
	}
	return n
}
