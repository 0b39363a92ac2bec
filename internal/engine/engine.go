// Package engine analyses a lowered program. Every host calls it.
package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/effects"
	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/txmap"
	"github.com/rolint/rolint/internal/wiring"
)

// Options are the inputs of an analysis, apart from the code.
type Options struct {
	Config *config.Config
	// Requested selects the packages to report on, by path. Nil means all.
	Requested func(pkg string) bool
	// View says how much of the user's code pkgs are.
	View View
	// LeaveNolint is for a host that applies //nolint itself.
	LeaveNolint bool
	// Incomplete says that some of the packages which View promises do not load.
	Incomplete bool
	// Map asks for Result.Map.
	Map bool
	// SomeAnalyzers is for a program that may link only some of the packages under passes.
	// Otherwise a rule that is enabled and not linked is an error, since its silence would pass for safety.
	SomeAnalyzers bool
	// Witness, if set, watches the analysis.
	Witness Witness
}

// A View is how much of the user's code an analysis is given.
type View uint8

const (
	// Everything is all of it.
	Everything View = iota
	// Binary is a main package and what it imports, each of which has been analysed
	// with Imports. An ignore directive that matches nothing here may be for another binary.
	Binary
	// Imports is the requested packages and what they import. The analysis starts
	// only from those, and reports only what holds whoever uses them.
	Imports
)

// Analyze evaluates pkgs, in any order, as one program. Ignore directives,
// disabled rules and excluded and generated files are already applied to the
// result. It fails only if ctx is cancelled, or a rule is not linked.
func Analyze(ctx context.Context, pkgs []*ir.Package, opts Options) (*report.Result, error) {
	if opts.Config == nil {
		opts.Config = new(config.Config)
	}
	for _, id := range rule.All {
		if !check.Linked(id) && opts.Config.Enabled(id) && !opts.SomeAnalyzers {
			return nil, fmt.Errorf("the rule %s is not linked into this program, which must import passes/all", id)
		}
	}
	prog := program.Link(pkgs, opts.Config)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	wires := wiring.Solve(prog, opts.View == Imports)
	machine := interp.New(ctx, prog, wires, effects.New(prog, wires, opts.Config.SQLWrites))
	if opts.Witness != nil {
		machine.Observer = opts.Witness
		opts.Witness.Starting(machine)
	}
	a := &analysis{Options: opts, prog: prog}
	selected := func(fn *program.Func) bool { return opts.View != Imports || a.requested(fn.Package) }
	checker := check.New(check.Input{
		Program: prog, Wiring: wires, Config: opts.Config, Selected: selected,
		Activations: machine.Run(selected, opts.View == Binary), Roots: machine,
		Ignores: check.NewIgnores(prog, opts.LeaveNolint), AllBinaries: opts.View == Everything && !opts.Incomplete,
	})
	problems := checker.Run()
	if opts.Witness != nil {
		opts.Witness.Finished(checker)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	result := &report.Result{Findings: a.findings(problems), Faults: notes(machine.Faults)}
	result.Warnings = append(unmodelled(prog), notes(a.concerning(machine.Limits))...)
	result.Idle = idleSettings(prog, opts.Config)
	wanted := func(p trace.Place) bool { return a.reports(p.Func.Package, p.Pos()) }
	survey := checker.Survey(wanted)
	result.Transactions, result.Unchecked = survey.Transactions, survey.Unchecked
	result.Unfollowed, result.Assumed = survey.Unfollowed, survey.Assumed
	slices.SortStableFunc(result.Unchecked, func(a, b report.Unchecked) int { return comparePos(a.Pos, b.Pos) })
	if opts.Map {
		result.Map = txmap.Build(checker, wanted)
	}
	slices.SortFunc(result.Findings, func(a, b report.Finding) int {
		return cmp.Or(comparePos(a.Pos, b.Pos), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message))
	})
	for _, notes := range [][]report.Note{result.Warnings, result.Unfollowed, result.Assumed, result.Faults} {
		slices.SortFunc(notes, func(a, b report.Note) int { return cmp.Or(comparePos(a.Pos, b.Pos), cmp.Compare(a.Text, b.Text)) })
	}
	return result, nil
}

type analysis struct {
	Options
	prog *program.Program
}

func (a *analysis) requested(pkg *program.Package) bool {
	return a.Requested == nil || a.Requested(pkg.Path)
}

// reports tells whether findings at a position are wanted.
func (a *analysis) reports(pkg *program.Package, pos report.Pos) bool {
	return a.requested(pkg) && pos.Line > 0 && !a.Config.Excluded(pos.File) &&
		!slices.Contains(pkg.Files, ir.File{Name: pos.File, Generated: true})
}

// concerning keeps the notes about the requested packages and those they import.
func (a *analysis) concerning(all []interp.Note) []interp.Note {
	used := map[string]bool{}
	var use func(*program.Package)
	use = func(pkg *program.Package) {
		if pkg != nil && !used[pkg.Path] {
			used[pkg.Path] = true
			for _, path := range pkg.Imports {
				use(a.prog.Package(path))
			}
		}
	}
	for _, pkg := range a.prog.Packages {
		if a.requested(pkg) {
			use(pkg)
		}
	}
	return slices.DeleteFunc(all, func(n interp.Note) bool { return !used[n.Func.Package.Path] })
}

func notes(all []interp.Note) (notes []report.Note) {
	for _, n := range all {
		notes = append(notes, report.Note{Pos: n.Func.Package.Position(n.Func.Pos), Text: n.Func.Name() + " " + n.Text})
	}
	return notes
}

func comparePos(a, b report.Pos) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Col, b.Col))
}
