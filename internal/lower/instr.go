package lower

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
)

// emit adds an instruction that computes v, which may be nil.
func (f *funcLowerer) emit(op ir.Op, v ssa.Value, args ...ssa.Value) *ir.Instr {
	in := ir.Instr{Op: op, Site: ir.None, Args: f.operands(args...)}
	if v != nil {
		in.Dst = f.results(v)
	}
	return f.add(in)
}

func (f *funcLowerer) add(in ir.Instr) *ir.Instr {
	f.block.Instrs = append(f.block.Instrs, in)
	return &f.block.Instrs[len(f.block.Instrs)-1]
}

// instr lowers one instruction. A value that it does not assign is left to assignUnknowns.
func (f *funcLowerer) instr(instr ssa.Instruction) {
	switch v := instr.(type) {
	case *ssa.Alloc:
		f.emit(ir.Alloc, v)
	case *ssa.MakeMap, *ssa.MakeSlice:
		f.emit(ir.Opaque, v.(ssa.Value))
	case *ssa.MakeChan:
		f.emit(ir.MakeChan, v, v.Size)
	case *ssa.FieldAddr:
		if slot := f.field(deref(v.X.Type()), v.Field); slot != ir.None {
			f.emit(ir.FieldAddr, v, v.X).Aux = int32(slot)
		}
	case *ssa.Field:
		if slot := f.field(v.X.Type(), v.Field); slot != ir.None {
			f.emit(ir.Field, v, v.X).Aux = int32(slot)
		}
	case *ssa.IndexAddr:
		f.emit(ir.IndexAddr, v, v.X, v.Index)
	case *ssa.Index:
		f.emit(ir.Index, v, v.X, v.Index)
	case *ssa.Lookup:
		f.emit(ir.Index, v, v.X, v.Index)
	case *ssa.Next:
		if !v.IsString {
			parts := f.results(v) // whether there is an entry, its key and its value
			f.emit(ir.Index, nil, v.Iter).Dst = []ir.Reg{parts[2], parts[0]}
		}
	case *ssa.Range:
		f.dst.Regs[f.emit(ir.Copy, v, v.X).Dst[0]] = f.typ(v.X.Type())
	case *ssa.Store:
		f.store(v)
	case *ssa.MapUpdate:
		f.emit(ir.Put, nil, v.Map, v.Value, v.Key)
	case *ssa.Slice:
		if elems, ok := f.lists.elems[v]; ok {
			f.emit(ir.List, v, elems...)
		} else if in := f.emit(ir.SliceOf, v, v.X); v.Low != nil {
			in.Aux = int32(ir.Middle)
		} else if v.High != nil {
			in.Aux = int32(ir.Prefix)
		}
	case *ssa.MakeInterface:
		f.tag(f.operand(v), f.operand(v.X), v.X.Type(), v.Type())
	case *ssa.ChangeType:
		f.convert(v, v.X)
	case *ssa.ChangeInterface:
		f.convert(v, v.X)
	case *ssa.Convert:
		if _, isBasic := v.X.Type().Underlying().(*types.Basic); isString(v.X.Type()) || isString(v.Type()) && !isBasic {
			f.emit(ir.Copy, v, v.X)
		}
	case *ssa.TypeAssert:
		if types.IsInterface(v.AssertedType) {
			f.methods(v.AssertedType)
		}
		f.emit(ir.Assert, v, v.X).Aux = int32(f.typ(v.AssertedType))
	case *ssa.MakeClosure:
		f.emit(ir.Closure, v, v.Bindings...).Aux = int32(f.funcSymbol(v.Fn.(*ssa.Function)))
	case *ssa.BinOp:
		f.binary(v)
	case *ssa.UnOp:
		f.unary(v)
	case *ssa.Call:
		f.call(v, ir.Now)
	case *ssa.Go:
		f.call(v, ir.Go)
	case *ssa.Defer:
		f.call(v, ir.Defer)
	case *ssa.RunDefers:
		f.emit(ir.RunDefers, nil)
	case *ssa.Send:
		f.emit(ir.Send, nil, v.Chan, v.X).Site = f.site(v)
	case *ssa.Select:
		f.selection(v)
	case *ssa.If:
		f.branch(v)
	case *ssa.Return:
		f.emit(ir.Return, nil, v.Results...).Site = f.site(v)
	}
}

func isString(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

// convert keeps the method set of an interface that a library's handle hides behind.
func (f *funcLowerer) convert(v, x ssa.Value) {
	if types.IsInterface(x.Type()) {
		f.methods(x.Type())
		f.methods(v.Type())
	}
	f.emit(ir.Copy, v, x)
}

var anyIsData = guess.New("any-is-data", guess.Blurs,
	"A library's value that goes into an empty interface is data, unless it is a struct with a Commit, Begin or BeginTx method. "+
		"Its methods are not recorded, so it may pass an assertion to any interface.")

// tag puts x, of type from, in an interface of type to. Most values that go into
// an empty interface are arguments to loggers and queries, and their methods are
// left out unless they look like a handle's.
func (f *funcLowerer) tag(dst, x ir.Reg, from, to types.Type) {
	iface, ok := to.Underlying().(*types.Interface)
	hasMethods := ok && iface.NumMethods() > 0
	if !isParam(from) && (hasMethods || handleLike(from) || !anyIsData.On()) {
		f.methods(from)
		f.methods(to)
	}
	f.add(ir.Instr{Op: ir.Tag, Aux: int32(f.typ(from)), Site: ir.None, Dst: []ir.Reg{dst}, Args: []ir.Reg{x}})
}

func handleLike(t types.Type) bool {
	_, isStruct := deref(t).Underlying().(*types.Struct)
	return isStruct && hasMethod(t, "Commit", "Begin", "BeginTx")
}

func hasMethod(t types.Type, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		_, ok := types.LookupSelection(t, false, nil, name)
		return ok
	})
}

func (f *funcLowerer) store(v *ssa.Store) {
	val := f.operand(v.Val)
	if addr, ok := v.Addr.(*ssa.FieldAddr); ok {
		if fields, ok := deref(addr.X.Type()).Underlying().(*types.Struct); ok {
			val = f.generic(v.Val, fields.Field(addr.Field).Origin().Type(), false)
		}
	}
	in := f.add(ir.Instr{Op: ir.Store, Site: ir.None, Args: []ir.Reg{f.operand(v.Addr), val}})
	f.markUpdate(in, v)
	f.lostChange(v, v.Addr)
}

func (f *funcLowerer) binary(v *ssa.BinOp) {
	negate := func(op ir.Op, x, y ssa.Value) {
		r := []ir.Reg{f.temp(v.Type())}
		f.emit(op, nil, x, y).Dst = r
		f.emit(ir.Not, v).Args = r
	}
	if bound, ok := f.loops.bounds[v]; ok {
		f.emit(ir.Step, v, v.X, bound).Aux = int32(v.Op)
		return
	}
	switch v.Op {
	case token.EQL:
		f.emit(ir.Equal, v, v.X, v.Y)
	case token.NEQ:
		negate(ir.Equal, v.X, v.Y)
	case token.LSS:
		f.emit(ir.Less, v, v.X, v.Y)
	case token.GTR:
		f.emit(ir.Less, v, v.Y, v.X)
	case token.GEQ:
		negate(ir.Less, v.X, v.Y)
	case token.LEQ:
		negate(ir.Less, v.Y, v.X)
	case token.ADD:
		if isString(v.Type()) {
			f.emit(ir.Concat, v, v.X, v.Y)
		} else if !f.block.InLoop { // a sum would only keep a loop from settling
			f.emit(ir.Arith, v, v.X, v.Y).Aux = int32(v.Op)
		}
	case token.SUB, token.AND, token.OR, token.AND_NOT:
		if v.Op != token.SUB || !f.block.InLoop {
			f.emit(ir.Arith, v, v.X, v.Y).Aux = int32(v.Op)
		}
	}
}

func (f *funcLowerer) unary(v *ssa.UnOp) {
	switch v.Op {
	case token.MUL:
		f.emit(ir.Load, v, v.X)
	case token.NOT:
		f.emit(ir.Not, v, v.X)
	case token.ARROW:
		f.emit(ir.Recv, v, v.X).Site = f.site(v)
	}
}

func (f *funcLowerer) selection(v *ssa.Select) {
	in := ir.Instr{Op: ir.Select, Site: f.site(v)}
	if !v.Blocking {
		in.Mode = ir.Poll
	}
	received := f.results(v)[2:]
	for _, c := range v.States {
		in.Args = append(in.Args, f.operands(c.Chan, c.Send)...)
		if c.Dir == types.SendOnly {
			in.Dst = append(in.Dst, ir.Blank)
		} else {
			in.Dst, received = append(in.Dst, received[0]), received[1:]
		}
	}
	f.add(in)
}
