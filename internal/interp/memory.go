package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// Load returns what p points to: a value of type t, which may be nil if it is not known.
func (f *Frame) Load(st *State, p *value.Value, t *program.Type) *value.Value {
	found := make([]*value.Value, 0, 4)
	for _, p := range p.Choices() {
		var v *value.Value
		switch {
		case p.Kind == value.Nil:
			continue
		case p.Kind == value.Box:
			v = p.Elems[0]
		case p.Kind == value.Handle, p.Kind == value.Context: // a pointer to a handle or a request is that value
			v = p
		case p.Kind != value.Pointer:
			v = value.UnknownElement(p)
		case p.Addr == 0:
			v = f.loadSlot(st, p)
			if f.IsLoaded(st, p) {
				v = asLoaded(v.Or(value.Top), p.Slot)
			}
		default:
			v = st.Target(p)
			// While the object was out of view, a hold may have gone into this field.
			if v != nil && v.Kind == value.Unknown && p.Slot != nil && p.Slot.Type == t {
				v = st.heap[0].Field(p.Slot.ID).Or(v)
			}
		}
		if v == nil {
			v = value.ZeroOf(t)
		}
		if p.Slot != nil && p.Slot.Replica {
			v = v.Inheriting(value.Replica)
		}
		found = append(found, v.Inheriting(p.Flags))
	}
	if len(found) == 1 {
		return found[0]
	}
	return value.JoinAll(found).Or(value.Top)
}

// loadSlot reads memory that has no cell of its own. It gives nil for a zero value.
func (f *Frame) loadSlot(st *State, p *value.Value) *value.Value {
	root, path := f.Program.Slots[p.Path[0]], p.Path[1:]
	held := st.heap[0].Field(root.ID)
	if held != nil {
		return held.At(path...)
	}
	settled := f.settled(root)
	if settled != nil {
		v := settled.At(path...)
		if v == nil || v.Kind != value.Unknown || v.Set != nil {
			return v
		}
		if v.Has(value.NotNil) {
			return &value.Value{Flags: value.NotNil, Tag: v.Tag, Set: f.Wiring.In(p.Slot)}
		}
	}
	if root.Index == ir.None && root.Package == nil && root.Type.IsError() { // a library's sentinel
		return value.FreshError
	}
	return f.wiredSlot(p)
}

var pairedFuncs = guess.New("paired-functions", guess.Hides,
	"Where a struct has two fields of one struct type, the functions in those are not followed, since rolint cannot say which of the pair has which.")

// wiredSlot returns what the wiring allows in the slot that p points to.
func (f *Frame) wiredSlot(p *value.Value) *value.Value {
	set := f.Wiring.In(p.Slot)
	paired := p.Slot.Owner != nil && p.Slot.Owner.Paired()
	if paired && set != nil && len(set.Funcs) > 1 && pairedFuncs.On() {
		return value.OpaqueFunc
	}
	if p.Set != nil { // the pools of this very struct
		set = f.Wiring.Reconnect(set, p.Set)
	}
	if set == nil {
		return value.Top
	}
	return &value.Value{Set: set}
}

// Store is *to = v.
func (f *Frame) Store(st *State, to, v *value.Value) {
	isNil := func(p *value.Value) bool { return p.Kind == value.Nil }
	targets := slices.DeleteFunc(slices.Clone(to.Choices()), isNil)
	for _, p := range targets {
		if p.Kind != value.Pointer {
			f.Escape(st, v)
			continue
		}
		if f.policy.onStore != nil {
			f.policy.onStore(f, st, p, v)
		}
		stored := f.storeLazy(st, p, v)
		if p.Addr == 0 {
			f.storeSlot(st, p, stored)
		} else {
			f.storeCell(st, p, stored, len(targets) == 1)
		}
	}
}

// storeCell overwrites the target of p if the store is certain to go there, and else joins v in.
func (f *Frame) storeCell(st *State, p, v *value.Value, certain bool) {
	cell, stored := st.Cell(p.Addr).Or(value.Top), v
	if !certain {
		stored = value.Join(cell.At(p.Path...).Or(value.ZeroLike(v)), v, value.MaxChoices)
	}
	if slices.Contains(p.Path, value.AnyIndex) {
		f.Escape(st, v)
	}
	st.setCell(p.Addr, cell.Replace(p.Path, stored))
}

var sameObject = guess.New("same-object", guess.Causes,
	"After a transaction is stored in a field of an object that rolint does not follow, whoever reads that field next has the same object.")

// storeSlot writes memory that has no cell of its own. Only a hold is remembered, by its slot.
func (f *Frame) storeSlot(st *State, p, v *value.Value) {
	fields, slot, path := st.heap[0], p.Path[0], p.Path[1:]
	old := fields.Field(slot)
	// A pointer to a field beside a hold reaches it too, but nothing gets at it that way.
	canUseHold := p.Slot.Type.MayHold() || v.Tag != nil
	if canUseHold && f.reachesOpenHold(st, v) {
		if sameObject.On() {
			st.heap[0] = fields.WithField(slot, old.Or(value.Top).Replace(path, v))
		} else {
			f.Escape(st, v)
		}
		return
	}
	if old != nil && len(path) > 0 {
		st.heap[0] = fields.WithField(slot, old.Replace(path, v))
	} else {
		st.heap[0] = fields.WithField(slot, nil)
	}
	f.QueueRoot(st, v)
	f.Havoc(st, v)
}

// fieldAddr is &base.slot.
func (f *Frame) fieldAddr(st *State, base *value.Value, slot *program.Slot) *value.Value {
	if slot.Owner != nil && slot.Owner.Role.Handle() {
		field := f.library.HandleField(f, st, base, slot)
		if field != nil {
			return value.Boxed(field)
		}
	}
	return base.Each(func(base *value.Value) *value.Value {
		switch base.Kind {
		case value.Nil:
			return base
		case value.Box:
			field := base.Elems[0].At(slot.Index)
			if field == nil || field.Kind != value.Unknown || field.Has(value.Partial) {
				return value.Boxed(field.Or(value.ZeroOf(slot.Type)))
			}
		case value.Pointer:
			if base.Addr != 0 || f.isRecord(st, base) {
				return f.knownField(base, slot)
			}
		}
		return f.unknownField(base, slot)
	})
}

// knownField returns a pointer to a field of the known struct that base points to.
func (f *Frame) knownField(base *value.Value, slot *program.Slot) *value.Value {
	wholeCell := base.Addr != 0 && base.Slot == nil && len(base.Path) == 0 && !base.Has(value.Inherited)
	last := f.lastField[slot.ID]
	if wholeCell && last != nil && last.Addr == base.Addr {
		return last
	}
	p := value.Seal(value.Value{
		Kind: value.Pointer, Addr: base.Addr, Flags: base.Flags & value.Inherited,
		Slot: slot, Path: append(slices.Clip(base.Path), slot.Index),
	})
	if base.Slot != nil && base.Slot.Type.IsOptionsStruct() { // start-up notes options as a whole
		p.Slot = base.Slot
	}
	if wholeCell {
		f.lastField[slot.ID] = p
	}
	return p
}

// unknownField returns a pointer to a field of a struct that is not known.
func (f *Frame) unknownField(base *value.Value, slot *program.Slot) *value.Value {
	if f.fields[slot.ID] == nil {
		f.fields[slot.ID] = &value.Value{Kind: value.Pointer, Slot: slot, Path: []int32{slot.ID}}
	}
	p := f.fields[slot.ID].With(base.Flags & value.Inherited)
	if base.Slot != nil && base.Slot.Replica {
		p = p.With(value.Replica)
	}
	if slot.Owner == nil || slot.Owner.HandleField() != slot {
		return p
	}
	// The wiring gives a struct around one handle that handle's pools.
	holder := base.Set
	if base.Kind == value.Pointer && base.Slot != nil {
		holder = f.Wiring.In(base.Slot)
	}
	connected := *p
	connected.Set = f.Wiring.Connections(holder)
	return &connected
}

// isRecord reports whether p, which has no cell, points to a struct that is known all the same.
func (f *Frame) isRecord(st *State, p *value.Value) bool {
	root := f.Program.Slots[p.Path[0]]
	if f.policy.exact && (root.Index == ir.None || root.Type.IsOptions()) {
		return true
	}
	v := f.loadSlot(st, p)
	return v == nil || v.Kind == value.Record
}

// fieldOf returns a field of a struct value.
func (f *Frame) fieldOf(st *State, v *value.Value, slot *program.Slot) *value.Value {
	return v.Each(func(v *value.Value) *value.Value {
		if v.Kind != value.Record || isBlank(v.Field(slot.Index)) {
			return f.Load(st, f.fieldAddr(st, v, slot), slot.Type)
		}
		field := v.Field(slot.Index).Or(value.ZeroOf(slot.Type))
		if slot.Replica {
			return field.Inheriting(value.Replica)
		}
		return field
	})
}

// isBlank reports whether a field says nothing that the wiring would not.
func isBlank(field *value.Value) bool {
	if field == nil || field.Kind != value.Unknown {
		return false
	}
	return field.Set == nil && field.Tag == nil && !field.Has(value.NotNil)
}

// Havoc forgets the constants in the memory that v reaches, because code that the
// interpreter does not run may change them.
func (f *Frame) Havoc(st *State, v *value.Value) {
	if !v.Has(value.HasRefs) {
		return
	}
	st.Visit(v, func(v *value.Value, in addr) bool {
		if in != 0 && v.Kind != value.HoldCell {
			st.heap[in] = v.Havocked()
		}
		return v.Has(value.HasRefs) && !v.IsContext()
	})
}

// Escape notes that v has gone where the interpreter cannot follow.
func (f *Frame) Escape(st *State, v *value.Value) {
	f.QueueRoot(st, v)
	for _, a := range f.holdsIn(st, v) {
		f.EscapeHold(st, a)
	}
	f.Havoc(st, v)
}
