// Package txmap describes what runs while each transaction is open, for the html format.
package txmap

import (
	"cmp"
	"maps"
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

// A transaction's tree has its share of allNodes, within bounds, so that a large program still gives a page that opens.
const (
	allNodes               = 60_000
	fewestNodes, mostNodes = 60, 400
)

// Build returns the map of the transactions that start in the places wanted, sorted.
func Build(c *check.Checker, wanted func(trace.Place) bool) []report.Transaction {
	list := slices.DeleteFunc(slices.Clone(c.Transactions()), func(tx *check.Transaction) bool { return !wanted(tx.Start) })
	budget := min(max(allNodes/max(len(list), 1), fewestNodes), mostNodes)
	texts := statements{}
	var all []report.Transaction
	for _, tx := range list {
		var roots []frame
		for _, s := range tx.Scopes {
			roots = append(roots, frame{act: s.In, hold: s.Hold.Addr})
		}
		t := report.Transaction{Pos: tx.Start.Pos(), End: tx.Start.End(), Func: tx.Start.Func.DeclName(), Name: check.Name(tx.Start.Func), Access: accessOf(tx)}
		t.Runs, t.Omitted = grow(roots, budget, texts)
		survey(&t, roots, texts)
		all = append(all, t)
	}
	slices.SortStableFunc(all, func(a, b report.Transaction) int { return comparePos(a.Pos, b.Pos) })
	return all
}

func comparePos(a, b report.Pos) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Col, b.Col))
}

func accessOf(tx *check.Transaction) report.Access {
	always := func(access trace.Access) bool {
		return !slices.ContainsFunc(tx.Scopes, func(s trace.Scope) bool { return s.Hold.Access != access })
	}
	switch {
	case always(trace.ReadOnly):
		return report.ReadOnly
	case always(trace.ReadWrite):
		return report.ReadWrite
	}
	return report.EitherAccess
}

// A frame is an activation that runs while the transaction is open.
type frame struct {
	act *trace.Activation
	// hold is the transaction in act. It is zero if act cannot reach it, and so cannot end it.
	hold trace.Addr
	// timed says that a directive above has the last word on how long this takes.
	timed bool
	async bool
}

func (f frame) holding(open []trace.Addr) bool { return f.hold == 0 || slices.Contains(open, f.hold) }

// enter returns the frame of a call, if the transaction is open during it.
func (f frame) enter(c *trace.Call) (_ frame, ok bool) {
	next := frame{act: c.To, timed: f.timed || c.Marks&(ir.Slow|ir.Fast) != 0, async: f.async || c.Async}
	if f.hold != 0 {
		next.hold = trace.Addr(max(slices.Index(c.Passed, f.hold), 0))
	}
	return next, f.holding(c.Open)
}

// shows reports whether an event belongs on the map.
func (f frame) shows(e *trace.Event) bool {
	switch e.Kind {
	case trace.Commit:
		_, ours := e.Uses(f.hold)
		return ours
	case trace.Slow:
		return !f.timed && f.holding(e.Open)
	}
	return e.Kind&shown != 0 && f.holding(e.Open)
}

// shown leaves out rollbacks, which lie on every path that fails, and mutexes, which every logger and cache takes.
const shown = trace.Statement | trace.Begin | trace.Commit | trace.Slow | trace.Send | trace.Emit | trace.Wait

// survey fills in what is known of the whole transaction, also where its tree was cut.
func survey(t *report.Transaction, roots []frame, texts statements) {
	tables, obstacles := map[string]bool{}, map[report.Note]bool{}
	seen := map[frame]bool{}
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		f := queue[0]
		for _, e := range f.act.Events {
			if obstacle := check.Obstacle(e); obstacle != "" && f.holding(e.Open) && !e.Func.Generated() {
				obstacles[report.Note{Pos: e.Pos(), Text: obstacle}] = true
			}
			if !f.shows(e) {
				continue
			}
			t.Slow = t.Slow || e.Kind == trace.Slow && !f.async
			for _, table := range texts.describe(e).Tables {
				tables[table] = true
			}
		}
		for _, c := range f.act.Calls {
			next, open := f.enter(c)
			if open && c.FromRegistry() {
				obstacles[report.Note{Pos: c.Pos(), Text: c.Text() + " is one of many implementations in a map, and the map shows them all"}] = true
			}
			if open && !seen[next] && c.To.Reaches(shown|trace.Unfollowed) {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	t.Tables = slices.Sorted(maps.Keys(tables))
	t.Unfollowed = slices.SortedFunc(maps.Keys(obstacles), func(a, b report.Note) int {
		return cmp.Or(comparePos(a.Pos, b.Pos), cmp.Compare(a.Text, b.Text))
	})
}
