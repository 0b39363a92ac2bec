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
		if answeredFor || s.Hold.EndedOnReturn || s.Doubtful() || dedicated(s.Hold) {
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

func dedicated(h *trace.Hold) bool {
	return h.Kind == trace.Conn && (h.Returned || !h.Ends) && keptConnection.On()
}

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

// Walk is [trace.Scope.Walk] for hits that may be reported: it keeps apart the chains that an ignore directive tells apart.
func (c *Checker) Walk(s trace.Scope, q trace.Query) iter.Seq[*trace.Hit] {
	q.Marked = c.Ignores.marks
	return s.Walk(q)
}
