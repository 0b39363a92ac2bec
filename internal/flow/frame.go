package flow

import (
	"maps"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// A frame follows the paths through one call of a function.
type frame struct {
	*run
	*Index
	// step is the function's place in the chain, or helper.
	step int
	// pointers gives the variables that its parameters point to.
	pointers map[ir.Reg]Variable

	queue []pending
	seen  map[string]bool
	exits []exit
}

// helper is the step of a function that is read because it is given the error.
const helper = -1

type pending struct {
	at    point
	state *state
}

func (r *run) newFrame(fn *program.Func, step int) *frame {
	return &frame{run: r, Index: r.Analysis.Index(fn), step: step, pointers: map[ir.Reg]Variable{}, seen: map[string]bool{}}
}

// bind notes the variables whose addresses a call passes. It aligns the
// arguments at their end, since only they, and not the inputs, may start with a function.
func (f *frame) bind(caller *frame, in *ir.Instr) {
	if !caller.calls(in, f.fn) {
		return
	}
	for i := 1; i <= min(len(in.Args), int(f.fn.Inputs-f.fn.Free)); i++ {
		if v, ok := caller.variable(in.Args[len(in.Args)-i]); ok {
			f.pointers[ir.Reg(int(f.fn.Inputs)-i)] = v
		}
	}
}

// variable returns the variable that a register points to.
func (f *frame) variable(r ir.Reg) (Variable, bool) {
	if v, ok := f.pointers[f.origin(r)]; ok {
		return v, true
	}
	return f.Variable(f.fn, r)
}

func (f *frame) get(st *state, r ir.Reg) fact {
	switch k := f.fn.Const(r); {
	case k == nil:
		return st.regs[r]
	case k.Kind == ir.ConstZero:
		return fact{truth: zero}
	case k.Kind == ir.ConstBool:
		return fact{truth: truthOf(k.Int != 0)}
	}
	return fact{}
}

func (f *frame) enqueue(at point, st *state) {
	if key := st.key(at); !f.seen[key] {
		f.seen[key] = true
		f.queue = append(f.queue, pending{at, st})
	}
}

// drain follows the waiting paths to their ends.
func (f *frame) drain() []exit {
	for ; len(f.queue) > 0; f.queue = f.queue[1:] {
		if f.steps++; f.steps > maxSteps.Value() {
			f.note(Untraced)
			return nil
		}
		f.exec(f.queue[0].at, f.queue[0].state)
	}
	return f.exits
}

// exec runs the rest of a block. One that has no edge and no Return panics.
func (f *frame) exec(at point, st *state) {
	block := &f.fn.Blocks[at.block]
	for ; at.instr < len(block.Instrs); at = at.next() {
		var states []*state
		switch in := f.instr(at); in.Op {
		case ir.If:
			f.branch(at.block, in, st)
			return
		case ir.Return:
			f.leave(at.block, in, st)
			return
		case ir.RunDefers:
			states = f.runDefers(f.defers, at, st)
		case ir.Call, ir.CallValue:
			states = f.callInstr(in, st)
		default:
			if !f.compute(in, st) {
				return
			}
			continue
		}
		if len(states) != 1 {
			for _, st := range states {
				f.enqueue(at.next(), st)
			}
			return
		}
		st = states[0]
	}
	if len(block.Edges) == 1 {
		f.take(block.Edges[0], st)
	}
}

func (f *frame) take(edge ir.Edge, st *state) {
	facts := make([]fact, len(edge.Src))
	for i, r := range edge.Src {
		facts[i] = f.get(st, r)
	}
	// Facts that nothing will read would keep equal paths apart.
	to := int(edge.To)
	maps.DeleteFunc(st.regs, func(r ir.Reg, known fact) bool {
		carriedRound := known.relation != unrelated && f.fn.Blocks[to].InLoop
		return r >= ir.Reg(f.fn.Shared) || f.lastUse[r] < to && !carriedRound
	})
	for i, r := range edge.Dst {
		st.set(r, facts[i])
	}
	if !f.dominates(st.answer, to) {
		st.answer = 0
	}
	// With no visitor, a path that has forgotten the error has nothing more to show.
	forgotten := !st.aware && f.tainted == nil && !anyTells(st.regs) && !anyTells(st.vars)
	if forgotten && f.visit == nil && f.step != helper {
		f.outcome.Succeeds = true
		return
	}
	f.enqueue(point{to, 0}, st)
}

// leave runs a Return. The function's own variables end with it.
func (f *frame) leave(b int, in *ir.Instr, st *state) {
	results := make([]fact, len(in.Args))
	types := f.fn.Symbol.Results
	for i, r := range in.Args {
		results[i] = f.get(st, r)
		switch result := &results[i]; {
		case result.truth == unknown && types[i].IsError() && st.answer == 0 && f.failing(b): // for an earlier failure
			result.truth, result.converted = nonZero, true
		case !st.aware || result.truth == zero:
		case types[i].IsError() && (st.answer != 0 || result.truth == nonZero): // it was made in answer to the failure
			result.converted = result.converted || result.truth == unknown
			result.relation, result.truth = theError, nonZero
		case errorIndex(types) < 0 && *result == fact{}: // such as a status code
			result.relation = byproduct
		}
	}
	maps.DeleteFunc(st.vars, func(v Variable, _ fact) bool { return v.Func == f.fn })
	f.exits = append(f.exits, exit{st, results})
}
