package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// returned gives the operand of a block's return statement for one result. A
// function that defers keeps its results in variables, and loads them after the deferred calls.
func (x *Index) returned(b *ir.Block, result int) ir.Reg {
	return x.stored(b, b.Instrs[len(b.Instrs)-1].Args[result])
}

// stored returns what a block last put in the variable that r was loaded from, or else r.
func (x *Index) stored(b *ir.Block, r ir.Reg) ir.Reg {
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
		return x.guard(b) != nil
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
	return x.guard(b) != nil
}

// Cause returns the site of the call whose error makes the return at a site fail, if that is plain.
func (x *Index) Cause(ret int32) (site int32, ok bool) {
	b := x.sites[ret].block
	var def *ir.Instr
	if guard := x.guard(b); guard != nil {
		def = x.Def(x.stored(guard, guard.Instrs[len(guard.Instrs)-1].Args[1]))
	} else if i := errorIndex(x.fn.Symbol.Results); i >= 0 {
		def = x.Def(x.stored(&x.fn.Blocks[b], x.returned(&x.fn.Blocks[b], i)))
	}
	for def != nil && (def.Op == ir.Load || def.Op == ir.FieldAddr) { // GORM's field
		def = x.Def(def.Args[0])
	}
	if def == nil || def.Op != ir.Call && def.Op != ir.CallValue {
		return 0, false
	}
	return def.Site, true
}

// guard returns the nearest block that ends in a test which found an error on every way into block b, or nil.
func (x *Index) guard(b int) *ir.Block {
	for ; b > 0; b = x.dominator(b) {
		block := &x.fn.Blocks[x.entries[b][0]]
		if len(x.entries[b]) > 1 || len(block.Edges) != 2 {
			continue
		}
		test := block.Instrs[len(block.Instrs)-1]
		isUnequal := (int(block.Edges[0].To) == b) == (ir.Test(test.Aux) == ir.IsUnequal)
		if isUnequal && x.fn.Type(test.Args[1]).IsError() && x.isNil(test.Args[2]) {
			return block
		}
	}
	return nil
}
