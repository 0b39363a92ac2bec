package interp

import (
	"go/token"
	"math"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/trace"
)

// maxRowFields is the largest struct that gets a cell even though it has no room for a hold.
const maxRowFields = 10

// instr runs an instruction that has one outcome.
func (f *frame) instr(in *ir.Instr, st *state) {
	x := func(i int) *value { return f.get(st, in.Args[i]) }
	pkg := f.fn.Package
	var v *value
	switch in.Op {
	case ir.Opaque, ir.MakeChan:
		if v = something; f.setup != nil && f.fn.Type(in.Dst[0]).Kind == ir.Map {
			v = f.newCell(st, in, openRecord)
		}
	case ir.Alloc:
		v = something
		if t := f.fn.Type(in.Dst[0]).Elem; t.Kind != ir.Struct || t.Len <= maxRowFields || t.MayHold() || f.setup != nil {
			v = f.newCell(st, in, zeroOf(t))
		}
	case ir.FieldAddr:
		v = f.fieldAddr(st, x(0), pkg.Slots[in.Aux])
	case ir.Field:
		v = f.fieldOf(st, x(0), pkg.Slots[in.Aux])
	case ir.IndexAddr:
		index := x(1)
		v = x(0).each(func(base *value) *value { return indexAddr(base, index) })
	case ir.Index:
		index := anything
		if len(in.Args) > 1 {
			index = x(1)
		}
		if f.fn.Type(in.Args[0]).Kind == ir.Map {
			v = f.entry(x(0), index)
		} else {
			v = x(0).each(func(base *value) *value { return element(base, index) })
		}
	case ir.Load:
		v = f.load(st, x(0), f.fn.Type(in.Dst[0]))
	case ir.Store:
		f.store(st, x(0), x(1))
	case ir.Put:
		f.put(st, x(0), x(2), x(1))
	case ir.List:
		v = listOf(f.operands(st, in.Args))
	case ir.SliceOf:
		v = f.slice(st, in)
	case ir.Append:
		if v = appended(x(0), x(1)); f.block.InLoop && f.fn.Type(in.Dst[0]).Elem != nil {
			f.collected(st, x(1), f.fn.Type(in.Dst[0]).Elem)
		}
	case ir.Len:
		v = x(0).each(length)
	case ir.Tag:
		if t := pkg.Types[in.Aux]; t.Kind != ir.Param {
			v = x(0).tagged(t)
		} else if v = x(0); v.kind == null {
			v = anything
		}
	case ir.Copy:
		v = x(0)
	case ir.Replica:
		v = x(0).inheriting(replica)
	case ir.Assert:
		f.assert(st, in)
	case ir.Closure:
		v = seal(value{kind: closure, sym: pkg.Symbols[in.Aux], elems: f.operands(st, in.Args)})
	case ir.Equal:
		// States are split by what they hold, so a variable that may have an open hold does.
		if v = no; x(0).kind != union || x(1) != nothing || !f.reachesHold(st, x(0), true) {
			v = compare(x(0), x(1), equal).value()
		}
	case ir.Less:
		v = compare(x(0), x(1), less).value()
	case ir.Not:
		v = truthOf(x(0)).not().value()
	case ir.Concat:
		v = concat(x(0), x(1))
	case ir.Arith:
		v = arith(token.Token(in.Aux), x(0), x(1))
	case ir.Step:
		if v = anything; x(0).kind == integer && x(1).kind == integer && x(1).n <= maxUnroll && x(0).n < x(1).n {
			v = &value{kind: integer, n: x(0).n + 1}
		}
	case ir.Recv:
		v = f.receive(st, in, x(0))
	case ir.Select:
		f.selection(st, in)
	case ir.Change:
		f.emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.DeadStore, Source: in.Aux})
	}
	if v != nil {
		f.set(st, in.Dst[0], v)
	}
}

func (f *frame) newCell(st *state, in *ir.Instr, content *value) *value {
	a := f.alloc(cellKey{in: in})
	st.setCell(a, content)
	return pointerTo(a)
}

// arith computes with flags and nesting counters. It leaves alone what might wrap around.
func arith(op token.Token, x, y *value) *value {
	if x.kind != integer || y.kind != integer {
		return anything
	}
	v := &value{kind: integer, typ: x.typ}
	switch op {
	case token.AND:
		v.n = x.n & y.n
	case token.OR:
		v.n = x.n | y.n
	case token.AND_NOT:
		v.n = x.n &^ y.n
	case token.ADD:
		v.n = x.n + y.n
	case token.SUB:
		v.n = x.n - y.n
	}
	if (op == token.ADD || op == token.SUB) && (v.n < 0 || v.n > math.MaxInt8) {
		return anything
	}
	return v
}
