package flow

import "github.com/rolint/rolint/internal/ir"

// compute runs an instruction that is no call, and reports whether the path can be followed further.
func (f *frame) compute(in *ir.Instr, st *state) bool {
	arg := func(i int) fact { return f.get(st, in.Args[i]) }
	var result fact
	switch in.Op {
	case ir.Store:
		return f.store(in.Args[0], arg(1), st)
	case ir.Put, ir.Send, ir.Select:
		if f.blend(st, in.Args).tells() {
			f.note(Stored)
			return in.Op == ir.Put // nobody knows what a receiver does about it
		}
	case ir.Alloc:
		delete(st.vars, Variable{f.fn, in.Dst[0]})
	case ir.Load:
		result = f.load(in, st)
	case ir.FieldAddr, ir.Field:
		result = f.field(in, arg(0))
	case ir.Copy:
		result = arg(0)
	case ir.Tag:
		result = arg(0)
		result.truth, result.typ = nonZero, f.fn.Package.Types[in.Aux]
		if result.tells() && f.fn.Type(in.Dst[0]).IsError() {
			result.relation = theError
		}
	case ir.Assert:
		if arg(0).tells() {
			assign(st, in, []fact{{relation: derived}, hasType(arg(0), f.fn.Package.Types[in.Aux])})
			return true
		}
	case ir.Equal:
		result = equal(arg(0), arg(1))
		if result.tells() && f.namesNoRows(in.Args) {
			result.truth = zero
		}
	case ir.Not:
		result = fact{relation: arg(0).relation, truth: arg(0).truth.not()}
	case ir.List:
		result = f.list(in, st)
	default:
		result = f.blend(st, in.Args)
	}
	assign(st, in, []fact{result})
	return true
}

// blend returns what is known of a value that is computed from some others.
func (f *frame) blend(st *state, regs []ir.Reg) (blended fact) {
	for _, r := range regs {
		switch known := f.get(st, r); {
		case known.tells():
			return fact{relation: derived}
		case known.relation == byproduct:
			blended.relation = byproduct
		}
	}
	return blended
}

// list keeps the identity of the errors among variadic arguments, for a call that wraps them.
func (f *frame) list(in *ir.Instr, st *state) fact {
	result := f.blend(st, in.Args)
	for _, r := range in.Args {
		if elem := f.get(st, r); elem.truth == nonZero && f.fn.Type(f.origin(r)).IsError() {
			result = wrapBoth(result, elem)
		}
	}
	return result
}

func (f *frame) load(in *ir.Instr, st *state) fact {
	from := in.Args[0]
	if v, ok := f.variable(from); ok {
		return st.vars[v]
	}
	if k := f.fn.Const(from); k != nil && k.Kind == ir.ConstGlobal && f.fn.Type(in.Dst[0]).IsError() {
		return fact{truth: nonZero, sentinel: f.fn.Package.Slots[k.Int]}
	}
	return f.get(st, from) // the fact about a field's address is about the field
}

// field returns what is known of a field of a struct.
func (f *frame) field(in *ir.Instr, of fact) fact {
	slot := f.fn.Package.Slots[in.Aux]
	if v := f.tainted; v != nil && slot.Owner == v && slot.Type.IsError() {
		return f.assumedError()
	}
	switch {
	case slot.Type.IsError() && of.tells():
		return fact{relation: theError, truth: nonZero, converted: of.relation != carrier}
	case of.relation == carrier || of.relation == byproduct:
		return fact{relation: byproduct}
	case of.tells():
		return fact{relation: derived}
	}
	return fact{}
}

// store runs a Store. A path cannot be followed once the error is in memory
// that others share, since any later test may be of it.
func (f *frame) store(to ir.Reg, value fact, st *state) bool {
	if v, ok := f.variable(to); ok {
		put(st.vars, v, value)
		f.outcome.Assigned = f.outcome.Assigned || value.tells()
		return true
	}
	if !value.tells() {
		return true
	}
	f.note(Stored)
	part := f.Def(to)
	if part == nil || part.Op != ir.FieldAddr && part.Op != ir.IndexAddr {
		return false
	}
	whole := f.Def(part.Args[0])
	if whole == nil || whole.Op != ir.Alloc {
		return false
	}
	// It is being wrapped in a new struct.
	st.set(part.Args[0], fact{relation: derived, truth: nonZero})
	st.vars[Variable{f.fn, part.Args[0]}] = fact{relation: derived}
	return true
}

// branch takes the edges that the condition allows.
func (f *frame) branch(b int, in *ir.Instr, st *state) {
	cond := f.get(st, in.Args[0])
	if cond.relation == byproduct && cond.truth == unknown && f.visit != nil {
		return
	}
	edges := f.fn.Blocks[b].Edges
	for i, edge := range edges {
		if cond.truth == truthOf(i == 0).not() {
			continue
		}
		next := st.clone()
		if cond.tells() {
			f.note(Tested)
			if cond.truth == unknown || !f.idle(edge, edges[1-i]) {
				f.note(Handled)
			}
			next.Tested, next.aware = true, true
			if next.answer == 0 && len(f.entries[edge.To]) == 1 {
				next.answer = int(edge.To)
			}
			next.Examined = next.Examined || cond.relation == derived
			next.Expected = next.Expected || cond.truth == unknown
		}
		f.refine(in, i == 0, next)
		f.take(edge, next)
	}
}

// refine notes what a branch proves about another error.
func (f *frame) refine(in *ir.Instr, taken bool, st *state) {
	subject, address := in.Args[1], in.Args[3]
	known := f.get(st, subject)
	if !f.fn.Type(subject).IsError() || known.truth != unknown || f.get(st, in.Args[2]).truth != zero {
		return
	}
	if isNil := taken == (ir.Test(in.Aux) == ir.IsEqual); isNil {
		known = fact{truth: zero}
	} else {
		known.truth, known.converted = nonZero, true
	}
	st.set(subject, known)
	if v, ok := f.variable(address); ok {
		st.vars[v] = known
	}
}
