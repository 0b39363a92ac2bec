package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// A callee is passed only the fields of a struct that it touches. Callers that
// differ in the others then share its summary, however wide the struct is. If the
// callee changes the struct, the caller puts the other fields back.

// projected is the Int of a record from which fields were left out, as long as
// nothing has havocked it.
const projected = 1

// project returns a struct of type t, which may be nil, as the callee needs it.
func (x *exporter) project(v *value.Value, t *program.Type) *value.Value {
	if x.callee == nil || t == nil || t.Kind != ir.Struct || t.Package == nil {
		return v
	}
	w := value.Value{Kind: value.Record, Int: projected, Tag: v.Tag, Flags: value.Partial | v.Flags&value.Inherited}
	leftOut := false
	for _, field := range t.FieldsInOrder() {
		e := v.Field(field.Index)
		switch {
		case !x.needs(field, e):
			leftOut = leftOut || slices.Contains(v.Path, field.Index)
		case e == nil:
			w.Path, w.Elems = append(w.Path, field.Index), append(w.Elems, value.ZeroOf(field.Type))
		case !value.Same(e, value.Top):
			w.Path, w.Elems = append(w.Path, field.Index), append(w.Elems, e)
		}
	}
	if !leftOut {
		return v
	}
	return value.Seal(w)
}

// needs reports whether the callee is to be told a field, whose value is nil if it is zero.
func (x *exporter) needs(field *program.Slot, v *value.Value) bool {
	if x.f.relevance.Touches(x.callee, field) {
		return true
	}
	// A library may look inside the struct, and a method may be promoted through an embedded field.
	return v != nil && (field.Embedded || v.Kind == value.Handle || v.IsContext() || x.f.ReachesHold(x.st, v))
}

// restored returns a struct that a callee has changed, with the fields that it was not passed.
func restored(changed, before, passed *value.Value) *value.Value {
	if changed.Kind != value.Record {
		return changed
	}
	whole := before
	if changed.Int != projected {
		whole = before.Havocked()
	}
	for _, index := range passed.Path {
		if !slices.Contains(changed.Path, index) {
			whole = whole.WithField(index, value.Top)
		}
	}
	for i, index := range changed.Path {
		whole = whole.WithField(index, changed.Elems[i])
	}
	return whole
}

// elemType returns the static type of one of a value's Elems, or nil. t is that of the value.
func elemType(v *value.Value, t *program.Type, i int) *program.Type {
	switch {
	case v.Kind == value.Union:
		return t
	case v.Kind == value.Closure && v.Symbol.Body != nil && i < int(v.Symbol.Body.Inputs):
		return v.Symbol.Body.Type(ir.Reg(i))
	case t == nil:
		return nil
	case v.Kind == value.Record && t.Kind == ir.Struct:
		field := t.Field(v.Path[i])
		if field != nil {
			return field.Type
		}
	case v.Kind == value.Record, v.Kind == value.List, v.Kind == value.Box:
		return t.Elem
	}
	return nil
}
