package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// Twins are cells with the same contents around the same hold. A generated client
// has one for each table, and a lazy accessor seems to make another at each call.
// Kept apart, they would be copied at every call, and make no two calls the same.

var (
	wideStruct = guess.NewLimit("wide-struct", 12, guess.Blurs,
		"In a struct with at least this many fields set, neighbours that point to equal structs around a transaction count as one object.")
	maxTwinDepth = guess.NewLimit("twin-depth", 3, guess.Blurs,
		"To tell whether two structs around a transaction are equal, this many pointers are followed.")
)

// withoutTwins returns v with one cell standing for its twins, among the
// choices of a union or the neighbouring fields of a wide struct.
func (st *State) withoutTwins(v *value.Value) *value.Value {
	switch {
	case !v.Has(value.HasRefs):
	case v.Kind == value.Union:
		return v.MapElems(func(e *value.Value) *value.Value {
			isTwin := func(first *value.Value) bool { return first == e || st.areTwins(first, e) || st.areSpentRows(first, e) }
			// Two structs that were passed in part may differ in the rest.
			if e.IsCellPointer() && st.Cell(e.Addr).Or(value.Top).Int == projected {
				return e
			}
			return v.Elems[slices.IndexFunc(v.Elems, isTwin)]
		})
	case v.Kind == value.Record && len(v.Elems) >= wideStruct.Value():
		last := value.Top
		return v.MapElems(func(e *value.Value) *value.Value {
			if !st.areTwins(last, e) {
				last = e
			}
			return last
		})
	}
	return v
}

func (st *State) areTwins(p, q *value.Value) bool {
	if p.Kind != value.Pointer || len(p.Path) > 0 {
		return false
	}
	cell := st.Cell(p.Addr)
	if cell == nil || cell.Kind != value.Record || !cell.Has(value.HasRefs) {
		return false
	}
	return st.alike(p, q, maxTwinDepth.Value())
}

// areSpentRows reports whether two handles are on rows that have ended. A loop that
// opens rows into one variable would otherwise give it another choice at each turn.
func (st *State) areSpentRows(g, h *value.Value) bool {
	spent := func(v *value.Value) bool {
		hold := st.HoldAt(v.Addr)
		return v.Kind == value.Handle && hold != nil && hold.Kind == trace.Rows && hold.Ended
	}
	return spent(g) && spent(h) && value.SameSurface(g, h) && st.Cell(g.Addr).Addr == st.Cell(h.Addr).Addr
}

// alike is like value.Same, but compares what pointers point to.
func (st *State) alike(a, b *value.Value, depth int) bool {
	if a == b {
		return true
	}
	if a == nil || b == nil || !value.SameSurface(a, b) || len(a.Elems) != len(b.Elems) {
		return false
	}
	if a.Addr != b.Addr {
		comparable := a.IsCellPointer() && b.IsCellPointer() && depth > 0
		return comparable && st.alike(st.Cell(a.Addr), st.Cell(b.Addr), depth-1)
	}
	for i, e := range a.Elems {
		repeated := i > 0 && e == a.Elems[i-1] && b.Elems[i] == b.Elems[i-1]
		if !repeated && !st.alike(e, b.Elems[i], depth) {
			return false
		}
	}
	return true
}
