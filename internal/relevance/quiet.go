package relevance

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// conduct is what a function, or one that it calls, may do besides computing its results.
type conduct uint8

const (
	// eventful may add to the trace, or not return.
	eventful conduct = 1 << iota
	// storing may change something that matters through a pointer that it was given.
	storing
)

// Quiet reports whether a call of fn always returns, and adds nothing to the trace.
func (r *Facts) Quiet(fn *program.Func) bool { return r.conduct[fn.ID]&eventful == 0 }

// Stores reports whether fn may change memory that is not its own, other than idle data.
func (r *Facts) Stores(fn *program.Func) bool { return r.conduct[fn.ID]&storing != 0 }

func (r *Facts) findConduct() {
	r.conduct = make([]conduct, len(r.prog.Funcs))
	callers := make([][]*program.Func, len(r.prog.Funcs))
	var queue []*program.Func
	var own []bool
	for _, fn := range r.prog.Funcs {
		own = append(own[:0], make([]bool, len(fn.Regs))...)
		r.conduct[fn.ID] = r.ownConduct(fn, own)
		if r.conduct[fn.ID] != 0 {
			queue = append(queue, fn)
		}
		if r.conduct[fn.ID] == eventful|storing {
			continue
		}
		for in := range fn.Instrs {
			r.callees(fn, in, func(callee *program.Func) { callers[callee.ID] = append(callers[callee.ID], fn) })
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		does := r.conduct[queue[0].ID]
		for _, caller := range callers[queue[0].ID] {
			if r.conduct[caller.ID]&does != does {
				r.conduct[caller.ID] |= does
				queue = append(queue, caller)
			}
		}
	}
}

// ownConduct is that of fn's own instructions. own has room to note which registers point into its own variables.
func (r *Facts) ownConduct(fn *program.Func, own []bool) (does conduct) {
	isOwn := func(reg ir.Reg) bool { return reg >= 0 && own[reg] }
	returns := false
	for in := range fn.Instrs {
		switch in.Op {
		case ir.Return:
			returns = true
		case ir.Alloc, ir.Opaque:
			own[in.Dst[0]] = true
		case ir.FieldAddr, ir.IndexAddr:
			own[in.Dst[0]] = isOwn(in.Args[0])
		case ir.Store, ir.Put:
			if in.Site != ir.None { // the trace has an event for it
				does |= eventful
			}
			if !isOwn(in.Args[0]) && !r.Idle(fn, in.Args[0]) {
				does |= storing
			}
		case ir.Send, ir.Recv, ir.Select, ir.Change, ir.Replica:
			does |= eventful
		case ir.Call, ir.CallValue:
			does |= r.callConduct(fn, in, isOwn)
		}
	}
	if !returns {
		does |= eventful
	}
	return does
}

func (r *Facts) callConduct(fn *program.Func, in *ir.Instr, isOwn func(ir.Reg) bool) conduct {
	if in.Op == ir.CallValue || in.Mode == ir.Go {
		return eventful | storing
	}
	sym := fn.Package.Symbols[in.Aux]
	switch {
	case sym.Marks != 0 || sym.Writes:
		return eventful | storing
	case sym.Followed():
		return 0
	case !r.isQuietCall(fn, in, sym):
		return eventful | storing
	case sym.Op.Kind == model.Inert:
		return 0
	}
	mayChange := func(arg ir.Reg) bool {
		t := fn.Type(arg)
		return t != nil && !t.IsScalar() && !t.IsError() && !isOwn(arg) && !r.Idle(fn, arg)
	}
	if slices.ContainsFunc(in.Args, mayChange) {
		return storing
	}
	return 0
}

// isQuietCall reports whether a call of code outside the program emits no event, and calls nothing back.
func (r *Facts) isQuietCall(fn *program.Func, in *ir.Instr, sym *program.Symbol) bool {
	if len(in.Args) > 0 && isTextBuilder(fn.Type(in.Args[0])) && sym.Op.Kind != model.Emit {
		return true
	}
	switch sym.Op.Kind {
	case model.Inert, model.Format, model.Concat, model.Join, model.Replace, model.Same,
		model.Fail, model.Wrap, model.Is, model.Contains, model.True, model.Background:
		return !sym.Op.Reads
	case model.Unlisted:
		if sym.Abstract {
			return fn.Type(in.Args[0]).IsError()
		}
		callsBack := func(t *program.Type) bool { return t.IsContext() || t.HasFuncs() || t.MayHold() }
		return len(sym.Results) > 0 && !slices.ContainsFunc(sym.Params, callsBack) // with no result, it may be one that exits
	}
	return false
}
