package schema

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
)

var (
	// downPath matches the paths that migration tools give to the scripts that undo a change.
	downPath = regexp.MustCompile(`(?i:(^|[/.])(down|undo|rollback|revert|verify)[/.])|(^|/)U\d[^/]*__[^/]*$`)
	downWord = regexp.MustCompile(`[_-]down\.`)
	version  = regexp.MustCompile(`^[vV]?(\d+(?:[._-]\d+)*)`)
	digits   = regexp.MustCompile(`\d+`)
)

var downByName = guess.New("down-by-name", guess.Hides,
	"An SQL file undoes a migration, and is no part of the schema, if it or its folder is named down, undo, rollback, revert or verify, or as a Flyway undo script is.")

// upward returns the files below dir that are not down migrations, in the order in which they run.
func upward(dir string, files []string) []string {
	keys := map[string][]element{}
	for _, file := range files {
		rel, _ := filepath.Rel(dir, file)
		rel = filepath.ToSlash(rel)
		// 7_cool_down.sql undoes something only if there is a 7_cool_up.sql.
		twin := downWord.ReplaceAllStringFunc(file, func(word string) string { return word[:1] + "up." })
		namedAsDown := downPath.MatchString(rel) || twin != file && slices.Contains(files, twin)
		if namedAsDown && downByName.On() {
			continue
		}
		for name := range strings.SplitSeq(rel, "/") {
			keys[file] = append(keys[file], elementOf(name))
		}
	}
	up := slices.DeleteFunc(slices.Clone(files), func(file string) bool { return keys[file] == nil })
	slices.SortStableFunc(up, func(a, b string) int { return slices.CompareFunc(keys[a], keys[b], element.compare) })
	return up
}

// An element is the name of a file or folder, in the form by which it is ordered.
type element struct {
	repeatable int      // 1 for Flyway's R__ scripts, which run last
	version    []string // the numbers that it starts with, padded
	name       string   // with its numbers padded
}

func elementOf(name string) element {
	e := element{name: digits.ReplaceAllStringFunc(name, pad)}
	for _, number := range digits.FindAllString(version.FindString(name), -1) {
		e.version = append(e.version, pad(number))
	}
	if strings.HasPrefix(name, "R__") {
		e.repeatable = 1
	}
	return e
}

// pad makes numbers sort as text: 10 after 9.
func pad(number string) string {
	const width = 24
	return strings.Repeat("0", max(width-len(number), 0)) + number
}

func (e element) compare(other element) int {
	return cmp.Or(e.repeatable-other.repeatable, slices.Compare(e.version, other.version), cmp.Compare(e.name, other.name))
}
