// Package interp runs a program abstractly, and records what happens while
// connections are held. It knows no library and no rule.
//
// It tracks constants, text with holes, closures, structs, contexts and handles,
// and asks the wiring about the rest. A function is run once for each distinct
// set of inputs, with the memory they reach renumbered, and only the holds among
// those inputs count: a callee cannot end a hold that it cannot reach.
package interp

import (
	"context"
	"fmt"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// Limits. Reaching one gives a warning that names the function.
const (
	// MaxDepth is how many calls deep a callee's results are waited for. Deeper
	// functions are still run, for their events.
	MaxDepth = 200
	// MaxStates is how many states one block keeps apart.
	MaxStates = 256
	// MaxActivations is how many distinct sets of inputs one function is run with,
	// beyond one for each function in the program.
	MaxActivations = 20000

	// A function gets this many runs of a block to reach its fixed point.
	maxSteps         = 4000
	maxStepsPerBlock = 200
)

// A Note says something of a function: "has too many paths".
type Note struct {
	Func *program.Func
	Text string
}

// A Machine runs one program. It is not safe for concurrent use.
type Machine struct {
	// Limits and Faults name the functions that were not analysed in full.
	Limits, Faults []Note

	ctx      context.Context
	prog     *program.Program
	wiring   *wiring.Wiring
	routines []string
	selected func(*program.Func) bool

	// startup knows the values that are settled at start-up. setup is the same on
	// the machine that finds them, and otherwise nil.
	startup, setup *setup
	lastPartial    partialStore

	summaries       map[string]*summary
	variants        map[variantGroup]int
	counts, running []int // activations, by function
	size            int64 // of all activations, in bytes
	cluttered       map[*program.Func]int
	stack           []*summary
	rootDepth       int
	postponed       []*summary
	fresh           []*trace.Activation // not yet summarised
	speculating     bool
	tooDeep         bool // the current root has passed MaxDepth
	ticks           int
	cancelled       bool

	// Caches.
	consts    [][]*value
	defers    map[*program.Func][]*ir.Instr
	dispatch  map[dispatchKey][]*program.Type
	handleOps map[methodKey]model.Op
	verdicts  map[verdictKey]sqlclass.Verdict
	texts     map[string]int32
	holdIDs   map[hold]int32
	scratch   []byte
	spares    spares
	tempsAt   [][]*value // by depth in the stack
	lastField []*value   // by slot, the latest pointer to it in a cell
	fields    []*value   // by slot, a pointer to it in a struct that is not known
}

// New returns a machine. routines names the stored routines that write.
func New(ctx context.Context, prog *program.Program, w *wiring.Wiring, routines []string) *Machine {
	m := newMachine(ctx, prog, w, routines)
	m.startup = newSetup(m)
	return m
}

func newMachine(ctx context.Context, prog *program.Program, w *wiring.Wiring, routines []string) *Machine {
	return &Machine{
		ctx: ctx, prog: prog, wiring: w, routines: routines,
		summaries: map[string]*summary{},
		variants:  map[variantGroup]int{},
		counts:    make([]int, len(prog.Funcs)),
		cluttered: map[*program.Func]int{},
		running:   make([]int, len(prog.Funcs)),
		consts:    make([][]*value, len(prog.Packages)),
		lastField: make([]*value, len(prog.Slots)),
		fields:    make([]*value, len(prog.Slots)),
		defers:    map[*program.Func][]*ir.Instr{},
		dispatch:  map[dispatchKey][]*program.Type{},
		handleOps: map[methodKey]model.Op{},
		verdicts:  map[verdictKey]sqlclass.Verdict{},
		texts:     map[string]int32{},
		holdIDs:   map[hold]int32{},
	}
}

// Run runs the selected functions that can hold a connection, and returns every activation.
//
// Callers go first, and a function that they reach needs no run of its own. One
// that other packages may call gets one all the same, so that the findings in a
// package do not depend on which of its users are in view, unless ranAlone says
// that an earlier analysis has seen to that.
func (m *Machine) Run(selected func(*program.Func) bool, ranAlone bool) []*trace.Activation {
	roots := slices.DeleteFunc(m.wiring.Roots(), func(fn *program.Func) bool { return !selected(fn) })
	m.selected, m.speculating = selected, m.wiring.Partial
	for _, literals := range []bool{false, true} {
		for _, fn := range roots {
			if (fn.Parent != nil) == literals && m.counts[fn.ID] == 0 {
				m.root(fn, false)
			}
		}
	}
	m.speculating = true
	for _, fn := range roots {
		if !ranAlone && (fn.Symbol.Exported() || fn.Parent == nil && m.wiring.Taken(fn)) {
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

func (m *Machine) flush() []*trace.Activation {
	fresh := m.fresh
	m.fresh = nil
	trace.Summarise(fresh)
	return fresh
}

// root runs fn with unknown inputs. Its function parameters are opaque: the
// wiring would offer every callback of every caller.
func (m *Machine) root(fn *program.Func, inTx bool) *trace.Activation {
	inputs, heap := make([]*value, fn.Inputs), []*value{zeroRecord}
	cell := func(v *value) addr {
		heap = append(heap, v)
		return addr(len(heap) - 1)
	}
	for i := range inputs {
		t, set := fn.Type(ir.Reg(i)), m.wiring.Connections(m.wiring.At(fn, ir.Reg(i)))
		v, isParam := anything, i >= int(fn.Free) && m.setup == nil
		switch onlyTx := set.Has(wiring.InTx) && len(set.Pools) == 0; {
		case !isParam:
		case t.Kind == ir.Function || t.Kind == ir.Slice && t.Elem.Kind == ir.Function:
			v = opaqueFunc
		case inTx && t.IsContext():
			v = givenContext
		case t.Role == model.Tx || t.Role == model.Conn || t.Role == model.Session && onlyTx:
			terms := trace.HoldInfo{Kind: trace.Tx, Borrowed: true, Access: trace.Unsure}
			if t.Role == model.Conn {
				terms.Kind = trace.Conn
			}
			if v = emptyHandle(t).on(cell(seal(value{kind: held, hold: &hold{HoldInfo: terms}}))); inTx && terms.Kind == trace.Tx {
				v = v.with(given)
			}
		case inTx && onlyTx && (i > 0 || fn.Symbol.Recv == ""):
			v = &value{flags: nonNil | given}
		case t.Role.Handle() && t.Mutable && t.Kind == ir.Pointer:
			h := (&frame{Machine: m}).unknownHandle(&state{}, &value{set: set}, t, false)
			v = &value{kind: pointer, addr: cell(h), flags: refs}
		}
		inputs[i] = v
	}
	key := m.key(fn, env{}, inputs, heap)
	s := m.summaries[key]
	if s != nil {
		return s.act
	}
	s = m.newSummary(key, fn, env{}, inputs, heap)
	if slices.Contains(inputs, opaqueFunc) {
		s.act.Taints = trace.Opaque
	}
	outer := m.rootDepth
	m.rootDepth, m.tooDeep = len(m.stack), false
	m.evaluate(s)
	for ; len(m.postponed) > 0 && len(m.stack) == 0; m.postponed = m.postponed[1:] {
		m.evaluate(m.postponed[0])
	}
	m.rootDepth = outer
	return s.act
}

// stopped reports whether the analysis was cancelled.
func (m *Machine) stopped() bool {
	if m.ticks++; m.ticks%1024 == 0 {
		m.cancelled = m.ctx.Err() != nil
	}
	return m.cancelled
}

func (m *Machine) limit(fn *program.Func, format string, args ...any) {
	m.note(&m.Limits, fn, fmt.Sprintf(format, args...)+"; findings in it may be missing")
}

func (m *Machine) note(notes *[]Note, fn *program.Func, text string) {
	n := Note{fn, text}
	if !slices.Contains(*notes, n) {
		*notes = append(*notes, n)
	}
}
