package relevance

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// Data is what can never lead to a connection or a function: numbers, strings, and
// containers of those. It is decisive if it can flow to a branch, an index, or a
// library's row that reads it, as SQL or an option. As in the wiring, a pointer or
// a container stands for what is in it, and a field is one place in all its objects.

// A node is a register, a slot or a result.
type node = int32

type data struct {
	firstReg, firstResult []node // by function; slots come first
	decisive              []bool
	isData                []int8 // by type: 1 yes, -1 no

	// The edges are a linked list for each node: if it is decisive, so are these.
	head  []int32
	edges []edge
	queue []node
}

type edge struct {
	to   node
	next int32
}

// IsData reports whether values of a type are only data.
func (r *Facts) IsData(t *program.Type) bool {
	if t == nil || t.ID < 0 {
		return false
	}
	if r.isData[t.ID] == 0 {
		r.isData[t.ID] = -1 // t may contain itself
		if r.findIsData(t) {
			r.isData[t.ID] = 1
		}
	}
	return r.isData[t.ID] > 0
}

func (r *Facts) findIsData(t *program.Type) bool {
	switch {
	case isTextBuilder(t):
		return true
	case t.HasRole():
		return false
	case t.IsScalar() || t.Kind == ir.Other:
		return true
	case t.Kind == ir.Pointer, t.Kind == ir.Slice, t.Kind == ir.Array, t.Kind == ir.Map:
		return r.IsData(t.Elem)
	}
	return false
}

// isTextBuilder reports whether t builds plain strings, as strings.Builder does.
func isTextBuilder(t *program.Type) bool {
	return t.IsStatement() && t.Mutable && (t.Pkg == "strings" || t.Pkg == "bytes")
}

// Idle reports whether a register has data that decides nothing.
func (r *Facts) Idle(fn *program.Func, reg ir.Reg) bool {
	return reg >= 0 && !r.decisive[r.firstReg[fn.ID]+node(reg)] && r.IsData(fn.Type(reg))
}

// Decisive reports whether the data in a register, which may be an interface, can decide something.
func (r *Facts) Decisive(fn *program.Func, reg ir.Reg) bool {
	return r.decisive[r.firstReg[fn.ID]+node(reg)]
}

// IdleSlot reports whether a field or variable has data that decides nothing.
func (r *Facts) IdleSlot(slot *program.Slot) bool { return !r.decisive[slot.ID] && r.IsData(slot.Type) }

// IdleResult reports whether a result has data that decides nothing in any caller.
func (r *Facts) IdleResult(fn *program.Func, i int) bool {
	results := fn.Symbol.Results
	return i < len(results) && !r.decisive[r.firstResult[fn.ID]+node(i)] && r.IsData(results[i])
}

func (r *Facts) findDecisive() {
	r.isData = make([]int8, len(r.prog.Types))
	count := node(len(r.prog.Slots))
	for _, fn := range r.prog.Funcs {
		r.firstReg = append(r.firstReg, count)
		r.firstResult = append(r.firstResult, count+node(len(fn.Regs)))
		count += node(len(fn.Regs) + len(fn.Symbol.Results))
	}
	r.decisive, r.head, r.edges = make([]bool, count), make([]int32, count), make([]edge, 1, count+1)
	for _, slot := range r.prog.Slots {
		if slot.Index != ir.None && (slot.Owner == nil || slot.Owner.Package == nil) { // a library's row may read it
			r.decide(slot.ID)
		}
	}
	for _, fn := range r.prog.Funcs {
		r.constrain(fn)
	}
	for len(r.queue) > 0 {
		n := r.queue[len(r.queue)-1]
		r.queue = r.queue[:len(r.queue)-1]
		for e := r.head[n]; e != 0; e = r.edges[e].next {
			r.decide(r.edges[e].to)
		}
	}
	r.head, r.edges = nil, nil
}

const noNode node = -1

func (r *Facts) node(fn *program.Func, reg ir.Reg) node {
	if reg >= 0 {
		return r.firstReg[fn.ID] + node(reg)
	}
	k := fn.Const(reg)
	if k != nil && k.Kind == ir.ConstGlobal {
		return fn.Package.Slots[k.Int].ID
	}
	return noNode
}

func (r *Facts) decide(n node) {
	if n != noNode && !r.decisive[n] {
		r.decisive[n] = true
		r.queue = append(r.queue, n)
	}
}

// flow records that what is in from goes to to.
func (r *Facts) flow(from, to node) {
	if from != noNode && to != noNode {
		r.edges = append(r.edges, edge{from, r.head[to]})
		r.head[to] = int32(len(r.edges) - 1)
	}
}

// assign is flow for a value of type t. If that is shared and not copied, what is stored through either is in both.
func (r *Facts) assign(from, to node, t *program.Type) {
	if t == nil || !r.carriesData(t) {
		return
	}
	r.flow(from, to)
	for range 4 { // a type may be its own element
		if t.Kind == ir.Pointer || t.Kind == ir.Map {
			r.flow(to, from)
			return
		}
		if t.Elem != nil {
			t = t.Elem
		}
	}
}

// carriesData reports whether a value of the type can have data in it other than in a field.
func (r *Facts) carriesData(t *program.Type) bool {
	for range 4 { // a type may be its own element
		if t.Kind == ir.Interface || t.Kind == ir.Param || t.HasRole() || r.IsData(t) {
			return !t.IsError() && !t.IsContext()
		}
		if t.Elem == nil {
			return false
		}
		t = t.Elem
	}
	return true
}

func (r *Facts) constrain(fn *program.Func) {
	for _, b := range fn.Blocks {
		for i := range b.Instrs {
			r.instr(fn, &b.Instrs[i])
		}
		for _, e := range b.Edges {
			for i, dst := range e.Dst {
				r.assign(r.node(fn, e.Src[i]), r.node(fn, dst), fn.Type(dst))
			}
		}
	}
}

func (r *Facts) instr(fn *program.Func, in *ir.Instr) {
	arg := func(i int) node { return r.node(fn, in.Args[i]) }
	dst := func() node { return r.node(fn, in.Dst[0]) }
	switch in.Op {
	case ir.If:
		r.decide(arg(0))
	case ir.FieldAddr, ir.Field:
		r.assign(fn.Package.Slots[in.Aux].ID, dst(), fn.Type(in.Dst[0]))
	case ir.Store, ir.Put, ir.Send:
		r.assign(arg(1), arg(0), fn.Type(in.Args[1]))
	case ir.Index, ir.IndexAddr:
		r.assign(arg(0), dst(), fn.Type(in.Dst[0]))
		if len(in.Dst) > 1 {
			r.flow(arg(0), r.node(fn, in.Dst[1]))
		}
		if len(in.Args) > 1 && r.IsData(fn.Type(in.Args[0])) {
			r.flow(arg(1), dst())
		} else if len(in.Args) > 1 {
			r.decide(arg(1))
		}
	case ir.Load, ir.Copy, ir.Assert, ir.SliceOf, ir.Recv, ir.Replica:
		r.assign(arg(0), dst(), fn.Type(in.Dst[0]))
		if in.Op == ir.Assert && in.Dst[0] != ir.Blank && !fn.Type(in.Dst[0]).IsScalar() {
			r.decide(dst()) // it may point to a variable that is decisive
		}
		if in.Op == ir.Copy {
			r.convert(fn.Type(in.Args[0]), fn.Type(in.Dst[0]))
		}
	case ir.Tag:
		t := fn.Package.Types[in.Aux]
		r.assign(arg(0), dst(), t)
		if t.Named && t.IsScalar() { // such as a context's key, or an error that is compared
			r.decide(arg(0))
		}
	case ir.List, ir.Append:
		for i, elem := range in.Args {
			r.assign(arg(i), dst(), fn.Type(elem))
		}
	case ir.Closure:
		r.closure(fn, in)
	case ir.Call, ir.CallValue:
		r.call(fn, in)
	case ir.Return:
		for i := range min(len(in.Args), len(fn.Symbol.Results)) {
			r.assign(arg(i), r.firstResult[fn.ID]+node(i), fn.Symbol.Results[i])
		}
	default:
		for i := range in.Args {
			if len(in.Dst) > 0 {
				r.flow(arg(i), dst())
			}
		}
	}
}

// convert joins the fields of two struct types, when a value of one becomes a value of the other.
func (r *Facts) convert(from, to *program.Type) {
	if from == nil || to == nil || from.Deref() == to.Deref() {
		return
	}
	for _, f := range from.Deref().Fields {
		for _, g := range to.Deref().Fields {
			if f.Index == g.Index {
				r.flow(f.ID, g.ID)
				r.flow(g.ID, f.ID)
			}
		}
	}
}

func (r *Facts) closure(fn *program.Func, in *ir.Instr) {
	body := fn.Package.Symbols[in.Aux].Body
	for i, bound := range in.Args {
		if body != nil && i < int(body.Inputs) {
			r.assign(r.node(fn, bound), r.node(body, ir.Reg(i)), fn.Type(bound))
		} else {
			r.decide(r.node(fn, bound))
		}
	}
}

func (r *Facts) call(fn *program.Func, in *ir.Instr) {
	targets := r.targets(fn, in)
	for _, callee := range targets {
		// The last arguments go with the last inputs, whatever is bound before them.
		skip := int(callee.Inputs) - len(in.Args)
		for i, arg := range in.Args {
			isCallee := i == 0 && in.Op == ir.CallValue
			if skip+i >= int(callee.Free) && !isCallee {
				r.assign(r.node(fn, arg), r.node(callee, ir.Reg(skip+i)), fn.Type(arg))
			}
		}
		for i, dst := range in.Dst[:min(len(in.Dst), len(callee.Symbol.Results))] {
			r.assign(r.firstResult[callee.ID]+node(i), r.node(fn, dst), fn.Type(dst))
		}
	}
	if in.Op == ir.CallValue {
		if len(targets) == 0 { // such as a library's method value
			r.decideAll(fn, in.Args)
		}
		return
	}
	sym := fn.Package.Symbols[in.Aux]
	if !sym.Followed() {
		r.library(fn, in, sym)
	}
}

func (r *Facts) decideAll(fn *program.Func, regs []ir.Reg) {
	for _, reg := range regs {
		r.decide(r.node(fn, reg))
	}
}

// library adds what a call of code outside the program does with its data.
func (r *Facts) library(fn *program.Func, in *ir.Instr, sym *program.Symbol) {
	switch sym.Op.Kind {
	case model.Inert, model.Slow, model.Exit, model.Fail, model.Wrap, model.Lock, model.Wait, model.Timer:
		return
	case model.Format, model.Concat, model.Join, model.Replace, model.Same, model.Contains, model.Get, model.Set, model.Emit:
		r.mix(fn, in)
		return
	case model.Unlisted:
		if !sym.Abstract && model.LibraryOf(sym.Pkg) == nil {
			return
		}
	}
	if len(in.Args) > 0 && isTextBuilder(fn.Type(in.Args[0])) || len(sym.Results) == 1 && isTextBuilder(sym.Results[0]) {
		r.mix(fn, in)
		return
	}
	if sym.Op.Kind == model.Unlisted && !mayTakeSQL(fn, in, sym) {
		return
	}
	args := in.Args
	if takesParameters(sym) {
		args = args[:len(args)-1]
	}
	r.decideAll(fn, args)
}

// mix is for a call that computes its results, and its first argument, from all its arguments.
func (r *Facts) mix(fn *program.Func, in *ir.Instr) {
	for _, arg := range in.Args {
		r.flow(r.node(fn, arg), r.node(fn, in.Args[0]))
		for _, dst := range in.Dst {
			r.flow(r.node(fn, arg), r.node(fn, dst))
		}
	}
}

// mayTakeSQL reports whether a call with no row may get one from the handle that it is made on.
func mayTakeSQL(fn *program.Func, in *ir.Instr, sym *program.Symbol) bool {
	return sym.Abstract && len(in.Args) > 0 && (fn.Type(in.Args[0]).RunsSQL() || fn.Type(in.Args[0]).HasRole())
}

// takesParameters reports whether a function's last argument has the values for the SQL in an earlier one.
func takesParameters(sym *program.Symbol) bool {
	if !sym.Variadic || sym.Op.With != "" || sym.Params[len(sym.Params)-1].Elem.Name != "interface{}" {
		return false
	}
	n := len(sym.Params)
	return n > 1 && sym.Op.Arg == 0 && sym.Params[n-2].Kind == ir.String
}
