package schema

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/sqlclass"
)

// maxUnnamedSize bounds the files that are opened to see whether they hold SQL, though their names do not say so.
var maxUnnamedSize = guess.NewLimit("embedded-size", 64<<10, guess.Hides,
	"An embedded file that is not named as SQL is read, to see whether it holds a statement, if it has at most this many bytes.")

// Embedded returns the files of SQL that //go:embed puts in a variable of pkg.
// A file that is missing, as generated ones often are, leaves its text unknown.
func (r *Reader) Embedded(pkg *ir.Package, e *ir.Embed) []ir.EmbeddedFile {
	dir := filepath.Dir(pkg.Files[e.File].Name)
	var names []string
	for _, pattern := range e.Patterns {
		matched := embeddedNames(dir, pattern)
		names = append(names, matched...)
		if IsSQL(pattern) && len(matched) == 0 {
			r.warn(pkg.Files[e.File].Name, "//go:embed %s matches no file, so its SQL is not checked", pattern)
		}
	}
	slices.Sort(names)
	var files []ir.EmbeddedFile
	for _, name := range slices.Compact(names) {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if !IsSQL(name) && (e.FS || !r.holdsSQL(path)) {
			continue
		}
		if text, ok := r.read(path); ok {
			// One byte more lets the classifier tell that it has not seen all.
			files = append(files, ir.EmbeddedFile{Name: name, Text: text[:min(len(text), sqlclass.MaxLength+1)]})
		}
	}
	return files
}

// embeddedNames returns the files that a pattern names, and the SQL files in the folders that it names.
func embeddedNames(dir, pattern string) []string {
	pattern, all := strings.CutPrefix(pattern, "all:")
	skip := func(name string) bool { return name == "node_modules" || !all && (hidden(name) || name[0] == '_') }
	matches, _ := fs.Glob(os.DirFS(dir), pattern) // the compiler reports a bad pattern
	var names []string
	for _, match := range matches {
		path := filepath.Join(dir, filepath.FromSlash(match))
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			names = append(names, match)
			continue
		}
		for _, file := range sqlFiles(path, skip) {
			rel, _ := filepath.Rel(dir, file)
			names = append(names, filepath.ToSlash(rel))
		}
	}
	return names
}

// holdsSQL reports whether a small file is a query or a change of rows.
func (r *Reader) holdsSQL(path string) bool {
	if info, err := os.Stat(path); err != nil || info.Size() > int64(maxUnnamedSize.Value()) {
		return false
	}
	text, _ := r.decode(path) // empty for an image
	d := sqlclass.Classifier{}.Describe(text)
	return slices.Contains([]string{"SELECT", "INSERT", "UPDATE", "DELETE", "REPLACE", "MERGE", "CREATE"}, d.Verb) && len(d.Reads)+len(d.Writes) > 0
}
