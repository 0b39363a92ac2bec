package guess_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"text/template"

	"golang.org/x/tools/txtar"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	_ "github.com/rolint/rolint/passes/all"
)

// A module is a folder of fixtures. It is loaded when it is first needed, with every guess on.
type module struct {
	dir    string
	loaded *driver.Program
	usual  map[line]string // what is reported with every guess on
}

func (m *module) program(t *testing.T) *driver.Program {
	if m.loaded == nil {
		m.loaded = m.load(t, "./...", false)
	}
	return m.loaded
}

func (m *module) load(t *testing.T, pattern string, afresh bool) *driver.Program {
	dir, err := filepath.Abs(m.dir)
	must(t, err)
	loader := driver.NewLoader()
	if afresh {
		loader.ForgoCache()
	}
	prog, err := loader.Load(t.Context(), driver.Request{Dir: dir, Patterns: []string{pattern}})
	must(t, err)
	for _, pkg := range prog.Packages {
		must(t, pkg.Verify())
	}
	return prog
}

// analyze runs every rule that the module's settings allow, on the packages in one
// of its folders and those that they import. An empty folder means all.
func (m *module) analyze(t *testing.T, prog *driver.Program, folder string) *report.Result {
	cfg := new(config.Config)
	for _, id := range rule.All {
		if id.OptIn() && folder == "" {
			must(t, cfg.Apply(config.Switches(string(id), true)))
		}
	}
	if folder != "" {
		var err error
		cfg, err = config.Find(filepath.Join(m.dir, folder))
		must(t, err)
	}
	requested := func(pkg string) bool {
		return prog.Requested[pkg] && (folder == "" || strings.Contains(pkg+"/", "/guesses/"+folder+"/"))
	}
	result, err := engine.Analyze(t.Context(), withImports(prog.Packages, requested), engine.Options{Config: cfg, Requested: requested})
	must(t, err)
	if len(result.Faults) > 0 {
		t.Errorf("faults: %v", result.Faults)
	}
	return result
}

func withImports(all []*ir.Package, wanted func(path string) bool) (pkgs []*ir.Package) {
	pkgs = slices.DeleteFunc(slices.Clone(all), func(pkg *ir.Package) bool { return !wanted(pkg.Path) })
	for i := 0; i < len(pkgs); i++ {
		for _, other := range all {
			if slices.Contains(pkgs[i].Imports, other.Path) && !slices.Contains(pkgs, other) {
				pkgs = append(pkgs, other)
			}
		}
	}
	return pkgs
}

// renderFixtures copies testdata/guesses to a temporary folder. A fixture that has to be large is
// a template, NAME.go.tmpl, whose dot is one more than the threshold that its folder is named for.
// It may go on with the files of other packages, as a txtar archive does.
func renderFixtures(t *testing.T) (dir string) {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	must(t, os.CopyFS(dir, os.DirFS("../../testdata/guesses")))
	funcs := template.FuncMap{
		"add": func(a, b int) int { return a + b },
		"log2": func(n int) (bits int) {
			for 1<<bits < n {
				bits++
			}
			return bits
		},
	}
	for _, file := range filesIn(t, dir, ".tmpl") {
		g := guess.Named(filepath.Base(filepath.Dir(file)))
		if g == nil {
			continue // TestNoFixtureIsLeftOver says so
		}
		tmpl, err := template.New(g.Name).Funcs(funcs).Parse(read(t, file))
		must(t, err)
		var code strings.Builder
		must(t, tmpl.Execute(&code, g.Threshold+1))
		archive := txtar.Parse([]byte(code.String()))
		must(t, os.WriteFile(strings.TrimSuffix(file, ".tmpl"), archive.Comment, 0o666))
		for _, f := range archive.Files {
			name := filepath.Join(filepath.Dir(file), f.Name)
			must(t, os.MkdirAll(filepath.Dir(name), 0o777))
			must(t, os.WriteFile(name, f.Data, 0o666))
		}
	}
	return dir
}

func TestNoFixtureIsLeftOver(t *testing.T) {
	entries, err := os.ReadDir("../../testdata/guesses")
	must(t, err)
	for _, e := range entries {
		if e.IsDir() && e.Name() != "vendor" && guess.Named(e.Name()) == nil {
			t.Errorf("testdata/guesses/%s is named for no guess; delete it", e.Name())
		}
	}
}

func filesIn(t *testing.T, dir, ext string) (files []string) {
	must(t, filepath.WalkDir(dir, func(file string, _ fs.DirEntry, err error) error {
		if filepath.Ext(file) == ext {
			files = append(files, file)
		}
		return err
	}))
	return files
}

func read(t *testing.T, file string) string {
	data, err := os.ReadFile(file)
	must(t, err)
	return string(data)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
