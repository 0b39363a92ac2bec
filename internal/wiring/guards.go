package wiring

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// One generated function puts every conditional hook of a program under its condition, so
// inside it each hook would seem to have them all. The pair is therefore read at the call.

// A Guarded is middleware that runs only if a condition holds.
type Guarded struct {
	When  Condition
	inner node
}

// A Condition is one call of a [model.Guard]. The zero value is undecided.
type Condition struct {
	model.Guard
	// Parts are the operands of a test that combines conditions.
	Parts []Condition
	// Operands are those of any other: constants of Package, or nil where they are not known.
	Operands []*ir.Const
	Package  *program.Package
}

// Inner returns the middleware that is under the condition.
func (w *Wiring) Inner(g *Guarded) *Set { return w.setOf(g.inner) }

// guard adds a Guarded to the result of a call that puts middleware under a condition.
func (w *Wiring) guard(site callSite, args []node) {
	sym := site.fn.Package.Symbols[site.in.Aux]
	wraps := len(sym.Params) > 0 && sym.Params[0].IsMiddleware() && len(site.in.Dst) == 1
	if !wraps || site.fn.Generated() {
		return
	}
	lib := model.LibraryOf(sym.Params[0].Pkg)
	when := conditionOf(site.fn, site.in, lib)
	if when.Test != model.Undecided {
		w.put(w.reg(site.fn, site.in.Dst[0]), tokenInfo{guarded: &Guarded{When: when, inner: args[0]}})
	}
}

// conditionOf reads the condition that an instruction, which may be nil, makes.
func conditionOf(fn *program.Func, in *ir.Instr, lib *model.Library) Condition {
	if in == nil || in.Op != ir.Call {
		return Condition{}
	}
	sym := fn.Package.Symbols[in.Aux]
	guard, listed := lib.Guards[sym.Name]
	if !listed || sym.Recv != "" || sym.Body == nil || !sym.Body.Generated() {
		return Condition{}
	}
	c := Condition{Guard: guard, Package: fn.Package}
	for _, r := range operandsOf(fn, in, sym) {
		if guard.Test == model.AllOf || guard.Test == model.AnyOf {
			c.Parts = append(c.Parts, conditionOf(fn, definition(fn, r), lib))
		} else {
			c.Operands = append(c.Operands, fn.Const(r))
		}
	}
	return c
}

// operandsOf lists a call's arguments other than middleware. ir.Blank stands for a list that is not known.
func operandsOf(fn *program.Func, in *ir.Instr, sym *program.Symbol) (operands []ir.Reg) {
	for i, t := range sym.Params {
		switch {
		case t.IsMiddleware():
		case t.Kind == ir.Slice:
			list, known := elements(fn, in.Args[i])
			if !known {
				list = []ir.Reg{ir.Blank}
			}
			operands = append(operands, list...)
		default:
			operands = append(operands, in.Args[i])
		}
	}
	return operands
}
