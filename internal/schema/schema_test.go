package schema

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/tools/txtar"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/sqlclass"
)

func write(t *testing.T, dir, name string, data []byte) {
	t.Helper()
	name = filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

// savings gives a text as editors save it.
var savings = map[string]func(string) []byte{
	"plain":   func(s string) []byte { return []byte(s) },
	"windows": func(s string) []byte { return []byte("\ufeff" + strings.ReplaceAll(s, "\n", "\r\n")) },
	"latin-1": func(s string) []byte { return []byte("-- caf\xe9\n" + s) },
	"utf-16": func(s string) []byte {
		data := []byte{0xff, 0xfe}
		for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(s, "\n", "\r\n"))) {
			data = append(data, byte(unit), byte(unit>>8))
		}
		return data
	},
}

// Each archive in testdata is a module. The lines before its files are "schema:
// pattern", "writes: statement", "quiet: statement" and "warning: text".
func TestModules(t *testing.T) {
	archives, _ := filepath.Glob("testdata/*.txtar")
	if len(archives) == 0 {
		t.Fatal("no archives")
	}
	for _, name := range archives {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for saving, save := range savings {
			t.Run(filepath.Base(name)+"/"+saving, func(t *testing.T) {
				dir := t.TempDir()
				for _, f := range archive.Files {
					write(t, dir, f.Name, save(string(f.Data)))
				}
				checkModule(t, dir, string(archive.Comment))
			})
		}
	}
}

func checkModule(t *testing.T, dir, header string) {
	lines := map[string][]string{}
	for line := range strings.Lines(header) {
		if key, value, ok := strings.Cut(strings.TrimSpace(line), ": "); ok {
			lines[key] = append(lines[key], value)
		}
	}
	var r Reader
	stored := r.Stored(dir, &config.Config{Dir: dir, Schema: lines["schema"], SQLWrites: []string{"configured"}})
	c := sqlclass.Classifier{Catalog: sqlclass.Catalog{}.Add(stored...)}
	for _, want := range []string{"writes", "quiet"} {
		for _, text := range lines[want] {
			if writes := c.Classify(text).Effect == sqlclass.Write; writes != (want == "writes") {
				t.Errorf("%s: a write is %v, with %v", text, writes, stored)
			}
		}
	}
	var warnings []string
	for _, w := range r.Warnings {
		warnings = append(warnings, w.Text)
	}
	if got, want := fmt.Sprint(warnings), fmt.Sprint(lines["warning"]); got != want {
		t.Errorf("got the warnings %s, want %s", got, want)
	}
}

func TestFileThatIsNoText(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "migrations/1.sql", []byte("\x1f\x8b\x08\x00\x00"))
	write(t, dir, "migrations/2.sql", []byte("CREATE VIEW v AS SELECT nextval('s')"))
	checkModule(t, dir, "writes: TABLE v\nwarning: its SQL is not checked: not UTF-8 or UTF-16 text; save the file as UTF-8")
}

func TestEmbedded(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a [b]")
	for _, name := range []string{"sql/a.sql", "sql/deep/b.sql", "sql/_c.sql", "sql/d.txt", "e f.SQL"} {
		write(t, dir, name, savings["utf-16"]("DELETE FROM t\n"))
	}
	write(t, dir, "help.txt", []byte("Select a file.\n"))
	pkg := &ir.Package{Files: []ir.File{{Name: filepath.Join(dir, "p.go")}}}
	for _, test := range []struct {
		embed ir.Embed
		want  string
	}{
		{ir.Embed{FS: true, Patterns: []string{"sql", "sql/a.sql"}}, "sql/a.sql,sql/deep/b.sql"},
		{ir.Embed{FS: true, Patterns: []string{"all:sql"}}, "sql/_c.sql,sql/a.sql,sql/deep/b.sql"},
		{ir.Embed{FS: true, Patterns: []string{"sql/*.sql", "e f.SQL"}}, "e f.SQL,sql/_c.sql,sql/a.sql"},
		{ir.Embed{Patterns: []string{"sql/d.txt"}}, "sql/d.txt"},
		{ir.Embed{Patterns: []string{"help.txt"}}, ""},
		{ir.Embed{FS: true, Patterns: []string{"dist", "../*", "["}}, ""},
	} {
		var r Reader
		var names []string
		for _, f := range r.Embedded(pkg, &test.embed) {
			names = append(names, f.Name)
			if f.Text != "DELETE FROM t\n" {
				t.Errorf("%s holds %q", f.Name, f.Text)
			}
		}
		if got := strings.Join(names, ","); got != test.want || r.Warnings != nil {
			t.Errorf("%v: got %s and %v, want %s", test.embed.Patterns, got, r.Warnings, test.want)
		}
	}
}

func TestDigestCoversEveryFile(t *testing.T) {
	dir := t.TempDir()
	root, cfg := filepath.Join(dir, "module"), &config.Config{Dir: dir, Schema: []string{"db"}}
	seen := map[string]bool{Digest(root, cfg): true}
	for i, name := range []string{"module/q/a.sql", "module/q/a.sql", "db/1.sql"} {
		write(t, dir, name, fmt.Appendf(nil, "SELECT %d", i))
		digest := Digest(root, cfg)
		if seen[digest] {
			t.Errorf("write %d left the digest as it was", i)
		}
		seen[digest] = true
	}
}
