package explain

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A visit is an activation during which some hold is open, for at least a while.
type visit struct {
	act *trace.Activation
	// hit has the hold and the chain from it. If it is nil, the visit is about
	// all that the activation does, whatever is open.
	hit *trace.Hit
	// start is where the hold begins, as a finding's chain would have it.
	start trace.Place
}

func newVisit(h *trace.Hit) visit {
	v := visit{act: h.In, hit: h}
	switch {
	case h.Hold == nil:
		v.start = trace.Place{Func: h.Scope.In.Func, Site: ir.None}
	case v.isOwn():
		v.start = h.Hold.Place.Key()
	default:
		v.start = h.Start(h.Step(v.blamed()).Func).Key()
	}
	return v
}

// findVisits walks from each hold to the activations that have probes.
func (q *why) findVisits() {
	q.visits = map[*program.Func][]visit{}
	scopes := slices.Collect(q.Scopes(trace.Tx, trace.Rows, trace.Conn))
	for _, d := range q.Declared {
		if d.Held {
			scopes = append(scopes, d.Scope)
		}
	}
	query := trace.Query{
		// A walk for statements enters every implementation in a registry, which no other walk does.
		Kinds: trace.Probe | trace.Statement,
		Want:  func(e *trace.Event) bool { return e.Kind == trace.Probe && q.ancestors[e.Func] },
		Skip:  func(c *trace.Call) bool { return !c.To.Reaches(trace.Probe) },
	}
	for _, s := range scopes {
		if s.Hold != nil && s.Hold.EndedOnReturn {
			continue
		}
		seen := map[*trace.Activation]bool{}
		for h := range s.Walk(query) {
			if !seen[h.In] {
				seen[h.In] = true
				q.visits[h.In.Func] = append(q.visits[h.In.Func], newVisit(h))
			}
		}
		// A library's runner begins and ends its transaction between two probes of the holder.
		if s.Hold != nil && !seen[s.In] && q.ancestors[s.In.Func] {
			q.visits[s.In.Func] = append(q.visits[s.In.Func], newVisit(&trace.Hit{Scope: s, In: s.In}))
		}
	}
}

// isOwn reports whether the hold begins in the activation itself.
func (v visit) isOwn() bool { return v.hit != nil && v.hit.Hold != nil && len(v.hit.Calls) == 0 }

func (v visit) isTransaction() bool { return v.hit.Hold == nil || v.hit.Hold.Kind == trace.Tx }

// holds reports whether the visit's hold is among those open at some point of its activation.
func (v visit) holds(open []trace.Addr) bool {
	switch {
	case v.hit == nil:
		return true
	case v.isOwn():
		return slices.Contains(open, v.hit.Hold.Addr)
	}
	return v.hit.Holding(v.hit.Last(), open)
}

// reaches reports whether an instruction runs with the hold open.
func (v visit) reaches(site int32) bool {
	return slices.ContainsFunc(v.act.Events, func(e *trace.Event) bool {
		return e.Kind == trace.Probe && e.Site == site && v.holds(e.Open)
	})
}

// blamed returns the step of the chain at which a finding would stand. Those before are a wrapper's.
func (v visit) blamed() int {
	if len(v.hit.Calls) == 0 {
		return 0
	}
	return v.hit.Blamed(v.hit.Last())
}

// holdingVisits returns a visit that reaches the line for each place where a hold begins, nearest first.
func (a *answer) holdingVisits() (list []visit) {
	for _, target := range a.targets {
		for _, v := range a.visits[target.Func] {
			if a.arrives(v, target) {
				list = append(list, v)
			}
		}
	}
	return onePerStart(list)
}

// onePerStart keeps, for each place where a hold begins, the visit with the most telling chain.
func onePerStart(visits []visit) (list []visit) {
	distance := func(v visit) int {
		const far = 1000
		d := len(v.hit.Calls) - v.blamed()
		if !v.isTransaction() {
			d += 2 * far
		}
		if v.hit.Scope.In.Speculative {
			d += far
		}
		return d
	}
	visits = slices.SortedStableFunc(slices.Values(visits), func(a, b visit) int { return distance(a) - distance(b) })
	seen := map[trace.Place]bool{}
	for _, v := range visits {
		if !seen[v.start] {
			seen[v.start] = true
			list = append(list, v)
		}
	}
	return list
}
