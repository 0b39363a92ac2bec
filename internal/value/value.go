// Package value has the interpreter's abstract values: what is known of a Go
// value on some set of paths. They are immutable, and so freely shared.
//
// The values form a lattice of finite height. [Join] moves up it, and [Keys]
// spells a value out so that equal ones can share a function's summary. The
// comment on package interp says how they are used.
package value

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// A Kind says which fields of a Value matter.
type Kind uint8

const (
	// Unknown is any value that the wiring allows: Set, or with none, what it says of the register.
	Unknown Kind = iota
	// Nil is nil.
	Nil
	// Bool is true if Int is 1, and false if it is 0.
	Bool
	// Int is the integer in Int. Type is set if the constant's type is named.
	Int
	// Text is the string in Text, which may have holes. Type is as for Int.
	Text
	// Pointer points to Path within the cell at Addr. Slot is the last field on the
	// path. If Addr is 0 the memory has no cell, and Path starts with a slot's ID.
	Pointer
	// Box is a pointer to Elems[0], which never changes. Slot is the variable that has it.
	Box
	// Record is a struct or an array, with Elems at the indexes in Path. The interpreter
	// may mark it in Int. A join keeps the mark if both sides have it, and a havoc removes it.
	Record
	// List is a slice of Elems.
	List
	// Closure is the function Symbol, with Elems as its first inputs.
	Closure
	// Handle is a library's pool, transaction, rows or statement, of Type. It runs on
	// the hold at Addr, or else on the pools in Set. Elems are its SQL, a suffix for that,
	// and perhaps a model. Int has its traits.
	Handle
	// Context is a context.Context. Elems has its parent, if the program implements
	// that, and then keys and values in turn.
	Context
	// Map is a map. Unless it is Partial it is empty. Elems[0], if there is one, has its values that reach a hold.
	Map
	// Sentinel is the error in the variable Slot. If Int is 1, it may also be an error that wraps that one.
	Sentinel
	// Union is one of Elems, none of which is a Union.
	Union
	// HoldCell is the content of a hold's cell. The hold is part of the one at Addr.
	HoldCell
)

// Flags qualify a Value.
type Flags uint16

const (
	// NotNil marks an Unknown or a Handle that is not nil.
	NotNil Flags = 1 << iota
	// Partial marks a Record or a Context with more in it than is listed, and a List
	// of unknown length, each of whose elements is any of its Elems. A Partial Text
	// is what a field is known to have been given, but it may have another. A Partial
	// Unknown has only part of what the wiring allows in the place where it is.
	Partial
	// Replica marks what must not be written through.
	Replica
	// Given marks what came from a context or a parameter that is taken to have a transaction.
	Given
	// Opaque marks a function that the wiring must not be asked about, or a value with one in it.
	Opaque
	// Untracked marks a Handle on a connection that was taken out of view.
	Untracked
	// Ambiguous marks a Handle that is a pool here, though a transaction for other callers.
	Ambiguous
	// NoTx marks a Context, or a Handle bound in one, that provably has no transaction.
	NoTx
	// Begun marks a Handle that Begin returned and no statement has, so that an error in it is nil.
	Begun
	// Keyed marks what came out of a map under a key that is not known.
	Keyed
	// Anonymous marks an Unknown error that neither is nor wraps a Sentinel.
	Anonymous
	// HasRefs is set by [Seal] if the value has an Addr anywhere in it.
	HasRefs

	// Inherited flags pass from a value to whatever is loaded from it.
	Inherited = Replica | Given | Opaque
)

// A Value is what the interpreter knows about a Go value.
type Value struct {
	Kind  Kind
	depth uint8
	Flags Flags
	Addr  trace.Addr
	Int   int64
	Text  string
	// Tag is the dynamic type, while the value is in an interface.
	Tag    *program.Type
	Type   *program.Type
	Set    *wiring.Set
	Symbol *program.Symbol
	Slot   *program.Slot
	Hold   *Hold
	Path   []int32
	Elems  []*Value
}

// Values that are common enough to share.
var (
	// Top is a value of which nothing is known.
	Top = &Value{}
	// NonNil is any value but nil.
	NonNil     = &Value{Flags: NotNil}
	NilValue   = &Value{Kind: Nil}
	TrueValue  = &Value{Kind: Bool, Int: 1}
	FalseValue = &Value{Kind: Bool}
	// ZeroRecord has every element zero, and UnknownRecord every element unknown.
	ZeroRecord    = &Value{Kind: Record}
	UnknownRecord = &Value{Kind: Record, Flags: Partial}
	// OpaqueFunc is a function that some caller supplies, and that is run from there.
	OpaqueFunc = &Value{Flags: Opaque}
)

// firstPointers are shared, since pointers to whole cells are made at every call.
var firstPointers = func() (table [256]Value) {
	for a := range table {
		table[a] = Value{Kind: Pointer, Addr: trace.Addr(a), Flags: HasRefs}
	}
	return table
}()

// PointerTo returns a pointer to a whole cell.
func PointerTo(a trace.Addr) *Value {
	if int(a) < len(firstPointers) {
		return &firstPointers[a]
	}
	return &Value{Kind: Pointer, Addr: a, Flags: HasRefs}
}

// MaxNesting bounds the depth of a value, and of anything else that is built by wrapping.
var MaxNesting = guess.NewLimit("nesting", 16, guess.Blurs,
	"A value that a loop or a recursion has wrapped more often than this is treated as unknown.")

// Seal finishes a value that has Elems or an Addr.
func Seal(v Value) *Value {
	v.depth, v.Flags = 0, v.Flags&^HasRefs
	if v.Addr != 0 || v.Kind == HoldCell {
		v.Flags |= HasRefs
	}
	for _, e := range v.Elems {
		if e != nil {
			v.depth = max(v.depth, e.depth+1)
			v.Flags |= e.Flags & HasRefs
		}
	}
	if int(v.depth) > MaxNesting.Value() {
		return &Value{Flags: NotNil, Tag: v.Tag}
	}
	return &v
}

// BoolOf returns a constant.
func BoolOf(b bool) *Value {
	if b {
		return TrueValue
	}
	return FalseValue
}

// Boxed returns a pointer to v, through which nothing is stored.
func Boxed(v *Value) *Value { return Seal(Value{Kind: Box, Elems: []*Value{v}}) }

// ClosureOf returns a function with its first inputs bound.
func ClosureOf(sym *program.Symbol, bound ...*Value) *Value {
	return Seal(Value{Kind: Closure, Symbol: sym, Elems: bound})
}

// Constant returns the value of one of a package's constants.
func Constant(pkg *program.Package, k *ir.Const) *Value {
	t := pkg.Types[k.Type]
	switch k.Kind {
	case ir.ConstZero:
		return ZeroOf(t)
	case ir.ConstBool:
		return BoolOf(k.Int != 0)
	case ir.ConstInt:
		return &Value{Kind: Int, Int: k.Int, Type: ifNamed(t)}
	case ir.ConstString:
		return &Value{Kind: Text, Text: k.Text, Type: ifNamed(t)}
	case ir.ConstFunc:
		return &Value{Kind: Closure, Symbol: pkg.Symbols[k.Int]}
	case ir.ConstGlobal:
		slot := pkg.Slots[k.Int]
		return &Value{Kind: Pointer, Slot: slot, Path: []int32{slot.ID}}
	}
	return Top
}

// ZeroOf returns the zero value of a type, which may be nil if it is not known.
func ZeroOf(t *program.Type) *Value {
	if t == nil {
		return Top
	}
	switch t.Kind {
	case ir.Bool:
		return FalseValue
	case ir.Int:
		return &Value{Kind: Int, Type: ifNamed(t)}
	case ir.String:
		return &Value{Kind: Text, Type: ifNamed(t)}
	case ir.Struct, ir.Array:
		return ZeroRecord
	case ir.Other, ir.Param:
		return Top
	}
	return NilValue
}

func ifNamed(t *program.Type) *program.Type {
	if t.Named {
		return t
	}
	return nil
}

// Or returns v, or the fallback if v is absent.
func (v *Value) Or(fallback *Value) *Value {
	if v == nil {
		return fallback
	}
	return v
}

// Has reports whether v has any of some flags.
func (v *Value) Has(f Flags) bool { return v.Flags&f != 0 }

// Weight is roughly the number of values that v is made of, to two levels.
func (v *Value) Weight() int {
	weight := 1 + len(v.Elems)
	for _, e := range v.Elems {
		weight += len(e.Elems)
	}
	return weight
}

// IsClosure reports whether v is a known function.
func (v *Value) IsClosure() bool { return v.Kind == Closure }

// IsCellPointer reports whether v points into a cell.
func (v *Value) IsCellPointer() bool { return v.Kind == Pointer && v.Addr != 0 }

// Choices returns what v may be.
func (v *Value) Choices() []*Value {
	if v.Kind == Union {
		return v.Elems
	}
	return []*Value{v}
}

// May reports whether any of v's choices passes a test.
func (v *Value) May(test func(*Value) bool) bool {
	if v.Kind == Union {
		return slices.ContainsFunc(v.Elems, test)
	}
	return test(v)
}

// Each applies f to each of v's choices, and joins the results.
func (v *Value) Each(f func(*Value) *Value) *Value {
	if v.Kind != Union {
		return f(v)
	}
	return v.MapElems(f)
}

// MapElems returns v with f applied to its Elems. That is v itself if f changes none.
func (v *Value) MapElems(f func(*Value) *Value) *Value {
	var elems []*Value
	for i, e := range v.Elems {
		if e == nil {
			continue
		}
		changed := f(e)
		if changed == e {
			continue
		}
		if elems == nil {
			elems = slices.Clone(v.Elems)
		}
		elems[i] = changed
	}
	if elems == nil {
		return v
	}
	if v.Kind == Union {
		return oneOf(elems, max(MaxChoices.Value(), len(elems)))
	}
	w := *v
	w.Elems = elems
	return Seal(w)
}

// With adds flags to each choice but nil.
func (v *Value) With(f Flags) *Value {
	return v.Each(func(v *Value) *Value {
		if v.Flags&f == f || v.Kind == Nil {
			return v
		}
		return v.flagged(v.Flags | f)
	})
}

// Without removes flags from v itself, and not from the choices of a union.
func (v *Value) Without(f Flags) *Value {
	if !v.Has(f) {
		return v
	}
	return v.flagged(v.Flags &^ f)
}

func (v *Value) flagged(f Flags) *Value {
	if v == Top || v == NonNil {
		switch f {
		case 0:
			return Top
		case NotNil:
			return NonNil
		}
	}
	w := *v
	w.Flags = f
	return &w
}

// Tagged returns v in an interface, with the dynamic type t. With nil, it takes v out again.
func (v *Value) Tagged(t *program.Type) *Value {
	return v.Each(func(v *Value) *Value {
		if v.Tag == t {
			return v
		}
		w := *v
		w.Tag = t
		return &w
	})
}

// Inheriting returns v as it is when loaded from a value with some flags.
func (v *Value) Inheriting(from Flags) *Value {
	if from&Inherited == 0 {
		return v
	}
	return v.Each(func(v *Value) *Value {
		if v.Kind == Unknown || v.Kind == Handle || v.Kind == Pointer {
			return v.With(from & Inherited)
		}
		return v
	})
}

// MovedTo returns v with another Addr.
func (v *Value) MovedTo(a trace.Addr) *Value {
	if v.Addr == a {
		return v
	}
	if int(v.Addr) < len(firstPointers) && v == PointerTo(v.Addr) {
		return PointerTo(a)
	}
	moved := *v
	moved.Addr = a
	return &moved
}

// Renumbered returns v with each address a in it replaced by to[a].
func (v *Value) Renumbered(to []trace.Addr) *Value {
	if v == nil || !v.Has(HasRefs) {
		return v
	}
	w := v.MapElems(func(e *Value) *Value { return e.Renumbered(to) })
	if v.Addr != 0 && w.Addr != 0 {
		return w.MovedTo(to[v.Addr])
	}
	return w
}

// Same reports whether two values are equal in every part.
func Same(a, b *Value) bool {
	if a == b {
		return true
	}
	if a == nil || b == nil {
		return false
	}
	return a.Addr == b.Addr && SameSurface(a, b) && slices.EqualFunc(a.Elems, b.Elems, Same)
}

// SameSurface compares all but the Addr and the Elems.
func SameSurface(a, b *Value) bool {
	if a.Kind != b.Kind || a.Flags != b.Flags || a.Int != b.Int || a.Text != b.Text {
		return false
	}
	if a.Tag != b.Tag || a.Type != b.Type || a.Set != b.Set || a.Symbol != b.Symbol || a.Slot != b.Slot {
		return false
	}
	sameHold := a.Hold == b.Hold || a.Hold != nil && b.Hold != nil && *a.Hold == *b.Hold
	return sameHold && slices.Equal(a.Path, b.Path)
}
