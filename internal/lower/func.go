package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/ir"
)

// A funcLowerer builds one ir.Func.
type funcLowerer struct {
	*lowerer
	src *ssa.Function
	dst ir.Func

	regs  map[ssa.Value]ir.Reg
	sites map[ssa.Instruction]int32
	loops loops
	tests repeatedTests
	lists lists
	block *ir.Block
}

// function lowers fn and the literals inside it.
func (l *lowerer) function(fn *ssa.Function) {
	if fn == nil || len(fn.Blocks) == 0 {
		return
	}
	f := &funcLowerer{lowerer: l, src: fn, regs: map[ssa.Value]ir.Reg{}, sites: map[ssa.Instruction]int32{}}
	f.dst = ir.Func{Symbol: l.funcSymbol(fn), Parent: ir.None, Free: int32(len(fn.FreeVars))}
	if syntax := fn.Syntax(); syntax != nil {
		f.dst.Pos = l.pos(syntax.Pos())
	}
	if fn.Parent() != nil {
		f.dst.Parent = l.funcSymbol(fn.Parent())
	}
	order, index := reversePostorder(fn)
	f.loops = findLoops(order, index)
	f.tests = f.findRepeatedTests(order)
	f.lists = findLists(order)
	f.number(order)

	f.dst.Blocks = make([]ir.Block, len(order))
	for i, b := range order {
		f.block = &f.dst.Blocks[i]
		f.block.InLoop = f.loops.member[b]
		for _, counter := range f.loops.counters[b] {
			f.block.Counters = append(f.block.Counters, f.operand(counter))
		}
		for _, instr := range f.inCompilerOrder(b) {
			if !f.lists.parts[instr] {
				f.instr(instr)
			}
		}
		f.edges(b, index)
		f.block.Line = f.conditionLine(b)
	}
	f.assignUnknowns(order)
	f.findSwaps()
	l.out.Funcs = append(l.out.Funcs, f.dst)
	for _, literal := range fn.AnonFuncs {
		l.function(literal)
	}
}

// reversePostorder puts a loop's body before what follows the loop.
func reversePostorder(fn *ssa.Function) (order []*ssa.BasicBlock, index []int32) {
	seen := make([]bool, len(fn.Blocks))
	var visit func(*ssa.BasicBlock)
	visit = func(b *ssa.BasicBlock) {
		if !seen[b.Index] {
			seen[b.Index] = true
			for _, next := range slices.Backward(b.Succs) {
				visit(next)
			}
			order = append(order, b)
		}
	}
	visit(fn.Blocks[0])
	slices.Reverse(order)
	index = make([]int32, len(fn.Blocks))
	for i, b := range order {
		index[b.Index] = int32(i)
	}
	return order, index
}

// number gives the lowest registers to the values that outlive their block,
// since the interpreter copies those at each branch.
func (f *funcLowerer) number(order []*ssa.BasicBlock) {
	for _, v := range f.src.FreeVars {
		f.operand(v)
	}
	for _, v := range f.src.Params {
		f.operand(v)
	}
	f.dst.Inputs = int32(len(f.dst.Regs))
	for _, b := range order {
		for _, instr := range b.Instrs {
			if v, ok := instr.(ssa.Value); ok && !isTuple(v) && !f.lists.parts[instr] && f.outlives(v, b) {
				f.operand(v)
			}
		}
	}
	f.dst.Shared = int32(len(f.dst.Regs))
}

func (f *funcLowerer) outlives(v ssa.Value, b *ssa.BasicBlock) bool {
	switch v := v.(type) {
	case *ssa.Phi:
		return true
	case *ssa.Extract:
		b = v.Tuple.(ssa.Instruction).Block()
	}
	if _, isStep := f.loops.bounds[v]; isStep || f.loops.isBound[v] || f.tests.reused[v] {
		return true
	}
	return slices.ContainsFunc(*v.Referrers(), func(user ssa.Instruction) bool {
		if phi, ok := user.(*ssa.Phi); ok { // a phi reads its operand at the end of a predecessor
			for i, e := range phi.Edges {
				if e == v && phi.Block().Preds[i] != b {
					return true
				}
			}
			return false
		}
		return user.Block() != b
	})
}

func isTuple(v ssa.Value) bool {
	_, ok := v.Type().(*types.Tuple)
	return ok
}

func (f *funcLowerer) operand(v ssa.Value) ir.Reg {
	switch v := v.(type) {
	case nil, *ssa.Builtin:
		return ir.Blank
	case *ssa.Const:
		return f.literal(v)
	case *ssa.Function:
		return f.constant(ir.Const{Kind: ir.ConstFunc, Type: f.typ(v.Signature), Int: int64(f.funcSymbol(v))})
	case *ssa.Global:
		if v.Object() == nil {
			return ir.Blank
		}
		return f.constant(ir.Const{Kind: ir.ConstGlobal, Type: f.typ(v.Type()), Int: int64(f.global(v.Object()))})
	}
	r, ok := f.regs[v]
	if !ok {
		r = f.temp(v.Type())
		f.regs[v] = r
	}
	return r
}

func (f *funcLowerer) operands(values ...ssa.Value) []ir.Reg {
	var regs []ir.Reg
	for _, v := range values {
		regs = append(regs, f.operand(v))
	}
	return regs
}

func (f *funcLowerer) temp(t types.Type) ir.Reg {
	f.dst.Regs = append(f.dst.Regs, f.typ(t))
	return ir.Reg(len(f.dst.Regs) - 1)
}

// results returns the registers that receive v, one for each part of a tuple.
func (f *funcLowerer) results(v ssa.Value) []ir.Reg {
	tuple, ok := v.Type().(*types.Tuple)
	if !ok {
		return []ir.Reg{f.operand(v)}
	}
	var regs []ir.Reg
	for range tuple.Len() {
		regs = append(regs, ir.Blank)
	}
	for _, user := range *v.Referrers() {
		if part, ok := user.(*ssa.Extract); ok && len(*part.Referrers()) > 0 {
			regs[part.Index] = f.operand(part)
		}
	}
	return regs
}

func (f *funcLowerer) edges(b *ssa.BasicBlock, index []int32) {
	for _, next := range b.Succs {
		edge := ir.Edge{To: index[next.Index]}
		for _, instr := range next.Instrs {
			phi, ok := instr.(*ssa.Phi)
			if !ok {
				break
			}
			edge.Dst = append(edge.Dst, f.operand(phi))
			edge.Src = append(edge.Src, f.operand(phi.Edges[slices.Index(next.Preds, b)]))
		}
		f.block.Edges = append(f.block.Edges, edge)
	}
}
