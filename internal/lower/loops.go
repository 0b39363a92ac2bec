package lower

import (
	"go/token"

	"golang.org/x/tools/go/ssa"
)

// loops describes a function's loops.
type loops struct {
	member map[*ssa.BasicBlock]bool
	// counters has the index variables of the loops over slices around a block.
	counters map[*ssa.BasicBlock][]ssa.Value
	// bounds maps such a variable's step to the len that ends the loop.
	bounds  map[ssa.Value]ssa.Value
	isBound map[ssa.Value]bool
}

func findLoops(order []*ssa.BasicBlock, index []int32) loops {
	ls := loops{
		member:   map[*ssa.BasicBlock]bool{},
		counters: map[*ssa.BasicBlock][]ssa.Value{},
		bounds:   map[ssa.Value]ssa.Value{},
		isBound:  map[ssa.Value]bool{},
	}
	for _, head := range order {
		body := loopBody(head, index)
		if body == nil {
			continue
		}
		phi, step, bound := counterOf(head)
		for b := range body {
			ls.member[b] = true
			switch {
			case phi == nil:
			case b != head && step.Block() == head: // a range loop steps first
				ls.counters[b] = append(ls.counters[b], step)
			default:
				ls.counters[b] = append(ls.counters[b], phi)
			}
		}
		if phi != nil {
			ls.bounds[step], ls.isBound[bound] = bound, true
		}
	}
	return ls
}

// loopBody returns the blocks on cycles through head, or nil if it starts no loop.
func loopBody(head *ssa.BasicBlock, index []int32) map[*ssa.BasicBlock]bool {
	var body map[*ssa.BasicBlock]bool
	var add func(*ssa.BasicBlock)
	add = func(b *ssa.BasicBlock) {
		if index[b.Index] >= index[head.Index] && !body[b] {
			body[b] = true
			for _, pred := range b.Preds {
				add(pred)
			}
		}
	}
	for _, pred := range head.Preds {
		if index[pred.Index] >= index[head.Index] { // with goto, head need not dominate
			if body == nil {
				body = map[*ssa.BasicBlock]bool{head: true}
			}
			add(pred)
		}
	}
	return body
}

// counterOf recognises "for i := range s", "for i := k; i < len(s); i++" and "for i := len(s) - 1; i >= 0; i--".
func counterOf(head *ssa.BasicBlock) (phi *ssa.Phi, step *ssa.BinOp, bound ssa.Value) {
	branch, ok := head.Instrs[len(head.Instrs)-1].(*ssa.If)
	if !ok {
		return nil, nil, nil
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	if !ok {
		return nil, nil, nil
	}
	index := test.X
	if sum, ok := index.(*ssa.BinOp); ok { // a range loop steps first
		index = sum.X
	}
	if phi, ok = index.(*ssa.Phi); !ok || phi.Block() != head {
		return nil, nil, nil
	}
	isPhi := func(v ssa.Value) bool { return v == phi }
	switch {
	case test.Op == token.LSS && isLength(test.Y):
		step, bound = offByOne(phi, token.ADD, isPhi), test.Y
	case test.Op == token.GEQ && isConstant(test.Y, "0") && offByOne(phi, token.SUB, isLength) != nil:
		step, bound = offByOne(phi, token.SUB, isPhi), offByOne(phi, token.SUB, isLength).X
	}
	if step == nil {
		return nil, nil, nil
	}
	return phi, step, bound
}

// offByOne returns the operand of a phi that is x+1 or x-1 for an x that passes a test, or nil.
func offByOne(phi *ssa.Phi, op token.Token, test func(x ssa.Value) bool) *ssa.BinOp {
	for _, v := range phi.Edges {
		if sum, ok := v.(*ssa.BinOp); ok && sum.Op == op && test(sum.X) && isConstant(sum.Y, "1") {
			return sum
		}
	}
	return nil
}

func isConstant(v ssa.Value, spelling string) bool {
	k, ok := v.(*ssa.Const)
	return ok && k.Value != nil && k.Value.String() == spelling
}

func isLength(v ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	return ok && builtinName(call.Common()) == "len"
}

func builtinName(call *ssa.CallCommon) string {
	if b, ok := call.Value.(*ssa.Builtin); ok {
		return b.Name()
	}
	return ""
}
