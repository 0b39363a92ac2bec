package interp

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// A map that a function makes is a pointer to a cell with a value.Map in it. A map
// that start-up fills under constant keys, with SQL or options, is known by key: it
// is a pointer to a record that has the keys' numbers for indexes.

func (f *Frame) makeMap(st *State, in *ir.Instr) *value.Value {
	if f.policy.exact {
		return f.NewCell(st, in, value.UnknownRecord)
	}
	return f.NewCell(st, in, value.EmptyMap)
}

// mapContent returns the value.Map that m is or points to, or nil.
func (st *State) mapContent(m *value.Value) *value.Value {
	if m.IsCellPointer() {
		m = st.Target(m)
	}
	if m == nil || m.Kind != value.Map {
		return nil
	}
	return m
}

// put runs a Put.
func (f *Frame) put(st *State, in *ir.Instr) {
	m, v, key := f.get(st, in.Args[0]), f.get(st, in.Args[1]), f.get(st, in.Args[2])
	if f.policy.exact {
		f.putByKey(st, m, key, v)
		return
	}
	var kept []*value.Value
	holds := f.HoldsOutsideContexts(st, v)
	if len(holds) > 0 {
		kept = append(kept, v)
	}
	inView := true
	for _, m := range m.Choices() {
		content := st.mapContent(m)
		if content != nil && m.IsCellPointer() {
			st.SetTarget(m, value.MapWith(append(kept, content.Elems...)...))
		} else {
			inView = false
		}
	}
	// A caller's hold in a local map, such as that of the rows it has loaded, is no
	// more the map's than before. One that began here may be left to a loop over the map.
	borrowed := len(holds) > 0
	for _, a := range holds {
		borrowed = borrowed && a < f.passed
	}
	if !inView && len(holds) > 0 {
		f.putThroughVariable(st, in, m, v)
	}
	if inView && borrowed {
		f.Havoc(st, v)
	} else {
		f.Escape(st, v)
	}
}

// putThroughVariable remembers a hold that goes into a map made elsewhere, in the
// field or the variable that the map was just loaded from.
func (f *Frame) putThroughVariable(st *State, put *ir.Instr, m, v *value.Value) {
	for _, in := range f.block.Instrs {
		if in.Op != ir.Load || in.Dst[0] != put.Args[0] {
			continue
		}
		values := []*value.Value{v}
		if m.Kind == value.Map {
			values = append(values, m.Elems...)
		}
		f.Store(st, f.get(st, in.Args[0]), value.MapWith(values...))
	}
}

// lookup runs an Index on a map. It returns the value, and whether there is one.
func (f *Frame) lookup(st *State, in *ir.Instr, m, key *value.Value) (*value.Value, value.Truth) {
	if i, ok := f.startup.keyNumber(key); ok && m.Kind == value.Box {
		return m.Elems[0].At(i).Or(value.Top), value.Either
	}
	var found []*value.Value
	empty := true
	for _, m := range m.Choices() {
		content := st.mapContent(m)
		empty = empty && (m.Kind == value.Nil || content != nil && content.IsEmptyMap())
		if content != nil {
			found = append(found, content.Elems...)
		}
	}
	if empty {
		return value.ZeroOf(f.Func.Type(in.Args[0]).Elem), value.False
	}
	v := f.wiredEntry(m, in.Args[0])
	if len(found) == 0 {
		return v, value.Either
	}
	v = value.JoinAll(append(found, v))
	byKey := len(in.Args) > 1
	if byKey && f.reachesOpenHold(st, v) && heldIsNotNil.On() {
		return v, value.True
	}
	return v, value.Either
}

// wiredEntry returns what the wiring allows in the map m, which is in a register.
func (f *Frame) wiredEntry(m *value.Value, r ir.Reg) *value.Value {
	if m.Kind != value.Unknown {
		m = &value.Value{Flags: m.Flags & value.Inherited, Set: f.Wiring.At(f.Func, r)}
	}
	if m.Set == nil || len(m.Set.Types)+len(m.Set.Funcs) < trace.Registry.Value() {
		return value.UnknownElement(m)
	}
	return value.UnknownElement(m).With(value.Keyed)
}

// length is len(v).
func (st *State) length(v *value.Value) *value.Value {
	content := st.mapContent(v)
	if content != nil && content.IsEmptyMap() {
		return &value.Value{Kind: value.Int}
	}
	return value.Len(v)
}

type mapKey struct {
	n int64
	s string
}

// keyNumber returns the index that stands for a key, if that is a constant.
func (s *startup) keyNumber(key *value.Value) (int32, bool) {
	isConstant := key.Kind == value.Int || key.Kind == value.Text && !value.HasHole(key.Text)
	if !isConstant {
		return 0, false
	}
	k := mapKey{key.Int, key.Text}
	if _, ok := s.keys[k]; !ok {
		s.keys[k] = int32(len(s.keys))
	}
	return s.keys[k], true
}

// putByKey is m[key] = v at start-up.
func (f *Frame) putByKey(st *State, m, key, v *value.Value) {
	if !m.IsCellPointer() || v.Kind == value.Text && !v.IsSQL() {
		f.Escape(st, v)
		return
	}
	if i, ok := f.startup.keyNumber(key); ok {
		st.setCell(m.Addr, st.Cell(m.Addr).Replace([]int32{i}, v))
	}
}
