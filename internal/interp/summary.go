package interp

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// An env is what a function inherits from its callers besides its arguments.
type env struct {
	escaped bool             // see Frame.AnyEscaped
	backend *program.Package // the storage backend in use
	loaded  loaded
}

// A summary is an activation with its inputs and its ways to return.
type summary struct {
	act    *trace.Activation
	env    env
	inputs []*value.Value
	heap   []*value.Value

	outcomes []Outcome
	fallible bool        // outcomes that fail are kept apart from those that succeed
	groups   []*variants // those that it counts in
	givenUp  bool
	done     bool // the outcomes are complete
}

// key is equal for the calls that share a summary.
func (m *Machine) key(fn *program.Func, e env, inputs, heap []*value.Value) string {
	key := binary.AppendUvarint(m.scratch[:0], uint64(fn.ID))
	key = binary.AppendUvarint(key, packageID(e.backend))
	key = e.loaded.appendKey(append(key, byte(value.Certainly(e.escaped))))
	for _, v := range inputs {
		key = m.keys.Append(key, v)
	}
	for _, v := range heap {
		key = m.keys.Append(key, v)
	}
	m.scratch = key
	return string(key)
}

// A variantGroup is the activations that would be one at the next lower detail.
type variantGroup struct {
	key    string
	detail detail
}

// variants counts a group's activations, and the steps that they and their callees took.
type variants struct {
	count int
	work  int64
}

var (
	variantWork = guess.NewLimit("variant-steps", 20_000, guess.Blurs,
		"A function is run for each different constant that it tests, until those runs have taken this many steps. Further callers' constants are unknown to it.")
	leastVariants = guess.NewLimit("least-variants", 6, guess.Blurs,
		"However many steps they take, a function is run for this many different constants.")
)

// hasRoom reports whether the group takes another activation. If not, calls pass less.
func (g *variants) hasRoom() bool {
	return g.count < leastVariants.Value() || g.work < int64(variantWork.Value())
}

// summarise finds or makes the summary for a call, with as much detail as the
// function's earlier calls leave room for. It returns nil if the function is overspent.
func (f *Frame) summarise(st *State, fn *program.Func, e env, args []*value.Value) (s *summary, x exporter, isNew bool) {
	withheld := false
	export := func(d detail) (exporter, []*value.Value, string) {
		x := f.newExporter(st, d)
		inputs := x.inputs(fn, args, withheld)
		return x, inputs, f.key(fn, e, inputs, x.heap)
	}
	x, inputs, key := export(full)
	if f.summaries[key] == nil && !f.admitsFields(fn, st.heap[0]) {
		withheld, e.escaped = true, f.Wiring.Does(fn, wiring.UsesHandles)
		x, inputs, key = export(full)
	}
	mayCoarsen := !f.policy.exact && f.counts[fn.ID] > 0
	var groups []*variants
	for d := full; d > outline && mayCoarsen && f.summaries[key] == nil; d-- {
		coarser, coarseInputs, coarseKey := export(d - 1)
		if coarseKey == key {
			continue
		}
		group := f.group(variantGroup{coarseKey, d})
		// A function that is recursing gets no more, since its constants tend to change each time.
		if group.hasRoom() && f.running[fn.ID] < 2 {
			group.count++
			groups = append(groups, group)
		} else {
			x, inputs, key = coarser, coarseInputs, coarseKey
		}
	}
	switch {
	case f.summaries[key] != nil:
		return f.summaries[key], x, false
	case f.budget.overspent(fn):
		return nil, x, false
	case f.running[fn.ID] > 0 && f.stopsRecursion(st, fn, inputs, &x):
		return f.innermost(fn), f.newExporter(st, outline), false
	}
	s = f.newSummary(key, fn, e, inputs, x.heap)
	s.groups = groups
	return s, x, true
}

func (m *Machine) group(key variantGroup) *variants {
	if m.variants[key] == nil {
		m.variants[key] = new(variants)
	}
	return m.variants[key]
}

var maxCluttered = guess.NewLimit("cluttered-fields", 4, guess.Hides,
	"Where rows keep their transaction and link to each other, a function is shown this many arrangements of them. After that the transaction counts as out of view.")

// admitsFields reports whether a new activation of fn is shown cell 0. A service
// keeps its transaction in a field or two, but linked rows fill cell 0 with
// something new at every query.
func (m *Machine) admitsFields(fn *program.Func, fields *value.Value) bool {
	vague := func(v *value.Value) bool { return v.Kind == value.List || v.Kind == value.Unknown }
	clutter := func(v *value.Value) bool { return len(v.Choices()) > 2 || v.May(vague) }
	if !slices.ContainsFunc(fields.Elems, clutter) {
		return true
	}
	m.cluttered[fn]++
	return m.cluttered[fn] <= maxCluttered.Value()
}

func (m *Machine) newSummary(key string, fn *program.Func, e env, inputs, heap []*value.Value) *summary {
	s := &summary{act: &trace.Activation{Func: fn, Speculative: m.speculating}, env: e, inputs: inputs, heap: heap}
	m.summaries[key] = s
	m.counts[fn.ID]++
	m.charge(stepsPerActivation)
	m.fresh = append(m.fresh, s.act)
	return s
}

// evaluate computes a summary. A fault in one function costs only that function.
func (m *Machine) evaluate(s *summary) {
	fn := s.act.Func
	m.stack = append(m.stack, s)
	m.running[fn.ID]++
	before := m.budget.used
	defer func() {
		for _, group := range s.groups {
			group.work += m.budget.used - before
		}
		m.stack = m.stack[:len(m.stack)-1]
		m.running[fn.ID]--
		if m.Observer != nil {
			m.Observer.Summarised(s.act, s.inputs, s.heap, s.outcomes)
		}
		s.inputs, s.heap = nil, nil
		if err := recover(); err != nil {
			m.Faults = withNote(m.Faults, Note{fn, fmt.Sprintf("could not be analysed, through a fault in rolint: %v", err)})
		}
	}()
	f := m.newFrame(s)
	if f.run(m.entryState(s)) {
		s.outcomes, s.done = f.outcomes(s), true
	} else if !m.stopped() {
		s.givenUp = true
		m.noteOverspent(fn)
	}
}

func (m *Machine) entryState(s *summary) *State {
	fn := s.act.Func
	st := m.newState(int(fn.Shared))
	st.regs = blank(st.regs, int(fn.Shared))
	st.heap = append(st.heap, s.heap...)
	st.defers = blank(st.defers, int(fn.Defers))
	copy(st.regs[:fn.Inputs], s.inputs)
	st.loaded = s.env.loaded
	return st
}

func (m *Machine) newFrame(s *summary) *Frame {
	fn, cells := s.act.Func, addr(len(s.heap))
	if m.consts[fn.Package.Index] == nil {
		m.consts[fn.Package.Index] = make([]*value.Value, len(fn.Package.Consts))
	}
	depth := len(m.stack) - 1
	if depth == len(m.tempsAt) {
		m.tempsAt = append(m.tempsAt, nil)
	}
	m.tempsAt[depth] = blank(m.tempsAt[depth], len(fn.Regs)-int(fn.Shared))
	f := &Frame{
		Machine: m, Func: fn, act: s.act, env: s.env, consts: m.consts[fn.Package.Index],
		temps: m.tempsAt[depth], passed: cells, allocated: cells, spentBefore: m.budget.spent[fn.ID],
	}
	if ir.Reg(len(s.inputs)) > ir.Reg(fn.Inputs) {
		f.job = s.inputs[fn.Inputs]
	}
	for a, cell := range s.heap {
		if cell.Kind == value.HoldCell {
			f.holds = append(f.holds, addr(a))
		}
	}
	return f
}
