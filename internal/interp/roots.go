package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// A root is an activation that no call leads to.

// root runs fn with unknown inputs.
func (m *Machine) root(fn *program.Func, inTx bool) *trace.Activation {
	st := &State{heap: []*value.Value{value.ZeroRecord}}
	inputs := make([]*value.Value, fn.Inputs)
	for r := range ir.Reg(fn.Inputs) {
		inputs[r] = m.rootInput(st, fn, r, inTx)
	}
	key := m.key(fn, env{}, inputs, st.heap)
	s := m.summaries[key]
	if s != nil {
		return s.act
	}
	s = m.newSummary(key, fn, env{}, inputs, st.heap)
	if slices.Contains(inputs, value.OpaqueFunc) {
		s.act.Taints = trace.Opaque
	}
	outer := m.rootDepth
	m.rootDepth, m.tooDeep = len(m.stack), false
	m.evaluate(s)
	for len(m.postponed) > 0 && len(m.stack) == 0 {
		m.evaluate(m.postponed[0])
		m.postponed = m.postponed[1:]
	}
	m.rootDepth = outer
	return s.act
}

func (m *Machine) rootInput(st *State, fn *program.Func, r ir.Reg, inTx bool) *value.Value {
	if r < ir.Reg(fn.Free) || !m.policy.traces {
		return value.Top
	}
	t := fn.Type(r)
	if t.Kind == ir.Function || t.Kind == ir.Slice && t.Elem.Kind == ir.Function {
		return value.OpaqueFunc // the wiring would offer every callback of every caller
	}
	if inTx && t.IsContext() {
		return value.GivenContext
	}
	// A service has a transaction for some of its callers at most, so a receiver is not given one.
	isReceiver := r == 0 && fn.Symbol.Recv != ""
	connections := m.Wiring.Connections(m.Wiring.At(fn, r))
	return m.library.RootInput(&Frame{Machine: m, Func: fn}, st, t, connections, inTx && !isReceiver)
}

// QueueRoot runs a closure that is leaving view, such as a handler wrapped in
// middleware, as a root of its own. Run later from the wiring, it would have
// every function that any closure like it was made around.
func (f *Frame) QueueRoot(st *State, v *value.Value) {
	if !v.Has(value.HasRefs) || !f.policy.traces {
		return
	}
	for _, closure := range v.Choices() {
		if f.worthRunning(st, closure) {
			f.queueClosure(st, closure)
		}
	}
}

// worthRunning reports whether v is a closure that can take a connection and has none yet.
func (f *Frame) worthRunning(st *State, v *value.Value) bool {
	if !v.IsClosure() || v.Symbol.Body == nil || !f.Wiring.Does(v.Symbol.Body, wiring.Acquires) {
		return false
	}
	return !f.ReachesHold(st, v) && f.concerns(st, v)
}

func (f *Frame) queueClosure(st *State, closure *value.Value) {
	fn := closure.Symbol.Body
	inputs := withUnknownInputs(fn, closure.Elems)
	// It runs at some other time, when no field has any of the present holds.
	later := &State{heap: append([]*value.Value{value.ZeroRecord}, st.heap[1:]...)}
	s, x, isNew := f.summarise(later, fn, env{}, inputs)
	if isNew {
		s.act.Taints, s.act.Callbacks, s.act.Carried = x.taints, x.callbacks, x.carried
		f.postponed = append(f.postponed, s)
	}
}

// withUnknownInputs returns all of a function's inputs, given the first few.
func withUnknownInputs(fn *program.Func, known []*value.Value) []*value.Value {
	inputs := slices.Clone(known)
	for r := len(inputs); r < int(fn.Inputs); r++ {
		if fn.Type(ir.Reg(r)).Kind == ir.Function {
			inputs = append(inputs, value.OpaqueFunc)
		} else {
			inputs = append(inputs, value.Top)
		}
	}
	return inputs
}

// concerns reports whether v is, or is made around, a function that the run is about.
func (m *Machine) concerns(st *State, v *value.Value) (found bool) {
	st.Visit(v, func(v *value.Value, _ addr) bool {
		if v.IsClosure() && v.Symbol.Body != nil && m.selected(v.Symbol.Body) {
			found = true
		}
		return !found
	})
	return found
}
