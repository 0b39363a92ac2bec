// Package check has the rules, one to a file. Each reads the interpreter's trace
// and reports problems; the engine turns those into findings.
package check

import (
	"cmp"
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// checks lists each check with the rules that it reports.
var checks = []struct {
	run   func(*Checker)
	rules []rule.ID
}{
	{(*Checker).writes, []rule.ID{rule.Write, rule.Join}},
	{(*Checker).lostUpdates, []rule.ID{rule.LostUpdate}},
	{(*Checker).unmarked, []rule.ID{rule.Unmarked}},
	{(*Checker).slowWork, []rule.ID{rule.Slow}},
	{(*Checker).waits, []rule.ID{rule.Wait}},
	{(*Checker).leaks, []rule.ID{rule.Leak}},
	{(*Checker).needless, []rule.ID{rule.Needless}},
	{(*Checker).secondConns, []rule.ID{rule.SecondConn}},
	{(*Checker).escapes, []rule.ID{rule.Escape}},
	{(*Checker).modes, []rule.ID{rule.Mode}},
	{(*Checker).busy, []rule.ID{rule.Busy}},
}

// A Problem is one cause of a finding, with one chain that leads to it.
type Problem struct {
	Rule     rule.ID
	Func     *program.Func
	Pos, End report.Pos
	Message  string
	Cause    report.Cause
	// Passes has every position on the way, also those inside wrappers that the chain omits.
	Passes []report.Pos
	Fix    *report.Fix
}

// A Checker runs the rules on one program.
type Checker struct {
	Program *program.Program
	Wiring  *wiring.Wiring
	Machine *interp.Machine
	// Selected tells which functions to start from.
	Selected func(*program.Func) bool
	// RanAlone says that each package's exported functions have been checked on their own.
	RanAlone bool
	// Marked tells which places have an ignore directive.
	Marked func(trace.Place) bool

	acts        []*trace.Activation
	holds       []trace.Scope
	declared    []declared
	wrappers    map[*program.Func]*wrapper
	accusations []accusation
	problems    []Problem
	seen        map[problemKey]int
}

// Run returns the problems that the enabled rules find.
func (c *Checker) Run(enabled func(rule.ID) bool) []Problem {
	c.acts = c.Machine.Run(c.Selected, c.RanAlone)
	c.wrappers, c.seen = map[*program.Func]*wrapper{}, map[problemKey]int{}
	for _, act := range c.acts {
		for _, h := range act.Holds {
			if h.UncorrelatedEnd = h.UncorrelatedEnd || rejoins(act, h); !h.Borrowed {
				c.holds = append(c.holds, trace.Scope{In: act, Hold: h})
			}
		}
	}
	// Of two holds that lead to one finding, the transaction words it.
	slices.SortStableFunc(c.holds, func(a, b trace.Scope) int { return cmp.Compare(a.Hold.Kind, b.Hold.Kind) })
	c.findDeclared()
	for _, check := range checks {
		if slices.ContainsFunc(check.rules, enabled) {
			check.run(c)
		}
	}
	for _, a := range c.accusations {
		c.problems = append(c.problems, a.problem())
	}
	return slices.DeleteFunc(c.problems, func(p Problem) bool { return !enabled(p.Rule) })
}

// rejoins reports whether h comes from a helper that joins the transaction in a
// context or else begins one, and that act calls inside what an earlier call of it
// gave. It begins h only if the context had one for the first call and none for the second.
func rejoins(act *trace.Activation, h *trace.Hold) bool {
	if h.Kind != trace.Tx || len(act.Holds) < 2 {
		return false
	}
	for _, second := range act.Calls {
		if second.Site != h.Site || second.Taints&trace.HoldInContext == 0 {
			continue
		}
		for _, outer := range act.Holds {
			gave := func(first *trace.Call) bool {
				return first.Site == outer.Site && first.To.Func == second.To.Func && first.To.Reaches(trace.Lookup)
			}
			if outer.Site != h.Site && slices.Contains(second.Open, outer.Addr) && slices.ContainsFunc(act.Calls, gave) {
				return true
			}
		}
	}
	return false
}

// scopes yields the holds of some kinds.
func (c *Checker) scopes(kinds ...trace.HoldKind) func(yield func(trace.Scope) bool) {
	return func(yield func(trace.Scope) bool) {
		for _, s := range c.holds {
			if slices.Contains(kinds, s.Hold.Kind) && !yield(s) {
				return
			}
		}
	}
}

// connections yields the scopes in which a connection is held: the holds that
// no other answers for, and the functions checked as if their caller had one.
func (c *Checker) connections(yield func(trace.Scope) bool) {
	for s := range c.scopes(trace.Tx, trace.Rows, trace.Conn) {
		// A connection that is kept, and not given back, is a dedicated one, such as a listener's.
		dedicated := s.Hold.Kind == trace.Conn && (s.Hold.Returned || !s.Hold.Ends)
		if !s.Hold.EndedOnReturn && !s.Hold.UncorrelatedEnd && !dedicated && (s.Hold.Kind == trace.Tx || !s.Hold.Covered) && !yield(s) {
			return
		}
	}
	for _, d := range c.declared {
		if d.held && !yield(d.Scope) {
			return
		}
	}
}

// tainted yields the activations that are the first to have a taint.
func (c *Checker) tainted(taint trace.Taints, kinds trace.Kinds) func(yield func(trace.Scope) bool) {
	return func(yield func(trace.Scope) bool) {
		for _, act := range c.acts {
			if act.Taints&taint == 0 && act.Reaches(kinds) && !yield(trace.Scope{In: act}) {
				return
			}
		}
	}
}

func (c *Checker) walk(s trace.Scope, q trace.Query) func(yield func(*trace.Hit) bool) {
	q.Marked = c.Marked
	return s.Walk(q)
}
