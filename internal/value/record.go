package value

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
)

// A Record lists only the elements that were assigned. The rest are zero, or
// unknown if it is Partial. Since a record does not know its type, the functions
// here return nil for a zero element, and the caller supplies the zero value.

// AnyIndex is a path element for an index that is not known.
const AnyIndex = -1

// Field returns a record's element, or nil if it has its zero value.
func (v *Value) Field(index int32) *Value {
	if i, ok := slices.BinarySearch(v.Path, index); ok {
		return v.Elems[i]
	}
	if v.Has(Partial) {
		return Top.Inheriting(v.Flags)
	}
	return nil
}

// WithField returns a record like v with one element changed, or removed if e is nil.
func (v *Value) WithField(index int32, e *Value) *Value {
	w := *v
	i, listed := slices.BinarySearch(v.Path, index)
	switch {
	case e == nil && !listed:
		return v
	case e == nil:
		w.Path = slices.Delete(slices.Clone(v.Path), i, i+1)
		w.Elems = slices.Delete(slices.Clone(v.Elems), i, i+1)
	case listed:
		w.Elems = slices.Clone(v.Elems)
		w.Elems[i] = e
	default:
		w.Path = slices.Insert(slices.Clip(v.Path), i, index)
		w.Elems = slices.Insert(slices.Clip(v.Elems), i, e)
	}
	return Seal(w)
}

// At follows a path of fields and indexes into v. It gives nil for a zero value.
func (v *Value) At(path ...int32) *Value {
	if v == nil || len(path) == 0 {
		return v
	}
	var found []*Value
	switch {
	case v.Kind == Union:
		for _, choice := range v.Elems {
			found = append(found, choice.At(path...).Or(Top))
		}
	case v.Kind != Record:
		return Top.Inheriting(v.Flags)
	case path[0] == AnyIndex:
		found = append(found, Top)
		for _, e := range v.Elems {
			found = append(found, e.At(path[1:]...).Or(Top))
		}
	default:
		return v.Field(path[0]).At(path[1:]...)
	}
	return JoinAll(found)
}

var maxElements = guess.NewLimit("table-elements", 256, guess.Blurs,
	"An array or a struct remembers this many constants. A longer table is not worth copying at each store.")

// Replace returns v with e at the end of a path.
func (v *Value) Replace(path []int32, e *Value) *Value {
	switch {
	case len(path) == 0:
		return e
	case v == nil:
		v = ZeroRecord
	case v.Kind == Handle: // a library's fields say nothing of where its statements run
		return v
	case v.Kind != Record:
		v = UnknownRecord.With(v.Flags & Inherited)
	}
	if path[0] == AnyIndex {
		return v.With(Partial).Havocked()
	}
	if len(v.Elems) >= maxElements.Value() && !e.Has(HasRefs) {
		return v.With(Partial)
	}
	return v.WithField(path[0], v.Field(path[0]).Replace(path[1:], e))
}

// Havocked returns what is left of v once unknown code may have changed it. The
// constants go. Pointers, functions and handles stay, since such code seldom replaces those.
func (v *Value) Havocked() *Value {
	switch v.Kind {
	case Nil, Bool, Int, Text, Sentinel:
		return Top
	case Unknown:
		return v.Without(NotNil | Anonymous)
	case Map:
		return v.With(Partial)
	case List:
		if !v.Has(HasRefs) {
			return Top
		}
	case Union:
		return v.MapElems((*Value).Havocked)
	case Record:
		w := Value{Kind: Record, Flags: Partial | v.Flags&Inherited, Tag: v.Tag}
		for i, e := range v.Elems {
			e = e.Havocked()
			if e.Kind != Unknown {
				w.Path, w.Elems = append(w.Path, v.Path[i]), append(w.Elems, e)
			}
		}
		return Seal(w)
	}
	return v
}

// ZeroLike returns the zero value of v's type, as far as v shows that.
func ZeroLike(v *Value) *Value {
	v = v.Choices()[0]
	if v.Tag != nil { // an interface
		return NilValue
	}
	switch v.Kind {
	case Unknown:
		return Top
	case Bool:
		return FalseValue
	case Int, Text:
		return &Value{Kind: v.Kind, Type: v.Type}
	case Record:
		return ZeroRecord
	}
	return NilValue
}
