package config

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/textfile"
)

var (
	root = filepath.FromSlash("/project")
	file = filepath.Join(root, ".rolint.yml")
)

const everyKey = `dialect: postgres
enable: [readonlywrite/unmarked]
disable: [longhold/wait]
slow: ["(*example.com/billing.Client).Charge"]
fast: ["example.com/cache/..."]
writes: ["(*example.com/orm.Session).Flush"]
sql-writes: [refresh_totals]
exclude: ["migrations/**"]
baseline: ci/accepted
`

var everyKeyConfig = Config{
	Dialect: sqlclass.Postgres, Enable: []rule.ID{rule.Unmarked}, Disable: []rule.ID{rule.Wait},
	Slow: Names{"example.com/billing.Client.Charge"}, Fast: Names{"example.com/cache/..."}, Writes: Names{"example.com/orm.Session.Flush"},
	SQLWrites: []string{"refresh_totals"}, Exclude: []string{"migrations/**"},
	Baseline: filepath.Join(root, "ci", "accepted"), File: file, Dir: root,
}

func mustParse(t *testing.T, text string) *Config {
	t.Helper()
	c, err := parse(file, text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestSeverityAndFollow(t *testing.T) {
	cfg := mustParse(t, "severity: {longhold/leak: Error, longhold: note}\nfollow: example.com/kit/...\nfail-on: never")
	for id, want := range map[rule.ID]report.Severity{rule.Leak: report.SeverityError, rule.Slow: report.SeverityNote, rule.Write: report.SeverityWarning} {
		if got := cfg.SeverityOf(id, report.SeverityWarning); got != want {
			t.Errorf("%s is %s, want %s", id, got, want)
		}
	}
	if !cfg.Follows("example.com/kit") || !cfg.Follows("example.com/kit/db") || cfg.Follows("example.com/kitchen") || cfg.FailOn != report.FailNever {
		t.Errorf("got %+v", cfg)
	}
	digests := map[string]bool{}
	texts := []string{"", "fail-on: error", "severity: {longhold: note}", "severity: {longhold: error}", "follow: a.com/b", "schema: db"}
	for _, text := range texts {
		digests[mustParse(t, text).Digest()] = true
	}
	if len(digests) != len(texts) {
		t.Errorf("%d settings have %d digests", len(texts), len(digests))
	}
	for text, want := range map[string]string{
		"severity: error":                  "takes a severity for each rule",
		"severity: {longhold/slwo: error}": `did you mean "longhold/slow"`,
		"severity: {longhold: fatal}":      "use error, warning or note",
		"severity: {longhold: [note]}":     "takes a severity for each rule",
		"fail-on: info":                    "use error, warning, note or never",
		"follow: example.com/kit@v1":       "with no version",
		"follow: ../kit":                   "malformed path",
		"schema: 'db/[a'":                  "malformed pattern",
	} {
		if _, err := parse("f", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestSpellings(t *testing.T) {
	for name, text := range map[string]string{
		"clean":                 everyKey,
		"one string for a list": strings.NewReplacer("[", "", "]", "").Replace(everyKey),
		"block lists":           strings.NewReplacer(" [", "\n  - ", "]", "\n  -").Replace(everyKey),
		"capitals":              strings.NewReplacer("postgres", "PostgreSQL", "dialect", "Dialect", "longhold", "LongHold").Replace(everyKey),
		"document markers":      "---\n" + everyKey + "---\n# nothing\n",
		"Windows paths":         strings.NewReplacer(`"migrations/**"`, `'.\migrations\**'`, "ci/", `ci\`).Replace(everyKey),
		"call syntax":           strings.NewReplacer("totals", "totals()", "Flush", "Flush()").Replace(everyKey),
	} {
		if got := mustParse(t, text); !reflect.DeepEqual(*got, everyKeyConfig) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestEmpty(t *testing.T) {
	for _, text := range []string{"", "\n \n", "# none\n", "---\n", "{}", "slow:\nfast: []\ndialect: ''\n"} {
		if got := mustParse(t, text); !reflect.DeepEqual(*got, Config{File: file, Dir: root}) {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"\ndialekt: mysql":                         `:2: unknown key "dialekt"; did you mean "dialect"?`,
		"sql_writes: f":                            `:1: unknown key "sql_writes"; did you mean "sql-writes"?`,
		"rules: x":                                 "The keys are dialect, enable,",
		"dialect: oracle":                          `:1: dialect: unknown value "oracle"`,
		"dialect: [mysql]":                         ":1: dialect takes one value",
		"dialect:mysql":                            `:1: want settings in the form "key: value"`,
		"dialect: “mysql”":                         ":1: dialect: “mysql” has typographic quotes",
		"slow:\n  - a.F\n  - a.G: true":            ":3: slow takes a list of strings",
		"slow:\n  a.F: true":                       ":2: slow takes a list of strings",
		"slow: a.F\nfast: a.G\nslow: a.H":          ":3: slow is set twice",
		"slow:\n  - a.F\n  - (*a.T.M":              `:3: slow: malformed name "(*a.T.M"`,
		"enable:\n  - longhold/needles":            `:2: enable: unknown rule "longhold/needles"; did you mean "longhold/needless"?`,
		"enable: unmarked":                         `did you mean "readonlywrite/unmarked"?`,
		"enable: longhold\ndisable: longhold":      ":2: disable: longhold is both enabled and disabled",
		"sql-writes: a, b":                         `:1: sql-writes: malformed name "a, b"`,
		"exclude: ['a[']":                          `:1: exclude: malformed pattern "a["`,
		"exclude: ../x":                            "not below the folder",
		"exclude: '!a'":                            "negation is not supported",
		"exclude:\n  - !a":                         ":2: exclude: put quotes around a value",
		"exclude: '{a}{b}{c}{d}{e}'":               "more than 4 {} groups",
		"slow: a.F\nexclude:\n  - *.go\nfast: a.G": ":3: invalid YAML: did not find expected alphabetic or numeric character; put quotes",
		"slow: a.F\nexclude:\n\t- a\nfast: a.G":    ":3: invalid YAML: found character that cannot start any token; indent with spaces",
		"slow: a.F\n\nfast: [a.G\nwrites: a.H":     ":3: invalid YAML",
		"slow: a.F\nfast: *x\nwrites: a.H":         ":2: invalid YAML: unknown anchor",
		"slow: a.F\n---\nfast: a.G":                ":3: a second YAML document",
		"slow: &x [*x]":                            ":1: slow takes a list of strings",
	} {
		if _, err := parse(file, text); err == nil || !strings.HasPrefix(err.Error(), file+":") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestSwitches(t *testing.T) {
	longhold := func(c *Config) []rule.ID {
		some := []rule.ID{rule.Slow, rule.Wait, rule.Leak, rule.Needless}
		return slices.DeleteFunc(some, func(id rule.ID) bool { return !c.Enabled(id) })
	}
	for _, test := range []struct {
		text  string
		flags []Switch
		want  []rule.ID
	}{
		{"", nil, []rule.ID{rule.Slow, rule.Wait, rule.Leak}},
		{"enable: longhold/leak\ndisable: longhold", nil, []rule.ID{rule.Leak}},
		{"disable: longhold/leak, longhold/wait\nenable: longhold", nil, []rule.ID{rule.Slow, rule.Needless}},
		{"disable: longhold/leak", Switches("longhold/leak", true), []rule.ID{rule.Slow, rule.Wait, rule.Leak}},
		{"enable: longhold/needless", Switches("longhold", false), nil},
	} {
		c := mustParse(t, test.text)
		if err := c.Apply(test.flags); err != nil || !slices.Equal(longhold(c), test.want) {
			t.Errorf("%q with %v: got %v, %v", test.text, test.flags, longhold(c), err)
		}
	}
}

func TestExcluded(t *testing.T) {
	files := []string{"gen/a.go", "gen/deep/b_x.go", "sub/gen/c.go", "general/d.go", "e_x.go", "../gen/f.go"}
	for pattern, want := range map[string]string{
		"gen/**":      "gen/a.go gen/deep/b_x.go",
		"./gen/...":   "gen/a.go gen/deep/b_x.go",
		"/gen":        "gen/a.go gen/deep/b_x.go",
		"gen/":        "gen/a.go gen/deep/b_x.go sub/gen/c.go",
		"gen/*.go":    "gen/a.go",
		"*_x.go":      "gen/deep/b_x.go e_x.go",
		"**/{a,c}.go": "gen/a.go sub/gen/c.go",
	} {
		c := mustParse(t, "exclude: '"+pattern+"'")
		got := slices.DeleteFunc(slices.Clone(files), func(f string) bool { return !c.Excluded(filepath.Join(root, f)) })
		if strings.Join(got, " ") != want {
			t.Errorf("%s excludes %v, want %s", pattern, got, want)
		}
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func TestFind(t *testing.T) {
	dir := t.TempDir()
	deep := filepath.Join(dir, "a", "b")
	want := func(dialect sqlclass.Dialect) {
		t.Helper()
		if c, err := Find(deep); err != nil || c.Dialect != dialect {
			t.Errorf("got %+v, %v; want dialect %v", c, err, dialect)
		}
	}
	want(sqlclass.Any)
	write(t, filepath.Join(dir, ".rolint.yml"), "\ufeffdialect:\u00a0mariadb\r\n")
	want(sqlclass.MySQL)
	write(t, filepath.Join(dir, "a", ".rolint.yaml"), "dialect: sqlite3")
	want(sqlclass.SQLite)
	write(t, filepath.Join(dir, "a", ".rolint.yml"), "")
	if _, err := Find(deep); err == nil || !strings.Contains(err.Error(), "keep one") {
		t.Errorf("with both names: %v", err)
	}
	write(t, filepath.Join(deep, ".rolint.yml"), strings.Repeat("#", maxMiB<<20+1))
	if _, err := Find(deep); err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") {
		t.Errorf("too large: %v", err)
	}
}

func TestThroughLink(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "real", ".rolint.yml"), "exclude: gen/**")
	write(t, filepath.Join(dir, "real", "gen", "a.go"), "")
	if err := os.Symlink(filepath.Join("real", "gen"), filepath.Join(dir, "link")); err != nil {
		t.Skip(err)
	}
	if c, err := Find(filepath.Join(dir, "link")); err != nil || !c.Excluded(filepath.Join(dir, "link", "a.go")) {
		t.Errorf("got %+v, %v", c, err)
	}
}

func TestFromSettings(t *testing.T) {
	got, err := FromSettings(map[string]any{"dialect": "MariaDB", "slow": []any{"a.F"}, "exclude": "*.pb.go"}, "settings", root)
	want := &Config{Dialect: sqlclass.MySQL, Slow: Names{"a.F"}, Exclude: []string{"**/*.pb.go"}, Dir: root}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	_, err = FromSettings(map[string]any{"dialect": "pg", "slwo": "a.F"}, "settings", root)
	if err == nil || err.Error() != `settings: unknown key "slwo"; did you mean "slow"?` {
		t.Errorf("got %v", err)
	}
}

func TestDigestCoversBaseline(t *testing.T) {
	c := Config{Baseline: filepath.Join(t.TempDir(), "baseline")}
	digests := []string{c.Digest()}
	write(t, c.Baseline, "a")
	digests = append(digests, c.Digest())
	write(t, c.Baseline, "b")
	digests = append(digests, c.Digest())
	c.Slow = Names{"a.F"}
	digests = append(digests, c.Digest(), c.Digest())
	if n := len(slices.Compact(digests)); n != 4 {
		t.Errorf("%d distinct digests, want 4", n)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(everyKey))
	f.Add([]byte("\xff\xfes\x00l\x00o\x00w\x00:\x00"))
	f.Add([]byte("slow: &a [a.F]\nfast: *a\nexclude:\n  - '{a,b}/**'\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := textfile.Decode(file, data)
		if err != nil {
			return
		}
		c, err := parse(file, text)
		if err != nil {
			if e, ok := errors.AsType[*textfile.Error](err); !ok || e.Line < 1 {
				t.Fatalf("the error names no line: %v", err)
			}
			return
		}
		c.Excluded(filepath.Join(root, "a", "b.go"))
		for _, name := range slices.Concat(c.Slow, c.Fast, c.Writes) {
			if again, err := parseName(name); again != name {
				t.Fatalf("stored name %q reads back as %q, %v", name, again, err)
			}
		}
	})
}
