package engine_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/fixture"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

const fixtures = "../../testdata/engine"

func TestFixtures(t *testing.T) {
	var findings []report.Finding
	for _, module := range []string{".", "settings"} {
		result := fixture.Check(t, filepath.Join(fixtures, module))
		for _, w := range result.Warnings {
			t.Errorf("%s:%d: warning: %s", w.Pos.File, w.Pos.Line, w.Text)
		}
		findings = append(findings, result.Findings...)
	}
	for _, f := range findings {
		fixture.CheckWords(t, f)
	}
}

func TestWholeProgram(t *testing.T) {
	pkgs := load(t, fixtures, nil)
	whole := analyze(t, pkgs, engine.Options{})

	t.Run("main imports every fixture", func(t *testing.T) {
		main := pkgs[slices.IndexFunc(pkgs, func(p *ir.Package) bool { return p.Name == "main" })]
		for _, pkg := range pkgs {
			if pkg != main && !slices.Contains(main.Imports, pkg.Path) {
				t.Errorf("the hosts are not compared on %s", pkg.Path)
			}
		}
	})

	t.Run("order and encoding change nothing", func(t *testing.T) {
		var decoded []*ir.Package
		for _, pkg := range slices.Backward(pkgs) {
			pkg, err := ir.Decode(pkg.Encode())
			if err != nil {
				t.Fatal(err)
			}
			decoded = append(decoded, pkg)
		}
		if got := analyze(t, decoded, engine.Options{}); !reflect.DeepEqual(got, whole) {
			t.Errorf("the results differ: %d findings and %d", len(got.Findings), len(whole.Findings))
		}
	})

	t.Run("one package is judged as part of the program", func(t *testing.T) {
		const domain = "example.com/engine/interfaces/layers/domain"
		want := slices.DeleteFunc(slices.Clone(whole.Findings), func(f report.Finding) bool { return filepath.Base(f.Pos.File) != "domain.go" })
		got := analyze(t, pkgs, engine.Options{Requested: func(path string) bool { return path == domain }})
		if len(want) == 0 || !reflect.DeepEqual(got.Findings, want) {
			t.Errorf("got %v, want %v", got.Findings, want)
		}
	})

	t.Run("a disabled rule takes only its own findings", func(t *testing.T) {
		want := slices.DeleteFunc(slices.Clone(whole.Findings), func(f report.Finding) bool { return f.Rule == rule.SecondConn })
		got := analyze(t, pkgs, engine.Options{Config: &config.Config{Disable: []rule.ID{rule.SecondConn}}})
		if !reflect.DeepEqual(got.Findings, want) {
			t.Errorf("got %d findings, want %d", len(got.Findings), len(want))
		}
	})

	t.Run("cancelled", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if result, err := engine.Analyze(ctx, pkgs, engine.Options{}); result != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, %v", result, err)
		}
	})
}

func TestNoPackages(t *testing.T) {
	if got := analyze(t, nil, engine.Options{}); len(got.Findings)+len(got.Warnings)+got.Transactions != 0 {
		t.Errorf("got %+v", got)
	}
}

func load(t *testing.T, dir string, overlay map[string][]byte) []*ir.Package {
	t.Helper()
	t.Setenv("ROLINT_CACHE", "off")
	dir, err := filepath.Abs(dir)
	if err != nil {
		t.Fatal(err)
	}
	prog, err := driver.NewLoader().Load(t.Context(), driver.Request{Dir: dir, Patterns: []string{"./..."}, Overlay: overlay})
	if err != nil {
		t.Fatal(err)
	}
	return prog.Packages
}

func analyze(t *testing.T, pkgs []*ir.Package, opts engine.Options) *report.Result {
	t.Helper()
	result, err := engine.Analyze(t.Context(), pkgs, opts)
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range result.Faults {
		t.Errorf("%s:%d: %s", fault.Pos.File, fault.Pos.Line, fault.Text)
	}
	return result
}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}
