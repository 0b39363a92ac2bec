package effects

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// newError returns the result of a Fail, which may wrap the errors that it is given.
func (c *call) newError() *value.Value {
	errs := c.errors()
	format := c.param(isString)
	if c.sym.Variadic && format != nil && format.May(mayWrap) {
		operands, known := c.variadic()
		if !known {
			return value.NonNil
		}
		errs = append(errs, slices.DeleteFunc(slices.Clone(operands), isNoError)...)
	}
	return value.WrapErrors(errs)
}

// mayWrap reports whether a format may have the verb %w.
func mayWrap(format *value.Value) bool {
	text := format.Spelling()
	return value.HasHole(text) || strings.Contains(text, "%w")
}

// isNoError reports whether an operand of a format has a type that cannot be an error.
func isNoError(v *value.Value) bool {
	return !v.May(func(v *value.Value) bool { return v.Tag == nil || v.Tag.Named || v.Tag.Kind == ir.Pointer })
}

// wrappedError returns an error that is nil only if all those among the arguments are.
func (c *call) wrappedError() *value.Value {
	errs := c.errors()
	is := func(isNil value.Truth) bool {
		return slices.ContainsFunc(errs, func(err *value.Value) bool { return err.IsNil() == isNil })
	}
	switch {
	case is(value.False):
		return value.WrapErrors(errs)
	case is(value.Either):
		return value.Join(value.WrapErrors(errs), value.NilValue, value.MaxChoices)
	}
	return value.NilValue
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

var libraryErrors = guess.New("library-errors", guess.Hides,
	"The error of a database call that has no callback and no hooks is none of the program's own sentinel errors.")

// withLibraryErrors says of a database call's error that the library made it.
func (c *call) withLibraryErrors(forks []fork) []fork {
	i := slices.IndexFunc(c.sym.Results, (*program.Type).IsError)
	if i < 0 || c.runsProgramCode() || !libraryErrors.On() {
		return forks
	}
	for j, k := range forks {
		results := make([]*value.Value, len(c.sym.Results))
		copy(results, k.Results)
		if k.Result(i).Kind == value.Unknown {
			results[i] = k.Result(i).With(value.Anonymous)
		}
		forks[j].Results = results
	}
	return forks
}

// runsProgramCode reports whether an error of the program's own can come back through a call.
func (c *call) runsProgramCode() bool {
	return len(c.functions()) > 0 || c.op.Hooks != nil || c.op.With != ""
}
