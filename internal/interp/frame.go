package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// A Frame computes one activation.
type Frame struct {
	*Machine
	Func   *program.Func
	act    *trace.Activation
	env    env
	consts []*value.Value
	temps  []*value.Value // the registers that do not outlive a block

	cells map[cellKey]addr
	// passed is the number of cells that the caller passed, and allocated of all cells.
	passed, allocated addr
	// holds has every cell that is a hold on some path.
	holds []addr

	// waiting has the states at the start of each block. No block before next has work.
	waiting [][]*partition
	next    int
	block   *ir.Block
	// spentBefore is the work that the function's earlier activations took.
	spentBefore int64
	exits       []exit

	// carried has the holds that a variable has on only some of the paths into a block.
	carried []addr
	// cancels has the contexts that the function makes and can cancel.
	cancels []*cancelScope
	// guards has, by Defer instruction, whether the call was given a hold.
	guards []bool
	// job is what a worker receives, and replied says that it has answered: see delegate.
	job     *value.Value
	replied bool
}

// A cellKey names what an instruction allocates, so that paths agree on addresses.
type cellKey struct {
	in, origin     *ir.Instr
	callee         *program.Func
	variant, index int32
}

func (f *Frame) alloc(key cellKey) addr {
	a, ok := f.cells[key]
	if !ok {
		if f.cells == nil {
			f.cells = map[cellKey]addr{}
		}
		a = f.allocated
		f.cells[key] = a
		f.allocated++
	}
	return a
}

// NewCell returns a pointer to the cell that an instruction allocates.
func (f *Frame) NewCell(st *State, in *ir.Instr, content *value.Value) *value.Value {
	a := f.alloc(cellKey{in: in, variant: -1}) // the other variants are kinds of hold
	st.setCell(a, content)
	return value.PointerTo(a)
}

func (f *Frame) set(st *State, r ir.Reg, v *value.Value) {
	shared := ir.Reg(f.Func.Shared)
	switch {
	case r < 0:
	case r < shared:
		st.regs[r] = v
	default:
		f.temps[r-shared] = v
	}
}

// peek returns a register as it is, which is nil if nothing assigned it.
func (f *Frame) peek(st *State, r ir.Reg) *value.Value {
	shared := ir.Reg(f.Func.Shared)
	switch {
	case r == ir.Blank:
		return nil
	case r < 0:
		return f.constant(r.Const())
	case r < shared:
		return st.regs[r]
	}
	return f.temps[r-shared]
}

func (f *Frame) constant(i int) *value.Value {
	if f.consts[i] == nil {
		f.consts[i] = value.Constant(f.Func.Package, &f.Func.Package.Consts[i])
	}
	return f.consts[i]
}

// get returns an operand, with the wiring standing in for what is not known.
func (f *Frame) get(st *State, r ir.Reg) *value.Value {
	v := f.peek(st, r).Or(value.Top)
	if r < 0 || v.Kind != value.Unknown && v.Kind != value.Union {
		return v
	}
	t, set := f.Func.Type(r), f.Wiring.At(f.Func, r)
	if v.Has(value.Opaque) && !t.HasFuncs() {
		v = v.Without(value.Opaque)
	}
	if set != nil || t.Role.Handle() {
		return v.Each(func(v *value.Value) *value.Value { return f.Fill(st, v, t, set) })
	}
	// The set is that of an interface which the value has come out of.
	if v.Set != nil && v.Tag == nil && !f.Wiring.IsWired(t) {
		return &value.Value{Flags: v.Flags}
	}
	return v
}

func (f *Frame) operands(st *State, regs []ir.Reg) []*value.Value {
	if len(regs) == 0 {
		return nil
	}
	values := make([]*value.Value, len(regs))
	for i, r := range regs {
		values[i] = f.get(st, r)
	}
	return values
}

// Fill completes an unknown value of static type t from what the wiring allows.
func (f *Frame) Fill(st *State, v *value.Value, t *program.Type, set *wiring.Set) *value.Value {
	if v.Kind != value.Unknown {
		return v
	}
	v = f.withSet(v, t, set)
	if !t.Role.Handle() || v.Tag != nil {
		return v
	}
	isOwn := func(t *program.Type) bool { return t.Package != nil && !t.IsTestDouble() }
	if t.Kind == ir.Interface && v.Set != nil && slices.ContainsFunc(v.Set.Types, isOwn) {
		return v // the program implements it too
	}
	return f.library.UnknownHandle(f, st, v, t, false)
}

// withSet gives an unknown value the wiring's set, unless it has a better one.
func (f *Frame) withSet(v *value.Value, t *program.Type, set *wiring.Set) *value.Value {
	if set == nil || v.Set == set {
		return v
	}
	if v.Set != nil {
		// An interface that knows only its pools keeps those, and learns its types.
		lacksTypes := t.Kind == ir.Interface && v.Tag == nil && v.Set == f.Wiring.Connections(v.Set)
		if !lacksTypes {
			return v
		}
		set = f.Wiring.Reconnect(set, v.Set)
	}
	w := *v
	w.Set = set
	return &w
}

func (f *Frame) placeOf(in *ir.Instr) trace.Place {
	return trace.Place{Func: f.Func, Site: in.Site, InLoop: f.block.InLoop}
}

// here returns a place for an instruction that has no site: the block's first.
func (f *Frame) here() trace.Place {
	for i := range f.block.Instrs {
		if f.block.Instrs[i].Site != ir.None {
			return f.placeOf(&f.block.Instrs[i])
		}
	}
	return trace.Place{Func: f.Func, Site: ir.None}
}

// Emit adds an event to the trace, with the holds that are open.
func (f *Frame) Emit(st *State, e trace.Event) {
	if f.policy.traces {
		e.Open = f.OpenHolds(st)
		f.act.Events = append(f.act.Events, &e)
	}
}

// Assume reports whether a guess is on, and if so records that it was made at a place.
func (f *Frame) Assume(g *guess.Guess, st *State, place trace.Place) bool {
	if !g.On() {
		return false
	}
	f.record(g, st, place)
	return true
}

// record notes in the trace that a guess was made, or a threshold met.
func (f *Frame) record(g *guess.Guess, st *State, place trace.Place) {
	if !f.policy.traces {
		return
	}
	i := slices.IndexFunc(f.act.Guesses, func(made trace.Guessed) bool { return made.Guess == g && made.Site == place.Site })
	if i < 0 {
		i = len(f.act.Guesses)
		f.act.Guesses = append(f.act.Guesses, trace.Guessed{Place: place, Guess: g})
	}
	made := &f.act.Guesses[i]
	for _, a := range f.holds {
		if st.IsOpen(a) && !slices.Contains(made.Open, a) {
			made.Open = append(made.Open, a)
		}
	}
}
