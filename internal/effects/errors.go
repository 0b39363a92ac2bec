package effects

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/value"
)

// wrappedError returns an error that is nil only if all those among the arguments are.
func (c *call) wrappedError() *value.Value {
	result := value.NilValue
	for _, err := range c.errors() {
		switch err.IsNil() {
		case value.False:
			return value.NonNil
		case value.Either:
			result = value.Top
		}
	}
	return result
}

// errors lists the arguments that are errors, and the elements of those that are slices of errors.
func (c *call) errors() (errs []*value.Value) {
	for t, v := range c.params {
		switch {
		case t.IsError():
			errs = append(errs, v)
		case t.Kind == ir.Slice && t.Elem.IsError() && v.Kind != value.Nil:
			errs = append(errs, v.Elems...)
			if !v.IsWholeList() {
				errs = append(errs, value.Top)
			}
		}
	}
	return errs
}
