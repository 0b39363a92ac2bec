package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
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

// A Survey says how much of the program the rules have covered.
type Survey struct {
	// Transactions, Unchecked, Unfollowed and Assumed are as in a [report.Result].
	Transactions        int
	Unchecked           []report.Unchecked
	Unfollowed, Assumed []report.Note

	noted   map[report.Note]bool
	visited map[*trace.Activation]bool
}

// Survey covers the transactions that start in the places wanted, and the functions
// there that are marked //tx:readonly. Run must have been called.
func (c *Checker) Survey(wanted func(trace.Place) bool) *Survey {
	s := &Survey{noted: map[report.Note]bool{}, visited: map[*trace.Activation]bool{}}
	for _, tx := range c.Transactions() {
		if !wanted(tx.Start) {
			continue
		}
		s.Transactions++
		s.Unchecked = append(s.Unchecked, c.unchecked(tx)...)
		for _, scope := range tx.Scopes {
			s.visit(scope.In, scope.Hold.Addr, true)
		}
	}
	// These come second, since an activation is visited once, and more is noted in a transaction.
	for _, d := range c.Declared {
		if wanted(trace.Place{Func: d.In.Func, Site: ir.None}) {
			s.visit(d.In, 0, d.Held)
		}
	}
	for _, h := range c.hidden {
		if wanted(h.place) {
			s.assumed(h.guess, h.place)
		}
	}
	return s
}

// visit notes what happens in an activation while a hold is open, or throughout if that is 0.
// A call that may be slow matters only in a transaction.
func (s *Survey) visit(act *trace.Activation, hold trace.Addr, inTransaction bool) {
	inside := func(open []trace.Addr) bool { return hold == 0 || slices.Contains(open, hold) }
	for _, e := range act.Events {
		if inside(e.Open) && !e.Func.Generated() && (inTransaction || !mayBeSlow(e)) {
			s.note(&s.Unfollowed, e.Place, Obstacle(e))
		}
	}
	for _, g := range act.Guesses {
		// One that can only cause a finding is named by that finding.
		if inside(g.Open) && g.Guess.Effect != guess.Causes {
			s.assumed(g.Guess, g.Place)
		}
	}
	for _, call := range act.Calls {
		if !inside(call.Open) {
			continue
		}
		if call.FromRegistry() {
			s.note(&s.Unfollowed, call.Place, fmt.Sprintf("%s is one of %d implementations in a map, so only what many of them do counts", call.Text(), call.Among))
		}
		if !s.visited[call.To] {
			s.visited[call.To] = true
			s.visit(call.To, 0, inTransaction)
		}
	}
}

func (s *Survey) assumed(g *guess.Guess, at trace.Place) {
	s.note(&s.Assumed, at, assumption(g)+" ("+g.Name+")")
}

func (s *Survey) note(list *[]report.Note, at trace.Place, text string) {
	if text == "" {
		return
	}
	note := report.Note{Pos: posOf(at), Text: text}
	if !s.noted[note] {
		s.noted[note] = true
		*list = append(*list, note)
	}
}

// Obstacle says what could not be followed at an event, or returns "".
func Obstacle(e *trace.Event) string {
	switch {
	case passesRequest(e):
		return "the routes behind " + e.Text() + " are not known"
	case mayBeSlow(e):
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

// passesRequest reports whether an event is a middleware's call of handlers that are not known.
func passesRequest(e *trace.Event) bool {
	return e.Kind == trace.Unfollowed && e.Row != nil && e.Row.Kind == model.Serve
}

// mayBeSlow reports whether an event is a call of a library that has no model.
func mayBeSlow(e *trace.Event) bool {
	return e.Kind == trace.Unfollowed && e.Symbol != nil && !e.Symbol.Abstract && !passesRequest(e)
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
