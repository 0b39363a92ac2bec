// Package host runs the engine under go/analysis drivers.
//
// Each of the user's packages exports its lowered form as a fact, and evaluates
// its own functions against the facts of what it imports. A service seldom
// imports the implementations behind its interfaces, so a main package, which
// imports everything, evaluates the whole program and reports what is new.
package host

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/rolint/rolint/internal/baseline"
	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/lower"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

// Options adapt the analyzers to a driver.
type Options struct {
	// Config is used as given. If nil, each package's .rolint.yml is looked up.
	Config *config.Config
	// Relay makes each package's fact carry those of its imports, for drivers
	// that hand over the facts of direct imports only, as go vet does.
	Relay bool
	// Inline puts the chain in the message instead of in related information, and
	// leaves //nolint to the driver, as golangci-lint needs.
	Inline bool
}

// summaries has the first line of each analyzer's Doc, by its name.
var summaries = map[string]string{}

// stock is the core of the analyzers that the packages under passes export.
// Their driver may be any, so they relay.
var stock = newCore(Options{Relay: true})

// NewAnalyzer returns the analyzer that a package under passes exports, and adds
// it to those of [Analyzers]. It is for the initialisers of package-level variables.
func NewAnalyzer(name, summary string) *analysis.Analyzer {
	summaries[name] = summary
	return stock.analyzer(name)
}

// Analyzers returns each analyzer that is linked, in the order of the manual. They share one run of the engine.
func Analyzers(opts Options) (analyzers []*analysis.Analyzer) {
	h := newCore(opts)
	added := map[string]bool{}
	for _, id := range rule.All {
		name := id.Analyzer()
		if summaries[name] != "" && !added[name] {
			added[name] = true
			analyzers = append(analyzers, h.analyzer(name))
		}
	}
	return analyzers
}

func newCore(opts Options) *host {
	h := &host{Options: opts}
	h.core = &analysis.Analyzer{
		Name:       "rolint",
		Doc:        "evaluate transactions for rolint's analyzers",
		Run:        h.evaluate,
		FactTypes:  []analysis.Fact{new(fact)},
		ResultType: reflect.TypeFor[[]report.Finding](),
	}
	return h
}

// analyzer returns one that reports its share of the core's findings.
func (h *host) analyzer(name string) *analysis.Analyzer {
	doc := summaries[name] + "\n"
	for _, id := range rule.Match(name) {
		doc += fmt.Sprintf("\n%s: %s", id, id.Summary())
	}
	return &analysis.Analyzer{
		Name:     name,
		Doc:      doc,
		Requires: []*analysis.Analyzer{h.core},
		Run: func(pass *analysis.Pass) (any, error) {
			files := newFiles(pass)
			for _, f := range pass.ResultOf[h.core].([]report.Finding) {
				if f.Rule.Analyzer() == name {
					pass.Report(files.diagnostic(f, h.Inline))
				}
			}
			return nil, nil
		},
	}
}

type host struct {
	Options
	core    *analysis.Analyzer
	decoded decoded
	schemas schemas
	wired   sync.Map // the findings of main packages, by key
}

// evaluate returns a package's findings, and exports its fact. Drivers run it on
// every dependency too, and it leaves nearly all of those at once.
func (h *host) evaluate(pass *analysis.Pass) (any, error) {
	if pass.Module == nil || pass.Module.Path == "" || len(pass.Files) == 0 || strings.HasSuffix(pass.Pkg.Path(), ".test") {
		return []report.Finding(nil), nil
	}
	if pass.Module.Version != "" {
		h.offer(pass)
		return []report.Finding(nil), nil
	}
	own := lower.Package(pass.Fset, pass.Files, pass.Pkg, pass.TypesInfo)
	cfg := h.Config
	if cfg == nil {
		var err error
		if cfg, err = config.Find(filepath.Dir(own.Files[0].Name)); err != nil {
			return nil, err
		}
	}
	own = h.schemas.withSQL(pass, own, cfg)
	imported := importedUnits(pass)
	findings, err := h.analyse(own, imported, cfg)
	if err != nil {
		return nil, err
	}
	self := unit{Path: own.Path, Code: own.Encode()}
	findings = slices.DeleteFunc(findings, func(f report.Finding) bool {
		key := keyOf(f)
		self.Reported = append(self.Reported, key)
		return slices.ContainsFunc(imported, func(u unit) bool { return slices.Contains(u.Reported, key) })
	})
	if h.Inline && own.Name == "main" {
		h.wordAlike(findings)
	}
	h.export(pass, self, imported)
	return findings, nil
}

func (h *host) export(pass *analysis.Pass, self unit, imported []unit) {
	exported := &fact{Units: []unit{self}}
	if h.Relay {
		exported.Units = append(exported.Units, imported...)
	}
	pass.ExportPackageFact(exported)
}

// wordAlike gives a finding that several main packages reach the words that it had in the first.
// golangci-lint then prints it once, as it does all equal diagnostics. Each main package must
// still report it: the first may be only a dependency, whose diagnostics are dropped.
func (h *host) wordAlike(findings []report.Finding) {
	for i, f := range findings {
		if len(f.Causes[0].Chain) > 0 { // one comment may have several faults
			first, _ := h.wired.LoadOrStore(keyOf(f), f)
			findings[i] = first.(report.Finding)
		}
	}
}

func (h *host) analyse(own *ir.Package, imported []unit, cfg *config.Config) ([]report.Finding, error) {
	pkgs, err := h.linked(own, imported, cfg)
	if err != nil {
		return nil, err
	}
	opts := engine.Options{Config: cfg, View: engine.Binary, LeaveNolint: h.Inline, SomeAnalyzers: true}
	if own.Name != "main" {
		opts.View, opts.Requested = engine.Imports, func(path string) bool { return path == own.Path }
	}
	result, err := engine.Analyze(context.Background(), pkgs, opts)
	if err != nil {
		return nil, err
	}
	for _, fault := range result.Faults {
		err = errors.Join(err, fmt.Errorf("%s:%d: %s", fault.Pos.File, fault.Pos.Line, fault.Text))
	}
	if err != nil || cfg.Baseline == "" {
		return result.Findings, err
	}
	known, err := baseline.Load(cfg.Baseline)
	if err != nil {
		return nil, err
	}
	return known.Filter(result.Findings), nil
}
