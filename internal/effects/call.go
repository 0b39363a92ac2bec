package effects

import (
	"iter"
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// A call is one of code outside the program. This file finds its parts by type.
type call struct {
	*interp.Call
	sym  *program.Symbol
	op   *model.Op
	args []*value.Value // the receiver first
}

func isHandle(t *program.Type) bool { return t.Role.Handle() }
func isString(t *program.Type) bool { return t.Kind == ir.String }
func isAny(t *program.Type) bool    { return t != nil && t.Name == "interface{}" }

func (c *call) hasReceiver() bool { return len(c.args) > len(c.sym.Params) }

// params yields the arguments after the receiver, with their declared types.
func (c *call) params(yield func(*program.Type, *value.Value) bool) {
	skip := len(c.args) - len(c.sym.Params)
	for i, t := range c.sym.Params {
		if skip+i >= 0 && !yield(t, c.args[skip+i]) {
			return
		}
	}
}

// param returns the first argument whose declared type passes a test, or nil.
func (c *call) param(test func(*program.Type) bool) *value.Value {
	for t, v := range c.params {
		if test(t) {
			return v
		}
	}
	return nil
}

func (c *call) takesContext() bool { return c.param((*program.Type).IsContext) != nil }

func (c *call) context() *value.Value { return c.param((*program.Type).IsContext).Or(value.Top) }

// functions returns the arguments that are functions, and the functions in those that are lists.
func (c *call) functions() (fns []*value.Value) {
	for t, v := range c.params {
		switch {
		case t.Kind == ir.Function || v.IsClosure():
			fns = append(fns, v)
		case v.Kind == value.List:
			for _, e := range v.Elems {
				if e.IsClosure() {
					fns = append(fns, e)
				}
			}
		}
	}
	return fns
}

// variadic returns the elements of the last argument, and whether they are all known.
func (c *call) variadic() ([]*value.Value, bool) {
	if !c.sym.Variadic || len(c.args) == 0 {
		return nil, true
	}
	last := c.args[len(c.args)-1]
	if last.IsWholeList() {
		return last.Elems, true
	}
	return nil, last.Kind == value.Nil
}

// stringArg returns the nth argument that may be a string.
func (c *call) stringArg(n int) *value.Value {
	for t, v := range c.params {
		switch {
		case c.sym.Variadic && t == c.sym.Params[len(c.sym.Params)-1]:
			rest, _ := c.variadic()
			if n < len(rest) {
				return rest[n]
			}
		case isString(t) || isAny(t):
			if n == 0 {
				return v
			}
			n--
		}
	}
	return value.Top
}

// argumentsOf yields the arguments, and the elements of the last, that have a "path.Type".
func (c *call) argumentsOf(typ string) iter.Seq2[*value.Value, *program.Type] {
	is := func(t *program.Type) bool {
		return t != nil && (t.Name == typ || model.Unversioned(t.Pkg)+"."+t.Base == typ)
	}
	return func(yield func(*value.Value, *program.Type) bool) {
		rest, _ := c.variadic()
		for _, v := range slices.Concat(rest, c.args) {
			if is(v.Tag) && !yield(v, v.Tag) {
				return
			}
		}
		for t, v := range c.params {
			if is(t) && !yield(v, t) {
				return
			}
		}
	}
}

// argumentOf returns the first of argumentsOf, or nil.
func (c *call) argumentOf(typ string) (*value.Value, *program.Type) {
	for v, t := range c.argumentsOf(typ) {
		return v, t
	}
	return nil, nil
}

// hasConstant reports whether some argument of a type is the given string.
func (c *call) hasConstant(typ, text string) bool {
	for v := range c.argumentsOf(typ) {
		if v.Kind == value.Text && v.Text == text {
			return true
		}
	}
	return false
}

// handleResult returns the type of the first result that is a handle, or nil.
func (c *call) handleResult() *program.Type {
	i := slices.IndexFunc(c.sym.Results, isHandle)
	if i < 0 {
		return nil
	}
	return c.sym.Results[i]
}

// returning gives results in which the first whose type passes a test is v.
func (c *call) returning(v *value.Value, test func(*program.Type) bool) []*value.Value {
	results := make([]*value.Value, len(c.sym.Results))
	i := slices.IndexFunc(c.sym.Results, test)
	if i >= 0 {
		results[i] = v
	}
	return results
}

// withError sets the error among results, which may be nil.
func (c *call) withError(results []*value.Value, err *value.Value) []*value.Value {
	i := slices.IndexFunc(c.sym.Results, (*program.Type).IsError)
	if i < 0 {
		return results
	}
	if results == nil {
		results = make([]*value.Value, len(c.sym.Results))
	}
	results[i] = err
	return results
}

// success gives the results of a call that returns a handle and no error.
func (c *call) success(h *value.Value) []*value.Value {
	return c.withError(c.returning(h, isHandle), value.NilValue)
}

// failure gives the results of a call that returns an error.
func (c *call) failure() []*value.Value { return c.withError(nil, value.NonNil) }

// usesError reports whether the call's error goes anywhere.
func (c *call) usesError() bool {
	i := slices.IndexFunc(c.sym.Results, (*program.Type).IsError)
	return 0 <= i && i < len(c.Instr.Dst) && c.Instr.Dst[i] != ir.Blank
}
