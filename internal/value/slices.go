package value

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
)

// MaxUnroll bounds the slices whose elements are kept apart. Variadic options and
// tables of statements depend on that.
var MaxUnroll = guess.NewLimit("unrolled-elements", 96, guess.Blurs,
	"A loop over a known slice is run once for each element, up to this length. Of a longer slice only a sample is kept.")

// ListOf returns a slice of known length.
func ListOf(elems []*Value) *Value {
	if len(elems) > MaxUnroll.Value() {
		return PartialList(elems)
	}
	return Seal(Value{Kind: List, Elems: elems})
}

// PartialList returns a slice of any length, each element of which is one of elems.
func PartialList(elems []*Value) *Value {
	v := Value{Kind: List, Flags: Partial}
	if len(elems) > MaxUnroll.Value() { // a table, of which a sample will do
		sample := min(len(elems), MaxChoices.Value())
		elems = append(elems[:sample:sample], Top)
	}
	if len(elems) > 0 {
		v.Elems = []*Value{JoinAll(elems)}
	}
	return Seal(v)
}

// IsWholeList reports whether v is a slice with exactly its Elems.
func (v *Value) IsWholeList() bool { return v.Kind == List && !v.Has(Partial) }

func (v *Value) knownLength() bool { return v.Kind == Nil || v.IsWholeList() }

// IndexAddr is &base[index].
func IndexAddr(base, index *Value) *Value {
	switch {
	case base.Kind == Nil:
		return base
	case base.Kind == List:
		return Boxed(Element(base, index))
	case base.IsCellPointer():
		i := int32(AnyIndex)
		if index.Kind == Int {
			i = int32(index.Int)
		}
		return Seal(Value{Kind: Pointer, Addr: base.Addr, Path: append(slices.Clip(base.Path), i)})
	}
	return UnknownElement(base).With(NotNil)
}

// UnknownElement returns what is in an unknown slice, map or pointer, which in the
// wiring stands for its elements. Pools are left out: the wiring tells a slice's apart.
func UnknownElement(base *Value) *Value {
	if base.Set == nil && !base.Has(Inherited) {
		return Top
	}
	v := &Value{Flags: base.Flags & Inherited}
	if !base.Set.Connected() {
		v.Set = base.Set
	}
	return v
}

// Element is base[index], for a slice or an array.
func Element(base, index *Value) *Value {
	switch {
	case base.Kind == Record && index.Kind == Int:
		return base.Field(int32(index.Int)).Or(Top)
	case base.Kind == Record:
		return base.At(AnyIndex)
	case base.Kind != List:
		return UnknownElement(base)
	}
	inRange := index.Kind == Int && 0 <= index.Int && index.Int < int64(len(base.Elems))
	if inRange && base.IsWholeList() {
		return base.Elems[index.Int]
	}
	return JoinAll(base.Elems).Or(Top)
}

// Len is Go's len.
func Len(v *Value) *Value {
	switch {
	case v.knownLength():
		return &Value{Kind: Int, Int: int64(len(v.Elems))}
	case v.Kind == Text && !HasHole(v.Text):
		return &Value{Kind: Int, Int: int64(len(v.Text))}
	}
	return Top
}

// Append is append(a, b...).
func Append(a, b *Value) *Value {
	return a.Each(func(a *Value) *Value {
		return b.Each(func(b *Value) *Value { return appendOne(a, b) })
	})
}

func appendOne(a, b *Value) *Value {
	if a.knownLength() && b.knownLength() {
		return ListOf(slices.Concat(a.Elems, b.Elems))
	}
	flags := a.Flags | b.Flags
	if flags&HasRefs == 0 && (a.Kind == Unknown || b.Kind == Unknown) { // the wiring has the elements of both
		return &Value{Flags: flags & Opaque}
	}
	var elems []*Value
	for _, v := range []*Value{a, b} {
		if v.Kind == List {
			elems = append(elems, v.Elems...)
		} else if v.Kind != Nil {
			elems = append(elems, Element(v, Top))
		}
	}
	return PartialList(elems)
}
