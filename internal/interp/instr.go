package interp

import (
	"go/token"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// instr runs an instruction that has one outcome.
func (f *Frame) instr(in *ir.Instr, st *State) {
	arg := func(i int) *value.Value { return f.get(st, in.Args[i]) }
	switch in.Op {
	case ir.Store:
		if !f.reconnect(st, in, arg(1)) {
			f.Store(st, arg(0), arg(1))
		}
	case ir.Put:
		f.put(st, in)
	case ir.Index:
		f.index(st, in)
	case ir.Unknown:
		for _, r := range in.Dst {
			f.set(st, r, value.Top)
		}
	case ir.Recv:
		f.setPair(st, in, f.receive(st, in, arg(0)), value.Either)
	case ir.Assert:
		f.assert(st, in)
	case ir.Select:
		f.selection(st, in)
	case ir.Change:
		f.Emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.DeadStore, Source: in.Aux})
	default:
		v := value.Top
		if !f.relevance.Idle(f.Func, in.Dst[0]) {
			v = f.compute(in, st)
		}
		f.set(st, in.Dst[0], v)
	}
}

// compute returns the result of an instruction that has one.
func (f *Frame) compute(in *ir.Instr, st *State) *value.Value {
	arg := func(i int) *value.Value { return f.get(st, in.Args[i]) }
	pkg := f.Func.Package
	switch in.Op {
	case ir.Opaque, ir.MakeChan:
		if f.Func.Type(in.Dst[0]).Kind == ir.Map {
			return f.makeMap(st, in)
		}
		return value.NonNil
	case ir.Alloc:
		return f.NewCell(st, in, value.ZeroOf(f.Func.Type(in.Dst[0]).Elem))
	case ir.FieldAddr:
		return f.fieldAddr(st, arg(0), pkg.Slots[in.Aux])
	case ir.Field:
		return f.fieldOf(st, arg(0), pkg.Slots[in.Aux])
	case ir.IndexAddr:
		index := arg(1)
		st.meetsAnother(f.Func.Type(in.Dst[0]).Elem)
		return arg(0).Each(func(base *value.Value) *value.Value { return value.IndexAddr(base, index) })
	case ir.Load:
		return f.Load(st, arg(0), f.Func.Type(in.Dst[0]))
	case ir.List:
		return value.ListOf(f.operands(st, in.Args))
	case ir.SliceOf:
		return f.slice(st, in)
	case ir.Append:
		if f.block.InLoop {
			f.gathered(st, arg(1), f.Func.Type(in.Dst[0]).Elem)
		}
		return value.Append(arg(0), arg(1))
	case ir.Len:
		return arg(0).Each(st.length)
	case ir.Tag:
		if pkg.Types[in.Aux].IsScalar() && !f.relevance.Decisive(f.Func, in.Dst[0]) {
			return tag(value.Top, pkg.Types[in.Aux])
		}
		return tag(arg(0), pkg.Types[in.Aux])
	case ir.Copy:
		return arg(0)
	case ir.Replica:
		return arg(0).Inheriting(value.Replica)
	case ir.Closure:
		return value.ClosureOf(pkg.Symbols[in.Aux], f.operands(st, in.Args)...)
	case ir.Equal:
		return f.equal(st, arg(0), arg(1))
	case ir.Less:
		return value.Less(arg(0), arg(1)).Value()
	case ir.Not:
		return arg(0).Truth().Not().Value()
	case ir.Concat:
		return value.Concat(arg(0), arg(1))
	case ir.Arith:
		return value.Arith(token.Token(in.Aux), arg(0), arg(1))
	case ir.Step:
		return step(token.Token(in.Aux), arg(0), arg(1))
	}
	return value.Top
}

// tag puts v, of type t, in an interface.
func tag(v *value.Value, t *program.Type) *value.Value {
	switch {
	case t.Generic && v.Tag != nil: // a model, whose own type tagModels has kept
	case t.Kind != ir.Param:
		return v.Tagged(t)
	case v.Kind == value.Nil: // the interface is nil only if the type argument is one too
		return value.Top
	}
	return v
}

var heldIsNotNil = guess.New("held-is-not-nil", guess.Hides,
	"While a transaction is open, a variable that is either nil or that transaction is not nil, and a lookup in a map that has it finds it.")

func (f *Frame) equal(st *State, x, y *value.Value) *value.Value {
	// States are split by what they hold, so in this one a variable that may be an open transaction is.
	if y == value.NilValue && x.Kind == value.Union && f.reachesOpenHold(st, x) && heldIsNotNil.On() {
		return value.FalseValue
	}
	return value.Equal(x, y).Value()
}

// step advances the counter of a loop over a slice, if that is short enough to unroll.
func step(op token.Token, counter, length *value.Value) *value.Value {
	if counter.Kind != value.Int || length.Kind != value.Int {
		return value.Top
	}
	if length.Int > int64(value.MaxUnroll.Value()) || counter.Int >= length.Int || counter.Int < -1 {
		return value.Top
	}
	if op == token.SUB {
		return &value.Value{Kind: value.Int, Int: counter.Int - 1}
	}
	return &value.Value{Kind: value.Int, Int: counter.Int + 1}
}

// setPair assigns a result, and the ok beside it if the instruction has one.
func (f *Frame) setPair(st *State, in *ir.Instr, v *value.Value, ok value.Truth) {
	f.set(st, in.Dst[0], v)
	if len(in.Dst) > 1 {
		f.set(st, in.Dst[1], ok.Value())
	}
}

func (f *Frame) index(st *State, in *ir.Instr) {
	st.meetsAnother(f.Func.Type(in.Dst[0]))
	base, index := f.get(st, in.Args[0]), value.Top
	if len(in.Args) > 1 {
		index = f.get(st, in.Args[1])
	}
	if f.Func.Type(in.Args[0]).Kind == ir.Map {
		v, ok := f.lookup(st, in, base, index)
		f.setPair(st, in, v, ok)
		return
	}
	f.setPair(st, in, base.Each(func(base *value.Value) *value.Value { return value.Element(base, index) }), value.Either)
}

func (f *Frame) slice(st *State, in *ir.Instr) *value.Value {
	v, t, part := f.get(st, in.Args[0]), f.Func.Type(in.Args[0]), ir.Part(in.Aux)
	if t.Kind == ir.Pointer {
		return f.sliceArray(st, v, t.Elem, part)
	}
	if part == ir.Whole {
		return v
	}
	return v.Each(func(v *value.Value) *value.Value {
		switch {
		case v.Kind == value.List:
			return value.PartialList(v.Elems)
		case v.Kind == value.Unknown, v.Kind == value.Nil:
			return v
		case v.Kind == value.Text && part == ir.Prefix:
			return value.Prefix(v)
		}
		return value.Top
	})
}

// sliceArray takes a snapshot of an array that is full, as that of a slice literal
// is before it is sliced. Any other is filled afterwards, out of view.
func (f *Frame) sliceArray(st *State, p *value.Value, t *program.Type, part ir.Part) *value.Value {
	array := f.Load(st, p, t)
	full := array.Kind == value.Record && !array.Has(value.Partial) && len(array.Elems) == int(t.Len)
	if part != ir.Whole || !full {
		f.Escape(st, p)
		return value.NonNil
	}
	return value.ListOf(array.Elems)
}
