package host_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"

	"github.com/rolint/rolint/internal/baseline"
	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/fixture"
	"github.com/rolint/rolint/internal/host"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

// shop needs no database library, and so loads quickly: its writes are declared.
const shop = `
-- go.mod --
module example.com/shop
go 1.26.0
-- store/store.go --
package store
type Store struct{}
func (Store) Find() { Save() }
//tx:readwrite
func Save() {}
-- service/service.go --
package service
type Service struct{ Store interface{ Find() } }
//tx:readonly
func (s Service) Show() { s.Store.Find() }
-- report/report.go --
package report
import "example.com/shop/store"
//tx:readonly
func Report() {
	store.Store{}.Find()
	store.Save() //nolint:rolint
}
// tx:fast
func Misspelt() {}
-- wire/wire.go --
package wire
import ("example.com/shop/service"; "example.com/shop/store"; _ "example.com/shop/report")
func New() service.Service { return service.Service{Store: store.Store{}} }
-- main.go --
package main
import "example.com/shop/wire"
func main() { wire.New().Show() }
`

const (
	direct   = "report reports report.go:5:2 readonlywrite/write"
	nolinted = "report reports report.go:6:2 readonlywrite/write"
	misspelt = "report reports report.go:8:1 readonlywrite/directive"
	wired    = "main reports service.go:4:27 readonlywrite/write"
)

func TestEachFindingIsReportedOnceAtItsPosition(t *testing.T) {
	dir := extract(t, shop)
	for _, relay := range []bool{false, true} {
		run(t, dir, host.Options{Relay: relay}, "./...").check(t, wired, direct, misspelt)
	}
}

func TestWithoutMainWiredFindingsWait(t *testing.T) {
	run(t, extract(t, shop), host.Options{}, "./service", "./wire", "./report").check(t, direct, misspelt)
}

func TestChainAndFix(t *testing.T) {
	out := run(t, extract(t, shop), host.Options{}, "./report")
	var files []string
	for _, step := range out.diagnostics[direct].Related {
		files = append(files, filepath.Base(out.pkgs[0].Fset.Position(step.Pos).Filename))
	}
	if !slices.Equal(files, []string{"report.go", "store.go"}) {
		t.Errorf("the chain is in %v", files)
	}
	if d := out.diagnostics[direct]; !strings.HasSuffix(d.Message, "(readonlywrite/write)") || d.URL != rule.Write.URL() {
		t.Errorf("got %+v", d)
	}
	fixes := out.diagnostics[misspelt].SuggestedFixes
	if len(fixes) != 1 || string(fixes[0].TextEdits[0].NewText) != "//tx:fast" || int(fixes[0].TextEdits[0].End-fixes[0].TextEdits[0].Pos) != len("// tx:fast") {
		t.Errorf("the fixes are %+v", fixes)
	}
}

func TestInline(t *testing.T) {
	out := run(t, extract(t, shop), host.Options{Inline: true}, "./report")
	out.check(t, direct, nolinted, misspelt)
	if d := out.diagnostics[direct]; len(d.Related) > 0 || !regexp.MustCompile(`\[report.go:4: .* → store.go:3: .*\]$`).MatchString(d.Message) {
		t.Errorf("got %+v", d)
	}
}

func TestSettings(t *testing.T) {
	dir := extract(t, shop+"-- .rolint.yml --\ndisable: [readonlywrite/directive]\n")
	run(t, dir, host.Options{}, "./...").check(t, wired, direct)
	given := &config.Config{Disable: []rule.ID{rule.Write}}
	run(t, dir, host.Options{Config: given}, "./...").check(t, misspelt)
}

func TestBaseline(t *testing.T) {
	dir := extract(t, shop)
	known, _ := fixture.Analyze(t, dir, "./report")
	cfg := &config.Config{Baseline: filepath.Join(dir, "baseline.txt")}
	if err := baseline.New(known.Findings).Save(cfg.Baseline); err != nil {
		t.Fatal(err)
	}
	run(t, dir, host.Options{Config: cfg}, "./...").check(t, wired)
}

func TestBadSettingsFailTheRun(t *testing.T) {
	for settings, want := range map[string]string{"dialekt: postgres": "dialect", "baseline: missing.txt": "missing.txt"} {
		out := run(t, extract(t, shop+"-- .rolint.yml --\n"+settings+"\n"), host.Options{}, "./store")
		if !slices.ContainsFunc(out.errs, func(err error) bool { return strings.Contains(err.Error(), want) }) {
			t.Errorf("%s: got the errors %v, want one with %q", settings, out.errs, want)
		}
	}
}

func TestDependenciesAreLeftAlone(t *testing.T) {
	dir := extract(t, shop+`-- user/go.mod --
module example.com/user
go 1.26.0
require example.com/shop v1.0.0
replace example.com/shop => ..
-- user/main.go --
package main
import "example.com/shop/report"
func main() { report.Report() }
`)
	run(t, filepath.Join(dir, "user"), host.Options{}, ".").check(t)
}

func extract(t *testing.T, archive string) string {
	t.Helper()
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

type outcome struct {
	pkgs        []*packages.Package
	reports     []string
	diagnostics map[string]analysis.Diagnostic // by report
	messages    map[string]bool
	errs        []error
}

// run also checks that the facts survive encoding.
func run(t *testing.T, dir string, opts host.Options, patterns ...string) outcome {
	t.Helper()
	pkgs, err := packages.Load(&packages.Config{Dir: dir, Mode: packages.LoadAllSyntax | packages.NeedModule}, patterns...)
	if err != nil || packages.PrintErrors(pkgs) > 0 {
		t.Fatalf("loading: %v", err)
	}
	graph, err := checker.Analyze(host.Analyzers(opts), pkgs, &checker.Options{SanityCheck: true})
	if err != nil {
		t.Fatal(err)
	}
	out := outcome{pkgs: pkgs, diagnostics: map[string]analysis.Diagnostic{}, messages: map[string]bool{}}
	for action := range graph.All() {
		if action.Err != nil {
			out.errs = append(out.errs, action.Err)
		}
		for _, d := range action.Diagnostics {
			pos := action.Package.Fset.Position(d.Pos)
			report := fmt.Sprintf("%s reports %s:%d:%d %s", action.Package.Name, filepath.Base(pos.Filename), pos.Line, pos.Column, d.Category)
			out.reports, out.diagnostics[report] = append(out.reports, report), d
			out.messages[d.Message] = true
		}
	}
	slices.Sort(out.reports)
	return out
}

func (out outcome) check(t *testing.T, want ...string) {
	t.Helper()
	if !slices.Equal(out.reports, want) || len(out.errs) > 0 {
		t.Errorf("got %q and the errors %v, want %q", out.reports, out.errs, want)
	}
}

// twoBinaries wires one service to a different store in each, so that its finding has two chains.
const twoBinaries = `
-- go.mod --
module example.com/shop
go 1.26.0
-- service/service.go --
package service
type Service struct{ Store interface{ Find() } }
//tx:readonly
func (s Service) Show() { s.Store.Find() }
-- a/a.go --
package main
import "example.com/shop/service"
type store struct{}
//tx:readwrite
func (store) Find() {}
func main() { service.Service{Store: store{}}.Show() }
-- b/b.go --
package main
import "example.com/shop/service"
type cache struct{}
func (cache) Find() { fill() }
//tx:readwrite
func fill() {}
func main() { service.Service{Store: cache{}}.Show() }
`

// golangci-lint prints equal diagnostics once.
func TestInlineWordsAFindingAlikeForEveryMain(t *testing.T) {
	dir := extract(t, twoBinaries)
	for inline, want := range map[bool]int{false: 2, true: 1} {
		out := run(t, dir, host.Options{Inline: inline}, "./...")
		out.check(t, wired, wired)
		if len(out.messages) != want {
			t.Errorf("Inline is %v: got the messages %v, want %d", inline, out.messages, want)
		}
	}
}

func TestSeverityAndItsOverride(t *testing.T) {
	dir := extract(t, shop)
	override := &config.Config{Severity: map[rule.ID]report.Severity{rule.Write: report.SeverityNote}}
	for want, cfg := range map[string]*config.Config{"[error]": {}, "[note]": override} {
		message := run(t, dir, host.Options{Config: cfg}, "./report").diagnostics[direct].Message
		if !strings.HasSuffix(message, want+" (readonlywrite/write)") {
			t.Errorf("got %q, want %s", message, want)
		}
	}
}

func TestUnsafeFixIsWithheld(t *testing.T) {
	out := run(t, extract(t, `
-- go.mod --
module example.com/pay
go 1.26.0
-- pay.go --
package pay
import "database/sql"
func Pay(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	if _, err := db.Exec("DELETE FROM due"); err != nil {
		db.Exec("INSERT INTO failures DEFAULT VALUES")
		return err
	}
	return tx.Commit()
}
func Clear(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	db.Exec("DELETE FROM due")
	return tx.Commit()
}
`), host.Options{Inline: true}, ".")
	for line, want := range map[string]int{"7:3": 0, "15:2": 1} {
		d, ok := out.diagnostics["pay reports pay.go:"+line+" propagation/secondconn"]
		if !ok || len(d.SuggestedFixes) != want {
			t.Errorf("%s: got %+v, want %d fixes", line, d, want)
		}
	}
}
