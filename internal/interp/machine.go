package interp

import (
	"context"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/relevance"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

type addr = trace.Addr

// A Machine runs one program. It is not safe for concurrent use.
type Machine struct {
	Program *program.Program
	Wiring  *wiring.Wiring
	// Observer, if set before the run, is told what the trace leaves out.
	Observer Observer
	// Limits and Faults name the functions that were not analysed in full.
	Limits, Faults []Note

	ctx       context.Context
	library   Library
	relevance *relevance.Facts
	embedded  *program.Embedded
	policy    policy
	startup   *startup
	selected  func(*program.Func) bool

	summaries       map[string]*summary
	variants        map[variantGroup]*variants
	counts, running []int // activations, by function
	budget          budget
	cluttered       map[*program.Func]int

	stack       []*summary
	rootDepth   int                 // where the current root is in the stack
	postponed   []*summary          // to be evaluated when the stack is empty
	fresh       []*trace.Activation // not yet prepared for walking
	speculating bool
	tooDeep     bool // the current root has passed the depth limit
	ticks       int
	cancelled   bool

	// Caches, and memory that is used again.
	consts    [][]*value.Value
	defers    map[*program.Func][]*ir.Instr
	dispatch  map[dispatchKey][]*program.Type
	keys      value.Keys
	scratch   []byte
	spares    spares
	tempsAt   [][]*value.Value // by depth in the stack
	lastField []*value.Value   // by slot, the latest pointer to it in a cell
	fields    []*value.Value   // by slot, a pointer to it in a struct that is not known
}

// A policy says what a machine is for. There are two: the one that makes the
// trace, and the one that finds the values which start-up gives to slots.
type policy struct {
	// traces says that events and calls are recorded, that the wiring is asked for
	// the targets of calls, and that goroutines and roots are looked for.
	traces bool
	// exact says that every struct and map has a cell, and crosses calls in full.
	exact bool
	// follows reports whether a call of a function is entered.
	follows func(*Frame, *program.Func) bool
	// onStore, if set, sees each store through a pointer that is known.
	onStore func(f *Frame, st *State, p, v *value.Value)
}

var tracing = policy{traces: true, follows: func(*Frame, *program.Func) bool { return true }}

// New returns a machine.
func New(ctx context.Context, prog *program.Program, w *wiring.Wiring, library Library) *Machine {
	m := newMachine(ctx, prog, w, relevance.Find(prog, w), library, tracing)
	m.startup = newStartup(m)
	return m
}

func newMachine(ctx context.Context, prog *program.Program, w *wiring.Wiring, r *relevance.Facts, library Library, p policy) *Machine {
	return &Machine{
		Program: prog, Wiring: w, embedded: prog.Embedded(), ctx: ctx, relevance: r, library: library, policy: p,
		summaries: map[string]*summary{},
		variants:  map[variantGroup]*variants{},
		budget:    newBudget(prog),
		counts:    make([]int, len(prog.Funcs)),
		running:   make([]int, len(prog.Funcs)),
		cluttered: map[*program.Func]int{},
		consts:    make([][]*value.Value, len(prog.Packages)),
		defers:    map[*program.Func][]*ir.Instr{},
		dispatch:  map[dispatchKey][]*program.Type{},
		lastField: make([]*value.Value, len(prog.Slots)),
		fields:    make([]*value.Value, len(prog.Slots)),
	}
}

// Traces reports whether the machine makes the trace, and is not just looking for start-up values.
func (m *Machine) Traces() bool { return m.policy.traces }

// Run runs the selected functions that can hold a connection, and returns every activation.
//
// Callers go first, and a function that they reach needs no run of its own. One
// that other packages may call gets one all the same, so that the findings in a
// package do not depend on which of its users are in view, unless ranAlone says
// that an earlier analysis has seen to that.
func (m *Machine) Run(selected func(*program.Func) bool, ranAlone bool) []*trace.Activation {
	roots := slices.DeleteFunc(m.Wiring.Roots(), func(fn *program.Func) bool { return !selected(fn) })
	m.selected, m.speculating = selected, m.Wiring.Partial
	for _, literals := range []bool{false, true} {
		for _, fn := range roots {
			if (fn.Parent != nil) == literals && m.counts[fn.ID] == 0 {
				m.root(fn, false)
			}
		}
	}
	m.speculating = true
	for _, fn := range roots {
		callableElsewhere := fn.Symbol.Exported() || fn.Parent == nil && m.Wiring.Taken(fn)
		if callableElsewhere && !ranAlone {
			m.root(fn, false)
		}
	}
	m.Faults = append(m.Faults, m.startup.machine.Faults...)
	return m.flush()
}

// Alone returns the activation of fn with nothing known of its inputs.
func (m *Machine) Alone(fn *program.Func) *trace.Activation {
	defer m.flush()
	return m.root(fn, false)
}

// InTransaction is like Alone, but fn's context and handles are taken to have a transaction.
func (m *Machine) InTransaction(fn *program.Func) *trace.Activation {
	defer m.flush()
	return m.root(fn, true)
}

// flush prepares the new activations for walking, and returns them.
func (m *Machine) flush() []*trace.Activation {
	fresh := m.fresh
	m.fresh = nil
	trace.Summarise(fresh)
	return fresh
}

// stopped reports whether the analysis was cancelled.
func (m *Machine) stopped() bool {
	const interval = 1024 // asking the context takes a lock
	m.ticks++
	if m.ticks%interval == 0 {
		m.cancelled = m.ctx.Err() != nil
	}
	return m.cancelled
}
