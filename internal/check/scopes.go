package check

import (
	"iter"
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/trace"
)

// Scopes yields the holds of some kinds.
func (c *Checker) Scopes(kinds ...trace.HoldKind) iter.Seq[trace.Scope] {
	return func(yield func(trace.Scope) bool) {
		for _, s := range c.holds {
			if slices.Contains(kinds, s.Hold.Kind) && !yield(s) {
				return
			}
		}
	}
}

// Connections yields the scopes in which a connection is held: the holds that
// no other answers for, and the functions checked as if their caller had one.
func (p *Pass) Connections(yield func(trace.Scope) bool) {
	for s := range p.Scopes(trace.Tx, trace.Rows, trace.Conn) {
		answeredFor := s.Hold.Kind != trace.Tx && s.Hold.Covered
		if answeredFor || s.Hold.EndedOnReturn {
			continue
		}
		if s.Rejoins() && p.HidesAt(trace.HelperRejoins, s.Hold.Place) || isKept(s.Hold) && p.HidesAt(keptConnection, s.Hold.Place) {
			continue
		}
		if !yield(s) {
			return
		}
	}
	for _, d := range p.Declared {
		if d.Held && !yield(d.Scope) {
			return
		}
	}
}

var keptConnection = guess.New("kept-connection", guess.Hides,
	"A connection that a function takes and does not give back is a dedicated one, such as a listener's, and may be held for long.")

func isKept(h *trace.Hold) bool { return h.Kind == trace.Conn && (h.Returned || !h.Ends) }

// Tainted yields the activations that may be the first to have a taint, and reach some kinds of event.
func (c *Checker) Tainted(taint trace.Taints, kinds trace.Kinds) iter.Seq[trace.Scope] {
	return func(yield func(trace.Scope) bool) {
		for _, act := range c.Activations {
			if act.Taints&taint == 0 && act.Reaches(kinds) && !yield(trace.Scope{In: act}) {
				return
			}
		}
	}
}

// Walk is [trace.Scope.Walk] for hits that may be reported. It keeps apart the chains
// that an ignore directive tells apart. If it is not known when the hold ends, it yields only
// the hits that are surely before that, and any other makes the transaction unchecked.
func (p *Pass) Walk(s trace.Scope, q trace.Query) iter.Seq[*trace.Hit] {
	q.Marked = p.Ignores.marks
	q.Hidden = func(g *guess.Guess, call *trace.Call) { p.HidesAt(g, call.Place) }
	if s.Hold == nil || !s.Hold.UncorrelatedEnd || q.On || q.OnBase {
		return s.Walk(q)
	}
	return func(yield func(*trace.Hit) bool) {
		for h := range s.Walk(q) {
			if !precedesEnd(s, h.Step(0)) {
				p.Skip(s, UncorrelatedEnd)
			} else if !yield(h) {
				return
			}
		}
	}
}

// precedesEnd reports whether a place of the holder lies on every path to some end of the
// hold, and after none. Whenever the program reaches that end, the hold was open at the place.
func precedesEnd(s trace.Scope, place trace.Place) bool {
	const ending = trace.Commit | trace.Rollback | trace.Release
	var ends []trace.Place
	for _, e := range s.In.Events {
		if _, isOwn := e.Uses(s.Hold.Addr); e.Kind&ending != 0 && isOwn {
			ends = append(ends, e.Place)
		}
	}
	for _, call := range s.In.Calls {
		if call.MayEnd && call.Inside(s.Hold.Addr) != 0 {
			ends = append(ends, call.Place)
		}
	}
	earlier := func(end trace.Place) bool { return trace.Before(end, place) }
	onlyThrough := func(end trace.Place) bool {
		return trace.Before(place, end) && !end.Func.Deferred(end.Site) && !end.Func.Bypasses(place.Site, end.Site)
	}
	return trace.Before(s.Hold.Place, place) && !slices.ContainsFunc(ends, earlier) && slices.ContainsFunc(ends, onlyThrough)
}
