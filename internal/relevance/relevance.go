// Package relevance works out what the interpreter can do without. Most of a
// program's constants go into messages and rows, and most of its functions do
// nothing that a rule looks for. Knowing which lets more calls share a summary,
// and spares others from being run, whatever their number or size.
//
// It answers three questions, each without regard to the order of statements:
// which data can decide something (data.go), which functions are quiet (quiet.go),
// and which fields a function can get at (touches.go). The wiring supplies the calls.
package relevance

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/wiring"
)

// Facts are the answers for one program.
type Facts struct {
	prog   *program.Program
	wiring *wiring.Wiring

	data
	conduct []conduct // by function
	touches
	lazy []bool // by slot
}

// Find analyses a program.
func Find(prog *program.Program, w *wiring.Wiring) *Facts {
	r := &Facts{prog: prog, wiring: w}
	r.findDecisive()
	r.findConduct()
	r.findLazy()
	r.prepareTouches()
	return r
}

// callees calls visit with each function of the program that an instruction may run:
// its targets, and the callbacks that it hands to a library.
func (r *Facts) callees(fn *program.Func, in *ir.Instr, visit func(*program.Func)) {
	if in.Op != ir.Call && in.Op != ir.CallValue {
		return
	}
	for _, callee := range r.targets(fn, in) {
		visit(callee)
	}
	if in.Op == ir.CallValue || fn.Package.Symbols[in.Aux].Followed() {
		return
	}
	for _, arg := range in.Args {
		set := r.wiring.At(fn, arg)
		if set == nil {
			continue
		}
		for _, callback := range set.Funcs {
			if callback.Body != nil {
				visit(callback.Body)
			}
		}
	}
}

// targets returns the functions of the program that a call may enter.
func (r *Facts) targets(fn *program.Func, in *ir.Instr) []*program.Func {
	if in.Op == ir.Call {
		sym := fn.Package.Symbols[in.Aux]
		if sym.Followed() {
			return r.prog.Funcs[sym.Body.ID : sym.Body.ID+1]
		}
	}
	return r.wiring.Targets(in)
}
