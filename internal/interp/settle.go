package interp

import (
	"go/token"
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// Some fields and variables get their value at start-up: prepared statements,
// SQL text, transaction options, context keys. The wiring cannot tell which text
// went into which statement, so the functions that assign them are run, on a
// machine of its own that records stores and no events. This file reads the result.

var (
	unsetPool = guess.New("unset-pool", guess.Hides,
		"A pool field that no code sets is nil, if code sets the struct's other fields.")
	unsetSwitch = guess.New("unset-switch", guess.Hides,
		"An unexported bool or int variable that no code sets is zero: it is a switch that only tests set.")
	maxWriters = guess.NewLimit("writers", 32, guess.Blurs,
		"The SQL or options in a field are worked out only if at most this many functions assign it.")
)

// settled returns what a slot has held since start-up, or nil.
func (f *Frame) settled(slot *program.Slot) *value.Value {
	s, t := f.startup, slot.Type
	if t.IsPool() && s.leftOut(slot) && unsetPool.On() {
		return value.NilValue
	}
	isVariable := slot.Package != nil
	if !isVariable && !settles(t) {
		return nil
	}
	if v, ok := s.values[slot]; ok {
		return v
	}
	writers := s.writers[slot]
	isSwitch := isVariable && !token.IsExported(slot.Short()) && (t.Kind == ir.Bool || t.Kind == ir.Int)
	if isSwitch && len(writers) == 0 && unsetSwitch.On() {
		return value.ZeroOf(t)
	}
	initOnly := isVariable && len(writers) == 1 && writers[0] == slot.Package.Init
	if !initOnly && !f.worthSettling(t, writers) {
		s.values[slot] = nil
		return nil
	}
	complete := s.runAll(writers)
	stored := s.stored[slot]
	var v *value.Value
	if initOnly && len(stored) > 0 {
		v = s.frozenGlobal(slot, stored[len(stored)-1])
	} else {
		v = f.agreed(slot, stored)
	}
	if complete {
		s.values[slot] = v
	}
	return v
}

// settles reports whether values of a type are looked for in any field.
func settles(t *program.Type) bool {
	return t.IsStatement() && !t.Mutable || t.HasOptions() || t.Kind == ir.String
}

func (m *Machine) worthSettling(t *program.Type, writers []*program.Func) bool {
	if !settles(t) || len(writers) > maxWriters.Value() {
		return false
	}
	return t.Kind != ir.String || slices.ContainsFunc(writers, m.mentionsSQL)
}

func (m *Machine) mentionsSQL(fn *program.Func) bool {
	for in := range fn.Instrs {
		for _, r := range in.Args {
			k := fn.Const(r)
			if k == nil {
				continue
			}
			embedded := m.embedded.Selects(k.Text) || k.Kind == ir.ConstGlobal && m.embedded.Fills(fn.Package.Slots[k.Int])
			if embedded || value.LooksLikeSQL(k.Text) {
				return true
			}
		}
	}
	return false
}

// leftOut reports whether nothing assigns a field, though literals of its struct set others.
// With no such literal, the struct may be filled by reflection or by code that is not in view.
func (s *startup) leftOut(field *program.Slot) bool {
	if field.Owner == nil || field.Owner.Package == nil || len(s.writers[field]) > 0 {
		return false
	}
	inLiteral := func(other *program.Slot) bool { return len(s.writers[other]) > 0 && !s.mutated[other] }
	return slices.ContainsFunc(field.Owner.Fields, inLiteral)
}

// agreed picks among the values stored in a slot. Text is a write only if every
// one is, because the stores may be to different objects.
func (f *Frame) agreed(slot *program.Slot, stored []*value.Value) *value.Value {
	var set []*value.Value
	for _, v := range stored {
		v = value.Refine(v, value.NilValue, false) // on the paths where it was set
		if v.Kind != value.Nil && !value.Same(v, value.NoText) {
			set = append(set, v)
		}
	}
	if len(set) == 0 || slot.Type.HasOptions() {
		return value.JoinAll(set)
	}
	pick := set[0]
	for _, v := range set {
		if !f.mayWrite(v) {
			pick = v
		}
	}
	if slot.Type.Kind == ir.String {
		if !pick.May((*value.Value).IsSQL) {
			return nil
		}
		return value.Concat(pick, value.TextOf(" "+value.Hole)).With(value.Partial)
	}
	if pick.Kind != value.Handle {
		return nil
	}
	h := *pick
	h.Flags &^= value.NotNil
	for _, v := range set {
		h.Set = h.Set.Union(f.Wiring.Connections(v.Set))
		if !v.Has(value.Replica) {
			h.Flags &^= value.Replica
		}
	}
	return &h
}

// mayWrite reports whether a text, or a statement's, may be a write.
func (f *Frame) mayWrite(v *value.Value) bool {
	if v.Kind == value.Handle {
		v = value.Concat(v.SQL(), v.Suffix())
	}
	return v.May(func(sql *value.Value) bool { return f.library.Writes(sql.Spelling(), f.Func.Package) })
}

// frozenGlobal keeps what cannot change of a variable that only its initialiser assigns.
func (s *startup) frozenGlobal(slot *program.Slot, v *value.Value) *value.Value {
	v = s.unchanging(v, slot.Type)
	if value.Same(v, value.FreshError) && s.makesOwnError(slot) {
		return value.SentinelOf(slot)
	}
	if v.Kind == value.Sentinel && s.makesOwnError(slot) { // it wraps another
		return value.NonNil
	}
	if v.Kind != value.Box {
		return v
	}
	named := *v
	named.Slot = slot
	return &named
}

// makesOwnError reports whether a variable is initialised by a call, and so is no other name for a library's error.
func (s *startup) makesOwnError(slot *program.Slot) bool {
	init := slot.Package.Init
	var called []ir.Reg
	for in := range init.Instrs {
		if in.Op == ir.Call {
			called = append(called[:0], in.Dst...)
		}
		if in.Op != ir.Store {
			continue
		}
		k := init.Const(in.Args[0])
		if k != nil && k.Kind == ir.ConstGlobal && init.Package.Slots[k.Int] == slot {
			return slices.Contains(called, in.Args[1])
		}
	}
	return false
}

// unchanging returns v, of type t, without the parts that code may change later.
func (s *startup) unchanging(v *value.Value, t *program.Type) *value.Value {
	if v.Tag != nil {
		t = v.Tag
	}
	element := func(e *value.Value) *value.Value { return s.unchanging(e, t.Elem) }
	switch v.Kind {
	case value.Box:
		switch {
		case t.Kind == ir.Map && (settles(t.Elem) || t.Elem.Kind == ir.Function):
			return v
		case t.Kind == ir.Pointer && t.Elem.Kind == ir.Struct:
			return v.MapElems(element)
		}
		return v.MapElems(func(*value.Value) *value.Value { return value.Top })
	case value.Record:
		if !t.IsOptions() {
			return s.unchangingFields(v, t)
		}
	case value.List:
		if t.Kind == ir.Slice {
			return v.MapElems(element)
		}
	case value.Handle:
		if v.Type.Mutable {
			return value.Top
		}
	}
	return v
}

func (s *startup) unchangingFields(v *value.Value, t *program.Type) *value.Value {
	kept := &value.Value{Kind: value.Record, Flags: value.Partial, Tag: v.Tag}
	for _, field := range t.Fields {
		e := v.Field(field.Index)
		if e != nil && !s.mutated[field] {
			kept = kept.WithField(field.Index, s.unchanging(e, field.Type))
		}
	}
	return kept
}
