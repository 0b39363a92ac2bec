package interp

import (
	"encoding/binary"
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// A loader returns at once if its field is set, and otherwise runs a query. Where its
// object has a cell, that says which. For other objects, a state lists the lazy slots
// that every path has set, or seen set.

var loadedOnce = guess.New("loaded-once", guess.Hides,
	"Once a field that is filled on first use has been set, its loader is called again only on that object, until another is taken from a slice or a map or comes from a call.")

// loaded is a set of slots, in order of ID. It is never changed.
type loaded []*program.Slot

func (l loaded) with(slot *program.Slot) loaded {
	i, found := slices.BinarySearchFunc(l, slot, func(a, b *program.Slot) int { return int(a.ID - b.ID) })
	if found {
		return l
	}
	return slices.Insert(slices.Clip(l), i, slot)
}

// only returns the slots that pass a test.
func (l loaded) only(keep func(*program.Slot) bool) loaded {
	drop := func(slot *program.Slot) bool { return !keep(slot) }
	if !slices.ContainsFunc(l, drop) {
		return l
	}
	return slices.DeleteFunc(slices.Clone(l), drop)
}

func (l loaded) has(slot *program.Slot) bool { return slices.Contains(l, slot) }

func (l loaded) appendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(len(l)))
	for _, slot := range l {
		key = binary.AppendUvarint(key, uint64(slot.ID))
	}
	return key
}

// IsLoaded reports whether the slot that p points to, which has no cell, has been set on every path.
func (f *Frame) IsLoaded(st *State, p *value.Value) bool {
	if !st.loaded.has(p.Slot) {
		return false
	}
	if p.Slot.Index != ir.None { // a variable is only one object
		f.record(loadedOnce, st, f.here())
	}
	return true
}

// MarkLoaded notes that the slot that p points to has been set.
func (f *Frame) MarkLoaded(st *State, p *value.Value) {
	if p.Kind == value.Pointer && p.Addr == 0 && f.policy.traces && loadedOnce.On() {
		st.loaded = st.loaded.with(p.Slot)
	}
}

// isSet tells whether the value of a lazy slot counts as loaded.
func isSet(v *value.Value, slot *program.Slot) value.Truth {
	if slot.Type.Kind == ir.Bool {
		return v.Truth()
	}
	return v.IsNil().Not()
}

// storeLazy notes a store of v through p, if that points to a lazy slot, and returns
// what is stored. What a loader stores is taken not to be nil.
func (f *Frame) storeLazy(st *State, p, v *value.Value) *value.Value {
	if p.Slot == nil || !f.relevance.Lazy(p.Slot) || !loadedOnce.On() {
		return v
	}
	if p.Slot.Type.Kind != ir.Bool && v.Kind == value.Unknown {
		v = v.With(value.NotNil)
	}
	if isSet(v, p.Slot) == value.True {
		f.MarkLoaded(st, p)
	} else {
		st.loaded = st.loaded.only(func(slot *program.Slot) bool { return slot != p.Slot })
	}
	return v
}

// asLoaded returns the value of a lazy slot that is set.
func asLoaded(v *value.Value, slot *program.Slot) *value.Value {
	if slot.Type.Kind == ir.Bool {
		return value.TrueValue
	}
	return value.Refine(v, value.NilValue, false)
}

// meetsAnother forgets what is loaded in objects of a type, since one that may be another has come into view.
func (st *State) meetsAnother(t *program.Type) {
	if len(st.loaded) > 0 && t != nil {
		st.loaded = st.loaded.only(func(slot *program.Slot) bool { return slot.Owner != t.Deref() })
	}
}
