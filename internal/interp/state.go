package interp

import (
	"math/bits"
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/value"
)

// A State is what is known at one point on some paths through a function.
type State struct {
	regs []*value.Value
	// heap has a cell for each variable and hold. Cell 0 stands for all other
	// memory: it is a record, by slot, of the fields that were given a hold.
	heap []*value.Value
	// defers has, by Defer instruction, a list of the function and its arguments.
	defers []*value.Value
	loaded loaded
}

// Clone returns a copy of a state.
func (m *Machine) Clone(st *State) *State {
	c := m.newState(len(st.regs))
	c.regs = append(c.regs, st.regs...)
	c.heap = append(c.heap, st.heap...)
	c.defers = append(c.defers, st.defers...)
	c.loaded = st.loaded
	m.charge((len(st.regs) + len(st.heap)) / valuesPerStep)
	return c
}

// spares are states that are no longer in use. Most are made at a test of an error,
// and last until the function is done. Those at index i have room for 1<<i registers.
type spares [32][]*State

func sizeClass(regs int) int { return bits.Len(uint(max(regs, 1) - 1)) }

// newState returns an empty state with room for some registers.
func (m *Machine) newState(regs int) *State {
	class := sizeClass(regs)
	last := len(m.spares[class]) - 1
	if last < 0 {
		return &State{regs: make([]*value.Value, 0, 1<<class)}
	}
	st := m.spares[class][last]
	m.spares[class] = m.spares[class][:last]
	return st
}

// discard takes back a state that nothing will use again.
func (m *Machine) discard(st *State) {
	*st = State{regs: st.regs[:0], heap: st.heap[:0], defers: st.defers[:0]}
	class := sizeClass(cap(st.regs))
	m.spares[class] = append(m.spares[class], st)
}

// blank returns n nils, in the memory of values if that has room.
func blank(values []*value.Value, n int) []*value.Value {
	return append(values[:0], make([]*value.Value, n)...)
}

// Cell returns the content of a cell, or nil if no path here has allocated it.
func (st *State) Cell(a addr) *value.Value {
	if int(a) < len(st.heap) {
		return st.heap[a]
	}
	return nil
}

func (st *State) setCell(a addr, v *value.Value) {
	for int(a) >= len(st.heap) {
		st.heap = append(st.heap, nil)
	}
	st.heap[a] = v
}

// AddCell gives the inputs of a root one more cell.
func (st *State) AddCell(v *value.Value) addr {
	st.heap = append(st.heap, v)
	return addr(len(st.heap) - 1)
}

// Target returns what a pointer into a cell points to, or nil if that is zero.
func (st *State) Target(p *value.Value) *value.Value {
	return st.Cell(p.Addr).Or(value.Top).At(p.Path...)
}

// SetTarget replaces what a pointer into a cell points to.
func (st *State) SetTarget(p, v *value.Value) {
	st.setCell(p.Addr, st.Cell(p.Addr).Or(value.Top).Replace(p.Path, v))
}

// join widens st to cover other, and reports whether that changed anything.
func (m *Machine) join(st, other *State, most guess.Limit) (changed bool) {
	m.charge((len(st.regs) + len(st.heap)) / valuesPerStep)
	common := st.loaded.only(other.loaded.has)
	st.loaded, changed = common, len(common) < len(st.loaded)
	update := func(old **value.Value, v *value.Value) {
		if v != nil {
			m.charge(v.Weight())
		}
		if v != *old {
			*old, changed = v, true
		}
	}
	for i, v := range st.regs {
		w := other.regs[i]
		switch {
		case v == nil || v == w:
		case w == nil: // in SSA, a register that one path has not assigned is dead
			update(&st.regs[i], nil)
		default:
			update(&st.regs[i], value.Join(v, w, most))
		}
	}
	for a := range addr(max(len(st.heap), len(other.heap))) {
		v, w := st.Cell(a), other.Cell(a)
		switch {
		case v == w:
		case v != nil && w != nil:
			update(&st.heap[a], value.Join(v, w, most))
		default:
			st.setCell(a, onSomePaths(v.Or(w)))
		}
	}
	for i, w := range other.defers {
		v := st.defers[i]
		switch {
		case w == nil:
		case v == nil:
			update(&st.defers[i], w)
		default:
			update(&st.defers[i], value.Join(v, w, most))
		}
	}
	return changed
}

// onSomePaths returns a cell that only one of two joined states has.
func onSomePaths(cell *value.Value) *value.Value {
	if cell.Kind != value.HoldCell || cell.Hold.Optional {
		return cell
	}
	h := *cell.Hold
	h.Optional = true
	return cell.WithHold(h)
}

// A Visitor sees a value, and the cell whose whole content it is, or 0. It reports
// whether to go on to what the value reaches.
type Visitor func(v *value.Value, in addr) (deeper bool)

// Visit shows see v and everything that it reaches, and each cell once.
func (st *State) Visit(v *value.Value, see Visitor) {
	var seen []addr
	st.visit(v, 0, &seen, see)
}

// VisitAll is Visit for several values.
func (st *State) VisitAll(values []*value.Value, see Visitor) {
	var seen []addr
	for _, v := range values {
		st.visit(v, 0, &seen, see)
	}
}

func (st *State) visit(v *value.Value, in addr, seen *[]addr, see Visitor) {
	if v == nil || !see(v, in) {
		return
	}
	for _, e := range v.Elems {
		st.visit(e, 0, seen, see)
	}
	if v.Addr != 0 && !slices.Contains(*seen, v.Addr) {
		*seen = append(*seen, v.Addr)
		st.visit(st.Cell(v.Addr), v.Addr, seen, see)
	}
}
