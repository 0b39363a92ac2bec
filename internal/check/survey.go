package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// A Transaction is one place where the user's code asks for one, with every way it was run.
type Transaction struct {
	Start  trace.Place
	Scopes []trace.Scope
}

// Transactions leaves out helpers that return one, and wrappers run with no callback.
func (c *Checker) Transactions() []*Transaction {
	var list []*Transaction
	byStart := map[trace.Place]*Transaction{}
	for s := range c.Scopes(trace.Tx) {
		if s.Hold.Returned || s.Hold.EndedOnReturn || s.In.Taints&trace.Opaque != 0 {
			continue
		}
		start := s.Start(nil).Key()
		if byStart[start] == nil {
			byStart[start] = &Transaction{Start: start}
			list = append(list, byStart[start])
		}
		byStart[start].Scopes = append(byStart[start].Scopes, s)
	}
	return list
}

// Survey counts the transactions that start in the places wanted, and lists what
// could not be followed inside them. Run must have been called.
func (c *Checker) Survey(wanted func(trace.Place) bool) (count int, unfollowed []report.Note) {
	seen, visited := map[report.Note]bool{}, map[*trace.Activation]bool{}
	add := func(note report.Note) {
		if note.Text != "" && !seen[note] {
			seen[note] = true
			unfollowed = append(unfollowed, note)
		}
	}
	var visit func(act *trace.Activation, hold trace.Addr)
	visit = func(act *trace.Activation, hold trace.Addr) {
		for _, e := range act.Events {
			if (hold == 0 || slices.Contains(e.Open, hold)) && !e.Func.Generated() {
				add(report.Note{Pos: e.Pos(), Text: Obstacle(e)})
			}
		}
		for _, call := range act.Calls {
			if call.FromRegistry() && (hold == 0 || slices.Contains(call.Open, hold)) {
				add(report.Note{Pos: call.Pos(), Text: fmt.Sprintf("%s is one of %d implementations in a map, so only what many of them do counts", call.Text(), call.Among)})
			}
			if !visited[call.To] && (hold == 0 || slices.Contains(call.Open, hold)) {
				visited[call.To] = true
				visit(call.To, 0)
			}
		}
	}
	for _, tx := range c.Transactions() {
		if wanted(tx.Start) {
			count++
			for _, s := range tx.Scopes {
				visit(s.In, s.Hold.Addr)
			}
		}
	}
	return count, unfollowed
}

// Obstacle says what could not be followed at an event, or returns "".
func Obstacle(e *trace.Event) string {
	switch {
	case e.Kind == trace.Unfollowed && e.Symbol != nil && !e.Symbol.Abstract:
		return e.Symbol.FullName() + " has no model; if it is slow, list it under slow in the settings"
	case e.Kind == trace.Unfollowed && !e.Opaque:
		return "the target of " + e.Text() + " is not known"
	case e.Kind == trace.Statement && e.Verdict.Effect == sqlclass.Unknown && excerpt(e.SQL) == "":
		return "the SQL of " + e.Text() + " is not known"
	case e.Kind == trace.Statement && e.Verdict.Effect == sqlclass.Unknown && strings.Contains(e.SQL, sqlclass.Hole):
		return "the SQL of " + e.Text() + " is known only in part: " + excerpt(e.SQL)
	}
	return ""
}

// Reads returns the statements in a scope, and whether they are provably all
// that it does to a database, and all plain reads.
func Reads(s trace.Scope) (hits []*trace.Hit, proved bool) {
	for h := range s.Walk(trace.Query{Kinds: Writing | trace.Unfollowed}) {
		if h.Kind != trace.Statement || h.Verdict.Effect != sqlclass.Read {
			return nil, false
		}
		hits = append(hits, h)
	}
	return hits, true
}
