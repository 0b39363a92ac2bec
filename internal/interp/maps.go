package interp

import (
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// A map is known only if start-up fills it, under constant keys, with SQL or
// options. It is then a pointer to a record that has the keys' numbers for indexes.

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

// put is m[key] = v.
func (f *Frame) put(st *State, m, key, v *value.Value) {
	if !m.IsCellPointer() || v.Kind == value.Text && !v.IsSQL() {
		f.Escape(st, v)
		return
	}
	if i, ok := f.startup.keyNumber(key); ok {
		st.setCell(m.Addr, st.Cell(m.Addr).Replace([]int32{i}, v))
	}
}

// entry is m[key].
func (f *Frame) entry(m, key *value.Value) *value.Value {
	if i, ok := f.startup.keyNumber(key); ok && m.Kind == value.Box {
		return m.Elems[0].At(i).Or(value.Top)
	}
	if m.Set == nil || len(m.Set.Types)+len(m.Set.Funcs) < trace.Many {
		return value.UnknownElement(m)
	}
	return value.UnknownElement(m).With(value.Keyed)
}
