package lower

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/ir"
)

// markUpdate gives a site and an ir.Update to a Store that adds to a captured
// variable, or to a field of one. The instructions alone would not show that,
// since sums in loops are left out.
func (f *funcLowerer) markUpdate(in *ir.Instr, store *ssa.Store) {
	name, captured := capturedName(store.Addr)
	if !captured || !store.Pos().IsValid() {
		return
	}
	update := updateOf(store)
	if update == ir.Replaces {
		return
	}
	in.Aux, in.Site = int32(update), f.newSite(store.Pos(), store.Pos()+token.Pos(len(name)), name)
}

// capturedName returns the last name in the expression for an address, and whether that starts at a captured variable.
func capturedName(addr ssa.Value) (name string, captured bool) {
	switch v := addr.(type) {
	case *ssa.FreeVar:
		return v.Name(), true
	case *ssa.FieldAddr:
		_, captured = capturedName(v.X)
		return fieldOf(v).Name(), captured
	case *ssa.UnOp:
		if v.Op == token.MUL {
			return capturedName(v.X)
		}
	}
	return "", false
}

func updateOf(store *ssa.Store) ir.Update {
	isOld := func(v ssa.Value) bool {
		load, ok := v.(*ssa.UnOp)
		return ok && load.Op == token.MUL && sameAddress(load.X, store.Addr)
	}
	switch v := store.Val.(type) {
	case *ssa.Call:
		if builtinName(v.Common()) == "append" && isOld(v.Call.Args[0]) {
			return ir.Adds
		}
	case *ssa.BinOp:
		sums := v.Op == token.ADD && (isOld(v.X) || isOld(v.Y)) || v.Op == token.SUB && isOld(v.X)
		if !sums {
			break
		}
		basic, _ := v.Type().Underlying().(*types.Basic)
		if k, ok := v.Y.(*ssa.Const); ok && basic != nil && basic.Info()&types.IsInteger != 0 && k.Value != nil && k.Value.String() == "1" {
			return ir.Counts
		}
		return ir.Adds
	}
	return ir.Replaces
}

// sameAddress reports whether two addresses are spelt alike.
func sameAddress(a, b ssa.Value) bool {
	switch a := a.(type) {
	case *ssa.FieldAddr:
		b, ok := b.(*ssa.FieldAddr)
		return ok && a.Field == b.Field && sameAddress(a.X, b.X)
	case *ssa.UnOp:
		b, ok := b.(*ssa.UnOp)
		return ok && a.Op == token.MUL && b.Op == token.MUL && sameAddress(a.X, b.X)
	}
	return a == b
}
