package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// Effects are things that a function, or one that it reaches, may do.
type Effects uint8

const (
	// Acquires starts a hold, or uses a replica.
	Acquires Effects = 1 << iota
	// UsesHandles has a handle in a register, or looks into a context.
	UsesHandles
	// OpensScope applies a propagation mode.
	OpensScope
	// ChoosesBackend calls an interface that rival backends implement.
	ChoosesBackend
)

// Does reports whether a function may do something.
func (w *Wiring) Does(fn *program.Func, d Effects) bool { return w.effects[fn.ID]&d != 0 }

// calls is the call graph, by function ID. A function counts as a caller of the
// function values that it makes.
type calls struct {
	callees, callers [][]*program.Func
	called           []bool // some call can reach it
	taken            []bool // it is used as a value
	effects          []Effects
	targets          map[*ir.Instr][]*program.Func // of calls through interfaces and function values
}

func newCalls(prog *program.Program) calls {
	n := len(prog.Funcs)
	return calls{
		callees: make([][]*program.Func, n), callers: make([][]*program.Func, n),
		called: make([]bool, n), taken: make([]bool, n), effects: make([]Effects, n),
		targets: map[*ir.Instr][]*program.Func{},
	}
}

// link adds a call. One that is not direct goes through a function value, and
// has no say in the order of roots, or every callback would follow every wrapper.
func (c *calls) link(caller, callee *program.Func, direct bool) {
	if direct {
		c.callees[caller.ID] = append(c.callees[caller.ID], callee)
	}
	c.callers[callee.ID] = append(c.callers[callee.ID], caller)
}

func (c *calls) noteTarget(site callSite, callee *program.Func) {
	static := site.in.Op == ir.Call && site.fn.Package.Symbols[site.in.Aux].Body == callee
	if !static {
		c.targets[site.in] = append(c.targets[site.in], callee)
	}
}

// Targets lists the functions that a call through an interface or a function value can enter. It may repeat them.
func (w *Wiring) Targets(call *ir.Instr) []*program.Func { return w.targets[call] }

// touch notes a use of a field or variable.
func (c *calls) touch(fn *program.Func, slot *program.Slot) {
	if slot.Replica {
		c.effects[fn.ID] |= Acquires
	}
}

// summarise passes each function's effects on to its callers.
func (w *Wiring) summarise() {
	readOnly := slices.ContainsFunc(w.tokens, tokenInfo.mayRefuseWrites)
	for _, job := range w.jobs {
		for _, worker := range job.channel.Receivers {
			w.link(job.sender, worker, false)
		}
	}
	var queue []*program.Func
	for _, fn := range w.prog.Funcs {
		if fn.Symbol.Marks&ir.ReadOnly != 0 || readOnly && slices.ContainsFunc(w.regs[fn.ID], w.readOnlyPool) {
			w.effects[fn.ID] |= Acquires
		}
		if slices.ContainsFunc(fn.Regs, func(t ir.TypeID) bool { return fn.Package.Types[t].RunsSQL() || fn.Package.Types[t].Role.Handle() }) {
			w.effects[fn.ID] |= UsesHandles
		}
		if w.effects[fn.ID] != 0 {
			queue = append(queue, fn)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, caller := range w.callers[queue[0].ID] {
			if d := w.effects[queue[0].ID]; w.effects[caller.ID]&d != d {
				w.effects[caller.ID] |= d
				queue = append(queue, caller)
			}
		}
	}
}

func (w *Wiring) readOnlyPool(n node) bool {
	return w.contains(n, tokenInfo.mayRefuseWrites)
}

// Roots returns the functions that can come to hold a connection or a replica,
// callers before their callees.
func (w *Wiring) Roots() []*program.Func {
	seen := make([]bool, len(w.prog.Funcs))
	var order []*program.Func
	var visit func(*program.Func)
	visit = func(fn *program.Func) {
		if !seen[fn.ID] && w.Does(fn, Acquires) {
			seen[fn.ID] = true
			for _, callee := range w.callees[fn.ID] {
				visit(callee)
			}
			order = append(order, fn)
		}
	}
	for _, fn := range slices.Backward(w.prog.Funcs) {
		visit(fn)
	}
	slices.Reverse(order)
	return order
}

// Taken reports whether a function is used as a value.
func (w *Wiring) Taken(fn *program.Func) bool { return w.taken[fn.ID] }
