package value

import (
	"go/token"
	"math"

	"github.com/rolint/rolint/internal/ir"
)

// A Truth is the set of outcomes that a condition may have.
type Truth uint8

const (
	True Truth = 1 << iota
	False
	Either = True | False
)

// Certainly returns True or False.
func Certainly(b bool) Truth {
	if b {
		return True
	}
	return False
}

// Not negates each outcome.
func (t Truth) Not() Truth {
	switch t {
	case True:
		return False
	case False:
		return True
	}
	return t
}

// Value returns the condition as a Go bool.
func (t Truth) Value() *Value {
	if t == True || t == False {
		return BoolOf(t == True)
	}
	return Top
}

// Truth reads a Go bool.
func (v *Value) Truth() Truth { return Equal(v, TrueValue) }

// IsNil compares v with nil.
func (v *Value) IsNil() Truth { return Equal(v, NilValue) }

// Equal is Go's ==.
func Equal(x, y *Value) Truth { return compare(x, y, equal) }

// Less is Go's <.
func Less(x, y *Value) Truth { return compare(x, y, less) }

func compare(x, y *Value, op func(x, y *Value) Truth) (t Truth) {
	for _, x := range x.Choices() {
		for _, y := range y.Choices() {
			t |= op(x, y)
		}
	}
	return t
}

func less(x, y *Value) Truth {
	if x.Kind == Int && y.Kind == Int {
		return Certainly(x.Int < y.Int)
	}
	return Either
}

// equal compares two values that are not unions.
func equal(x, y *Value) Truth {
	switch {
	case x.Tag != nil && y.Tag != nil && x.Tag != y.Tag:
		return False
	case y.Kind == Nil && y.Tag == nil:
		return isNil(x)
	case x.Kind == Nil && x.Tag == nil:
		return isNil(y)
	case x.Kind == Sentinel:
		return equalErrors(x, y)
	case y.Kind == Sentinel:
		return equalErrors(y, x)
	case x.Tag == y.Tag && x.hasEmptyStruct():
		return True
	case x.Kind != y.Kind:
		return Either
	case x.namesVariable() && y.namesVariable(): // as the keys of a context do
		return Certainly(x.Slot == y.Slot)
	case x.Kind == Bool || x.Kind == Int:
		return Certainly(x.Int == y.Int)
	case x.Kind == Text && !x.Has(Partial) && !y.Has(Partial):
		return equalTexts(x.Text, y.Text)
	}
	return Either
}

// hasEmptyStruct reports whether v is an interface with a struct{} in it, which has only one value.
func (v *Value) hasEmptyStruct() bool {
	return v.Tag != nil && v.Tag.Kind == ir.Struct && v.Tag.Len == 0
}

// namesVariable reports whether v is the address of a package-level variable, or the pointer that one is set to.
func (v *Value) namesVariable() bool {
	if v.Kind == Box {
		return v.Slot != nil
	}
	return v.Kind == Pointer && v.Addr == 0 && v.Slot.Index == ir.None
}

func equalTexts(x, y string) Truth {
	switch {
	case !HasHole(x) && !HasHole(y):
		return Certainly(x == y)
	case x == "" && !allHoles(y), y == "" && !allHoles(x):
		return False
	}
	return Either
}

func isNil(v *Value) Truth {
	switch {
	case v.Tag != nil: // an interface with a nil pointer in it is not nil
		return False
	case v.Kind == Nil:
		return True
	case v.Has(NotNil):
		return False
	case v.Kind == Unknown, v.Kind == Handle, v.Kind == List && v.Has(Partial):
		return Either
	}
	return False
}

// Refine returns what v can be, given whether it equals a constant or a sentinel error.
func Refine(v, constant *Value, isEqual bool) *Value {
	left := make([]*Value, 0, 4)
	for _, choice := range v.Choices() {
		outcomes := equal(choice, constant)
		switch {
		case outcomes&Certainly(isEqual) == 0:
			continue
		case outcomes != Either:
		case constant.Kind == Bool:
			choice = BoolOf(isEqual == (constant.Int == 1))
		case constant.Kind == Nil && !isEqual:
			choice = choice.With(NotNil)
		case isEqual && choice.Kind == Unknown && constant.Kind == Unknown: // a library's sentinel
			choice = choice.With(constant.Flags & NotNil)
		case isEqual && (constant.Kind == Nil || constant.Kind == Sentinel || constant.Type != nil):
			// Other constants are not worth knowing: they would only split the callees' summaries.
			choice = constant
		}
		left = append(left, choice)
	}
	return JoinAll(left).Or(v)
}

// Contains is slices.Contains.
func Contains(slice, v *Value) Truth {
	if !slice.knownLength() {
		return Either
	}
	found := False
	for _, e := range slice.Elems {
		switch Equal(e, v) {
		case True:
			return True
		case Either:
			found = Either
		}
	}
	return found
}

// Arith computes with flags and nesting counters. It leaves alone a sum or a
// difference that might wrap around in the smallest integer types.
func Arith(op token.Token, x, y *Value) *Value {
	if x.Kind != Int || y.Kind != Int {
		return Top
	}
	v := &Value{Kind: Int, Type: x.Type}
	switch op {
	case token.AND:
		v.Int = x.Int & y.Int
	case token.OR:
		v.Int = x.Int | y.Int
	case token.AND_NOT:
		v.Int = x.Int &^ y.Int
	case token.ADD:
		v.Int = x.Int + y.Int
	case token.SUB:
		v.Int = x.Int - y.Int
	}
	mayWrap := v.Int < 0 || v.Int > math.MaxInt8
	if mayWrap && (op == token.ADD || op == token.SUB) {
		return Top
	}
	return v
}
