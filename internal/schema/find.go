package schema

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/sqlclass"
)

// IsSQL reports whether a file is named as SQL is, or as a template of it.
func IsSQL(name string) bool {
	ext := strings.ToLower(filepath.Ext(name))
	switch ext {
	case ".sql", ".pgsql", ".psql", ".plpgsql", ".mysql", ".ddl":
		return true
	case ".tmpl", ".tpl", ".gotmpl":
		return IsSQL(name[:len(name)-len(ext)])
	}
	return false
}

// A migration is a file that may define routines and views.
type migration struct {
	file string
	historyKey
}

// A historyKey names files that run on one database, so that later ones replace what earlier ones define.
type historyKey struct {
	folder string
	engine string // as the file's path names it, or ""
}

func (k historyKey) compare(other historyKey) int {
	return cmp.Or(cmp.Compare(k.folder, other.folder), cmp.Compare(k.engine, other.engine))
}

// engines gives the dialect for each word that names an engine in a path.
var engines = map[string]sqlclass.Dialect{
	"postgres": sqlclass.Postgres, "postgresql": sqlclass.Postgres, "pg": sqlclass.Postgres, "pgsql": sqlclass.Postgres,
	"cockroach": sqlclass.Postgres, "cockroachdb": sqlclass.Postgres,
	"mysql": sqlclass.MySQL, "mariadb": sqlclass.MySQL,
	"sqlite": sqlclass.SQLite, "sqlite3": sqlclass.SQLite,
}

var schemaDialect = guess.New("schema-dialect", guess.Blurs,
	"A migration whose folder or file is named for a database, such as postgres or mysql, is in that dialect, and replaces nothing that the migrations for another define.")

// engineOf returns the engine that a folder, or a part of a file's name between dots, is named after.
func engineOf(rel string) string {
	for _, word := range slices.Backward(strings.FieldsFunc(strings.ToLower(filepath.ToSlash(rel)), func(r rune) bool { return r == '/' || r == '.' })) {
		if engines[word] != sqlclass.Any && schemaDialect.On() {
			return word
		}
	}
	return ""
}

// migrations returns the files to read, in the order in which they run.
func (r *Reader) migrations(root string, cfg *config.Config) []migration {
	var found []migration
	if len(cfg.Schema) == 0 && schemaByName.On() {
		for _, file := range upward(root, sqlFiles(root, skippedByGo)) {
			rel, _ := filepath.Rel(root, file)
			if folder, ok := migrationFolder(filepath.ToSlash(rel)); ok {
				found = append(found, migration{file, historyKey{folder, engineOf(rel)}})
			}
		}
	}
	for _, pattern := range cfg.Schema {
		base, files := r.match(cfg.Dir, pattern)
		if len(files) == 0 {
			r.warn(cfg.File, "schema: %s matches no SQL file", pattern)
		}
		for _, file := range upward(base, files) {
			rel, _ := filepath.Rel(cfg.Dir, file)
			found = append(found, migration{file, historyKey{engine: engineOf(rel)}})
		}
	}
	return found
}

var schemaByName = guess.New("schema-by-name", guess.Causes,
	"Unless the settings name the schema, it is the SQL files in folders named for migrations, and those with a version or .up. in their names.")

var (
	folderOfMigrations = regexp.MustCompile(`(?i)migrat|^(schemas?|ddl)$`)
	nameOfMigration    = regexp.MustCompile(`^V\d.*__|^R__|^\d{3,}[_-]|\.up\.|^(schema|structure)\.`)
)

// migrationFolder returns the outermost folder in a path that is named for
// migrations, or else the folder of a file that is named like one.
func migrationFolder(rel string) (folder string, ok bool) {
	parts := strings.Split(rel, "/")
	folders, base := parts[:len(parts)-1], parts[len(parts)-1]
	if i := slices.IndexFunc(folders, folderOfMigrations.MatchString); i >= 0 {
		return strings.Join(folders[:i+1], "/"), true
	}
	return strings.Join(folders, "/"), nameOfMigration.MatchString(base)
}

// match returns the files that a pattern in the settings selects, and the folder that they are all in.
// A file that is named in full is taken whatever its extension.
func (r *Reader) match(dir, pattern string) (base string, files []string) {
	base, glob := doublestar.SplitPattern(pattern)
	if base = filepath.FromSlash(base); !filepath.IsAbs(base) {
		base = filepath.Join(dir, base)
	}
	r.Files = append(r.Files, base)
	names := []string{glob}
	literal := !strings.ContainsAny(glob, "*?[{")
	if !literal {
		names, _ = doublestar.Glob(os.DirFS(base), glob, doublestar.WithNoFollow()) // the settings have validated it
	}
	for _, name := range names {
		name = filepath.Join(base, filepath.FromSlash(name))
		switch info, err := os.Stat(name); {
		case err != nil:
		case info.IsDir():
			r.Files = append(r.Files, name)
			files = append(files, sqlFiles(name, hidden)...)
		case literal || IsSQL(name):
			files = append(files, name)
		}
	}
	slices.Sort(files)
	return base, slices.Compact(files)
}

// sqlFiles lists those below dir, apart from the files and folders that skip names, and nested modules.
func sqlFiles(dir string, skip func(name string) bool) []string {
	entries, _ := os.ReadDir(dir) // as for the go command, what cannot be listed holds nothing
	return appendSQL(nil, dir, entries, skip)
}

func appendSQL(files []string, dir string, entries []os.DirEntry, skip func(name string) bool) []string {
	for _, e := range entries {
		switch {
		case skip(e.Name()):
		case e.IsDir():
			sub := filepath.Join(dir, e.Name())
			children, _ := os.ReadDir(sub)
			if !slices.ContainsFunc(children, func(c os.DirEntry) bool { return c.Name() == "go.mod" }) {
				files = appendSQL(files, sub, children, skip)
			}
		case IsSQL(e.Name()):
			files = append(files, filepath.Join(dir, e.Name()))
		}
	}
	return files
}

func hidden(name string) bool { return name[0] == '.' }

func skippedByGo(name string) bool {
	return hidden(name) || name[0] == '_' || name == "testdata" || name == "vendor" || name == "node_modules"
}

// ModuleRoot returns the nearest folder from dir upwards that has a go.mod file, or else dir.
func ModuleRoot(dir string) string {
	for root, below := dir, ""; root != below; root, below = filepath.Dir(root), root {
		if _, err := os.Stat(filepath.Join(root, "go.mod")); err == nil {
			return root
		}
	}
	return dir
}

// Digest hashes the SQL files of the module at root and those in the settings,
// for hosts that cache results and do not know of these inputs.
func Digest(root string, cfg *config.Config) string {
	var r Reader
	files := sqlFiles(root, skippedByGo)
	for _, pattern := range cfg.Schema {
		_, matched := r.match(cfg.Dir, pattern)
		files = append(files, matched...)
	}
	h := sha256.New()
	for _, file := range files {
		rel, _ := filepath.Rel(root, file)
		text, _ := r.read(file)
		fmt.Fprintf(h, "%q %d\n%s", rel, len(text), text)
	}
	return fmt.Sprintf("%x", h.Sum(nil)[:12])
}
