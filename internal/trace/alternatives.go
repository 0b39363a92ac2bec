package trace

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/sqlclass"
)

// AlsoOnHold reports whether the hit's event can also run on the scope's hold, by a chain
// that the program takes instead of this one: through the same calls with other values,
// or through the other arm of a branch. A chain that runs as well as this one does not count.
// For a scope with no hold, it asks about the transaction that came with the inputs.
func (h *Hit) AlsoOnHold() bool {
	// The twins at step i are the activations that the sites of the earlier steps can lead to.
	twins := []twin{{h.Scope.In, h.path[0].addr}}
	for i := range h.Last() + 1 {
		step := h.Step(i)
		var next []twin
		for _, t := range twins {
			for _, e := range t.act.Events {
				if h.isSameStatement(e) && (i == h.Last() || exclusive(e.Place, step)) && t.runs(e) {
					return true
				}
			}
			for _, call := range t.act.Calls {
				callee := twin{call.To, call.Inside(t.addr)}
				sameSite := call.Site == step.Site
				switch {
				case t.addr != 0 && callee.addr == 0: // it cannot reach the hold
				case sameSite && i < h.Last() && call.To.Func == h.Calls[i].To.Func:
					if !slices.Contains(next, callee) {
						next = append(next, callee)
					}
				case (sameSite || exclusive(call.Place, step)) && callee.reaches(h):
					return true
				}
			}
		}
		twins = next
	}
	return false
}

// isSameStatement reports whether e is the hit's event, run with other values. A helper that
// is given its SQL runs many statements at one place, and each has its own connection.
func (h *Hit) isSameStatement(e *Event) bool {
	bothKnown := !strings.Contains(e.SQL, sqlclass.Hole) && !strings.Contains(h.SQL, sqlclass.Hole)
	return e.Place.Key() == h.Sink() && (e.SQL == h.SQL || !bothKnown)
}

// A twin is an activation, with its number for the hold, or 0 if the scope has none.
type twin struct {
	act  *Activation
	addr Addr
}

// runs reports whether an event of the twin's own is on the hold.
func (t twin) runs(e *Event) bool {
	_, on := e.Uses(t.addr)
	return e.Kind&(Statement|Begin) != 0 && (on || t.addr == 0 && e.Given)
}

// reaches reports whether the twin, or anything that it calls, runs a hit's statement on the hold.
func (t twin) reaches(h *Hit) bool {
	s := Scope{In: t.act}
	if t.addr != 0 {
		s.Hold = &Hold{Addr: t.addr}
	}
	want := func(e *Event) bool { return h.isSameStatement(e) && (t.addr != 0 || e.Given) }
	for range s.Walk(Query{Kinds: Statement | Begin, On: t.addr != 0, Want: want}) {
		return true
	}
	return false
}

// exclusive reports whether two places of a function are in different arms of a branch.
func exclusive(a, b Place) bool { return a.Site != b.Site && !Before(a, b) && !Before(b, a) }
