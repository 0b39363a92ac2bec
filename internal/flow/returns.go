package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// returned gives the operand of a block's return statement for one result. A
// function that defers keeps its results in variables, and loads them after the deferred calls.
func (x *Index) returned(b *ir.Block, result int) ir.Reg {
	r := b.Instrs[len(b.Instrs)-1].Args[result]
	load := x.Def(r)
	if load == nil || load.Op != ir.Load {
		return r
	}
	for _, in := range slices.Backward(b.Instrs) {
		if in.Op == ir.Store && in.Args[0] == load.Args[0] {
			return in.Args[1]
		}
	}
	return r
}

// Successes lists the sites of the returns that are not plainly failures.
func (x *Index) Successes() (sites []int32) {
	for b, block := range x.fn.Blocks {
		if n := len(block.Instrs); n > 0 && block.Instrs[n-1].Op == ir.Return && !x.failing(b) {
			sites = append(sites, block.Instrs[n-1].Site)
		}
	}
	return sites
}

// failing reports whether a block that returns plainly does so for a failure:
// it makes an error, or only a test that found one leads to it.
func (x *Index) failing(b int) bool {
	i := errorIndex(x.fn.Symbol.Results)
	if i < 0 {
		return x.underError(b)
	}
	err := x.returned(&x.fn.Blocks[b], i)
	switch def := x.Def(err); {
	case x.isNil(err):
		return false
	case def == nil:
	case def.Op == ir.Tag, def.Op == ir.Load && x.fn.Const(def.Args[0]) != nil:
		return true
	case def.Op == ir.Call && x.Callee(def).Op.Kind == model.Fail:
		return true
	}
	return x.underError(b)
}

// underError reports whether the one way into a block passes a test that found an error.
func (x *Index) underError(b int) bool {
	for b > 0 {
		from, edge, ok := x.soleEntry(b)
		if !ok {
			return false
		}
		if block := &x.fn.Blocks[from]; len(block.Edges) == 2 {
			test := block.Instrs[len(block.Instrs)-1]
			isUnequal := (edge == 0) == (ir.Test(test.Aux) == ir.IsUnequal)
			if isUnequal && x.fn.Type(test.Args[1]).IsError() && x.isNil(test.Args[2]) {
				return true
			}
		}
		b = from
	}
	return false
}

// soleEntry returns the edge into a block, if there is just one.
func (x *Index) soleEntry(b int) (from, edge int, ok bool) {
	if len(x.entries[b]) != 1 {
		return 0, 0, false
	}
	from = x.entries[b][0]
	return from, slices.IndexFunc(x.fn.Blocks[from].Edges, func(e ir.Edge) bool { return int(e.To) == b }), true
}
