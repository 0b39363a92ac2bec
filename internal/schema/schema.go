// Package schema reads a module's SQL files: those that define its routines and
// views, and those that its packages embed.
package schema

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/textfile"
)

// maxFileMiB bounds the size of a file that is read.
const maxFileMiB = 64

// A Reader reads SQL files. What it cannot read costs a warning, and not the run:
// the Go code can be checked without it. A Reader is not safe for concurrent use.
type Reader struct {
	// Overlay replaces files, by absolute path.
	Overlay map[string][]byte

	// Files lists what has been read, with the files and folders that the settings name.
	Files    []string
	Warnings []Warning
}

// A Warning says why some SQL is not seen. File is absolute, and may be empty.
type Warning struct{ File, Text string }

func (r *Reader) warn(file, format string, args ...any) {
	if w := (Warning{file, fmt.Sprintf(format, args...)}); !slices.Contains(r.Warnings, w) {
		r.Warnings = append(r.Warnings, w)
	}
}

// read returns a file's text, or false after a warning.
func (r *Reader) read(name string) (string, bool) {
	r.Files = append(r.Files, name)
	text, err := r.decode(name)
	if err == nil {
		return text, true
	}
	if e, ok := errors.AsType[*textfile.Error](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	r.warn(name, "its SQL is not checked: %v", err)
	return "", false
}

func (r *Reader) decode(name string) (string, error) {
	data, ok := r.Overlay[name]
	if !ok {
		info, err := os.Stat(name)
		switch {
		case err != nil:
			return "", err
		case !info.Mode().IsRegular(): // a pipe would never end
			return "", errors.New("not a regular file")
		case info.Size() > maxFileMiB<<20:
			return "", fmt.Errorf("larger than the limit of %d MiB", maxFileMiB)
		}
		if data, err = os.ReadFile(name); err != nil {
			return "", err
		}
	}
	return textfile.DecodeLoosely(name, data)
}

// Stored returns the routines and views that write, with any others of the same
// names. They come from the files in the settings, or else from the migration
// folders of the module at root.
func (r *Reader) Stored(root string, cfg *config.Config) []sqlclass.Stored {
	histories := map[historyKey][]sqlclass.Definition{}
	for _, m := range r.migrations(root, cfg) {
		text, ok := r.read(m.file)
		if !ok || !mayDefine(text) {
			continue
		}
		script, delimited := upScript(text)
		c := sqlclass.Classifier{Dialect: cmp.Or(engines[m.engine], cfg.Dialect)}
		if delimited {
			c.Dialect = sqlclass.MySQL
		}
		if histories[m.historyKey], ok = c.Define(histories[m.historyKey], script); !ok {
			r.warn(m.file, "a quote, bracket or comment is never closed, so routines and views after it may be missed")
		}
	}
	var all []sqlclass.Definition
	for _, key := range slices.SortedFunc(maps.Keys(histories), historyKey.compare) {
		all = append(all, histories[key]...)
	}
	return writers(all, cfg.SQLWrites)
}

// mayDefine spares the parsing of most migrations.
func mayDefine(text string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc([]string{"function", "procedure", "routine", "view", "schema", "cascade"}, func(word string) bool {
		return strings.Contains(text, word)
	})
}

// writers finds the definitions that write, themselves or through others.
func writers(all []sqlclass.Definition, configured []string) []sqlclass.Stored {
	c := sqlclass.Classifier{Routines: configured}
	writing := map[string]bool{}
	for changed := true; changed; {
		changed, c.Catalog = false, nil
		for _, d := range all {
			if writing[d.Name] {
				c.Catalog = c.Catalog.Add(d.Stored)
			}
		}
		for i, d := range all {
			if !d.Writes && c.Writes(d) {
				all[i].Writes, writing[d.Name], changed = true, true, true
			}
		}
	}
	var stored []sqlclass.Stored
	for _, name := range slices.Sorted(maps.Keys(c.Catalog)) {
		stored = append(stored, c.Catalog[name]...)
	}
	return stored
}
