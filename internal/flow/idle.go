package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// idle reports whether it makes no difference to anyone outside the
// transaction that a branch takes one edge, and not the other.
func (x *Index) idle(taken, other ir.Edge) bool {
	blocks := x.onlyAfter(taken, other)
	if len(blocks) == 0 || len(taken.Dst) > 0 {
		return false
	}
	if errorIndex(x.fn.Symbol.Results) < 0 { // then leaving something out may be how it tells
		blocks = append(blocks, x.onlyAfter(other, taken)...)
	}
	return !slices.ContainsFunc(blocks, x.acts)
}

// onlyAfter lists the blocks that can follow one edge and cannot follow another.
func (x *Index) onlyAfter(edge, other ir.Edge) (blocks []*ir.Block) {
	follows := func(e ir.Edge, b int) bool { return int(e.To) == b || x.after(int(e.To))[b] }
	for b := range x.fn.Blocks {
		if follows(edge, b) && !follows(other, b) {
			blocks = append(blocks, &x.fn.Blocks[b])
		}
	}
	return blocks
}

// acts reports whether a block does anything but roll back and return success.
func (x *Index) acts(b *ir.Block) bool {
	returns := false
	for i := range b.Instrs {
		switch in := &b.Instrs[i]; in.Op {
		case ir.Put, ir.Send, ir.Select, ir.CallValue:
			return true
		case ir.Store:
			if !x.isNil(in.Args[1]) || !x.fn.Type(in.Args[1]).IsError() {
				return true
			}
		case ir.Call:
			if kind := x.Callee(in).Op.Kind; kind != model.Rollback && kind != model.Release {
				return true
			}
		case ir.Return:
			if !x.returnsSuccess(b) {
				return true
			}
			returns = true
		}
	}
	panics := len(b.Edges) == 0 && !returns
	return panics || slices.ContainsFunc(b.Edges, func(e ir.Edge) bool { return len(e.Dst) > 0 })
}

// returnsSuccess reports whether a block returns no result, or just a nil error.
func (x *Index) returnsSuccess(b *ir.Block) bool {
	results := x.fn.Symbol.Results
	return len(results) == 0 || len(results) == 1 && results[0].IsError() && x.isNil(x.returned(b, 0))
}

func (x *Index) isNil(r ir.Reg) bool {
	k := x.fn.Const(r)
	return k != nil && k.Kind == ir.ConstZero
}
