package interp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// An env is what a function inherits from its callers besides its arguments.
type env struct {
	escaped bool             // see frame.escaped
	backend *program.Package // the storage backend in use
}

// A summary is an activation with its inputs and its ways to return. In an
// outcome's heap the cells that were passed come first, then new ones.
type summary struct {
	act    *trace.Activation
	env    env
	inputs []*value
	heap   []*value

	outcomes []fork
	done     bool // the outcomes are complete
}

// A variantGroup is the activations that would be one at the next lower detail.
type variantGroup struct {
	key    string
	detail detail
}

// maxVariants is the size at which a group takes no more, and calls pass less.
var maxVariants = [...]int{options: 48, full: 6}

// enter calls a function of the program.
func (f *frame) enter(c *call, st *state, fn *program.Func, inputs []*value) []fork {
	if len(inputs) != int(fn.Inputs) && c.in.Op != ir.Send && c.in.Op != ir.Select || f.setup != nil && !f.setup.follows(f, fn) {
		return f.unfollowed(c, st, inputs)
	}
	var callee env
	if f.wiring.Does(fn, wiring.UsesHandles) {
		callee.escaped = f.escaped(st)
	}
	if f.wiring.Does(fn, wiring.ChoosesBackend) || len(inputs) > int(fn.Inputs) || slices.ContainsFunc(inputs, isClosure) {
		callee.backend = cmp.Or(c.backend, f.backend(st))
	}
	s, x, isNew := f.summarise(st, fn, callee, inputs)
	if s == nil {
		f.limit(fn, "is called in too many different ways")
		return f.unfollowed(c, st, inputs)
	}
	edge := &trace.Call{Place: c.place, CallMode: c.CallMode, From: f.act, To: s.act, Open: f.open(st), Passed: x.from, Taints: x.taints}
	if isNew {
		s.act.Caller, s.act.Taints, s.act.Callbacks, s.act.Carried = edge, x.taints, x.callbacks, x.carried
		if len(f.stack) < MaxDepth {
			f.evaluate(s)
		} else if f.postponed = append(f.postponed, s); !f.tooDeep && len(f.holdsIn(st, true, inputs...)) > 0 {
			f.tooDeep = true
			f.limit(fn, "is more than %d calls deep in a transaction", MaxDepth)
		}
	}
	joins := x.taints&trace.HoldInContext != 0 && f.wiring.Does(fn, wiring.Acquires) // worth knowing though nothing happens
	if f.setup == nil && (!s.done || joins || len(s.act.Events)+len(s.act.Calls) > 0) {
		f.act.Calls = append(f.act.Calls, edge)
	}
	if !s.done { // recursion, or a limit
		for _, v := range inputs {
			f.forget(st, v)
		}
		return []fork{{state: st}}
	}
	return f.resume(c, st, s, &x, edge)
}

// adopt runs a closure that is leaving view, such as a handler wrapped in
// middleware, as a root of its own. Run later from the wiring, it would have
// every function that any closure like it was made around.
func (f *frame) adopt(st *state, v *value) {
	if !v.has(refs) || f.setup != nil {
		return
	}
	for _, v := range v.choices() {
		if v.kind != closure || v.sym.Body == nil || !f.wiring.Does(v.sym.Body, wiring.Acquires) || f.reachesHold(st, v, false) || !f.concerns(st, v) {
			continue
		}
		fn, inputs := v.sym.Body, slices.Clone(v.elems)
		for r := len(inputs); r < int(fn.Inputs); r++ {
			if inputs = append(inputs, anything); fn.Type(ir.Reg(r)).Kind == ir.Function {
				inputs[r] = opaqueFunc
			}
		}
		if s, x, isNew := f.summarise(&state{heap: append([]*value{zeroRecord}, st.heap[1:]...)}, fn, env{}, inputs); isNew {
			s.act.Taints, s.act.Callbacks, s.act.Carried = x.taints, x.callbacks, x.carried
			f.postponed = append(f.postponed, s)
		}
	}
}

// concerns reports whether v is, or is made around, a function that the run is about.
func (m *Machine) concerns(st *state, v *value) (found bool) {
	st.visit(v, new([]addr), func(v *value, _ addr) bool {
		found = found || v.kind == closure && v.sym.Body != nil && m.selected(v.sym.Body)
		return !found
	})
	return found
}

// summarise finds or makes the summary for a call, with as much detail as the
// function's earlier calls leave room for.
func (f *frame) summarise(st *state, fn *program.Func, e env, args []*value) (s *summary, x exporter, isNew bool) {
	withheld := false
	export := func(d detail) (exporter, []*value, string) {
		x, inputs := f.newExporter(st, d), make([]*value, len(args))
		for i, v := range args {
			if inputs[i] = x.input(v, fn, ir.Reg(i)); i == 0 && fn.Parent == nil && fn.Symbol.Recv != "" {
				x.carried = nil // a receiver's functions are its dependencies
			}
		}
		if x.withheld = withheld; !withheld {
			others := st.heap[0].withElems(func(v *value) *value { return x.value(v, 0) })
			x.heap[0] = others
		}
		return x, inputs, f.key(fn, e, inputs, x.heap)
	}
	x, inputs, key := export(full)
	if s := f.summaries[key]; s != nil {
		return s, x, false
	}
	if !f.admitsFields(fn, st.heap[0]) {
		withheld, e.escaped = true, f.wiring.Does(fn, wiring.UsesHandles)
		if x, inputs, key = export(full); f.summaries[key] != nil {
			return f.summaries[key], x, false
		}
	}
	for d := full; d > outline && f.setup == nil && f.counts[fn.ID] > 0; d-- {
		coarser, coarseInputs, coarseKey := export(d - 1)
		if coarseKey == key {
			continue
		}
		if group := (variantGroup{coarseKey, d}); f.variants[group] < maxVariants[d] && f.running[fn.ID] < 2 {
			f.variants[group]++
			continue
		}
		if x, inputs, key = coarser, coarseInputs, coarseKey; f.summaries[key] != nil {
			return f.summaries[key], x, false
		}
	}
	switch {
	case f.counts[fn.ID] >= f.mostActivations():
		return nil, x, false
	case f.running[fn.ID] >= maxRecursion:
		return f.innermost(fn), f.newExporter(st, outline), false
	}
	return f.newSummary(key, fn, e, inputs, x.heap), x, true
}

// A service keeps its transaction in a field or two. Rows that keep theirs, and
// link to each other, fill cell 0 with something new at every query. A function is
// shown that only maxCluttered times, and after that just told that a hold has escaped.
const maxCluttered = 4

// admitsFields reports whether a new activation of fn is shown cell 0.
func (m *Machine) admitsFields(fn *program.Func, others *value) bool {
	vague := func(v *value) bool { return v.kind == list || v.kind == unknown }
	clutter := func(v *value) bool { return len(v.choices()) > 2 || slices.ContainsFunc(v.choices(), vague) }
	if !slices.ContainsFunc(others.elems, clutter) {
		return true
	}
	m.cluttered[fn]++
	return m.cluttered[fn] <= maxCluttered
}

// mostActivations is how many one function may have. It grows with the program,
// since a wrapper has one for each callback, and falls as the run uses up its memory.
func (m *Machine) mostActivations() int {
	most := MaxActivations + len(m.prog.Funcs)
	switch budget := int64(most) * crowded * activationOverhead; {
	case m.size > 2*budget:
		return 1
	case m.size > budget:
		return crowded
	}
	return most
}

const (
	// The memory budget is for crowded times as many small activations as one function may have.
	crowded = 16

	// activationOverhead is roughly what one takes besides its key.
	activationOverhead = 512
)

// maxRecursion is how many activations of one function may be running. Wrappers
// nest that deep with good reason; a function that builds ever larger arguments
// for itself stops there.
const maxRecursion = 16

// innermost returns the running activation of fn that began last.
func (m *Machine) innermost(fn *program.Func) *summary {
	for _, s := range slices.Backward(m.stack) {
		if s.act.Func == fn {
			return s
		}
	}
	return nil
}

func (m *Machine) newSummary(key string, fn *program.Func, e env, inputs, heap []*value) *summary {
	s := &summary{act: &trace.Activation{Func: fn, Speculative: m.speculating}, env: e, inputs: inputs, heap: heap}
	m.summaries[key] = s
	m.counts[fn.ID]++
	m.size += int64(len(key)) + activationOverhead
	m.fresh = append(m.fresh, s.act)
	return s
}

// evaluate computes a summary. A fault in one function costs only that function.
func (m *Machine) evaluate(s *summary) {
	fn := s.act.Func
	m.stack = append(m.stack, s)
	m.running[fn.ID]++
	defer func() {
		m.stack = m.stack[:len(m.stack)-1]
		m.running[fn.ID]--
		s.inputs, s.heap = nil, nil
		if err := recover(); err != nil {
			m.note(&m.Faults, fn, fmt.Sprintf("could not be analysed, through a fault in rolint: %v", err))
		}
	}()
	f := m.newFrame(s)
	st := m.newState(int(fn.Shared))
	st.regs, st.heap, st.defers = blank(st.regs, int(fn.Shared)), append(st.heap, s.heap...), blank(st.defers, int(fn.Defers))
	if copy(st.regs[:fn.Inputs], s.inputs) < len(s.inputs) {
		f.job = s.inputs[fn.Inputs]
	}
	if f.run(st) {
		s.outcomes, s.done = f.outcomes(s), true
	} else if !m.stopped() {
		m.limit(fn, "has too many paths to follow them all")
	}
}

func (m *Machine) newFrame(s *summary) *frame {
	fn, size := s.act.Func, addr(len(s.heap))
	if m.consts[fn.Package.Index] == nil {
		m.consts[fn.Package.Index] = make([]*value, len(fn.Package.Consts))
	}
	depth := len(m.stack) - 1
	if depth == len(m.tempsAt) {
		m.tempsAt = append(m.tempsAt, nil)
	}
	m.tempsAt[depth] = blank(m.tempsAt[depth], len(fn.Regs)-int(fn.Shared))
	f := &frame{
		Machine: m, fn: fn, act: s.act, env: s.env, consts: m.consts[fn.Package.Index],
		temps: m.tempsAt[depth], inputs: size, size: size,
	}
	for a, cell := range s.heap {
		if cell.kind == held {
			f.holds = append(f.holds, addr(a))
		}
	}
	return f
}
