package interp

import (
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// LoadField reads a field of the struct that p points to. The wiring supplies what is not known of it.
func (f *Frame) LoadField(st *State, p *value.Value, field *program.Slot) *value.Value {
	loaded := f.Load(st, f.fieldAddr(st, p, field), field.Type)
	return loaded.Each(func(v *value.Value) *value.Value { return f.Fill(st, v, field.Type, f.Wiring.In(field)) })
}
