package lower

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
)

// branch records what each edge proves about the value tested, and about the
// variable that it was loaded from if nothing can have changed that since.
func (f *funcLowerer) branch(v *ssa.If) {
	earlier := f.tests.first[v]
	if earlier != nil {
		f.emit(ir.If, nil, earlier, nil, nil, nil)
		return
	}
	test, subject, against := testOf(v.Cond, v.Block())
	in := f.emit(ir.If, nil, v.Cond, subject, against, variableOf(subject, v.Block()))
	in.Aux = int32(test)
	if against == nil {
		in.Args[2] = f.constant(ir.Const{Kind: ir.ConstBool, Type: f.typ(types.Typ[types.Bool]), Int: 1})
	}
}

// testOf says what a condition computed in b compares. against is nil for true.
func testOf(cond ssa.Value, b *ssa.BasicBlock) (test ir.Test, subject, against ssa.Value) {
	if instr, ok := cond.(ssa.Instruction); !ok || instr.Block() != b {
		return ir.IsEqual, cond, nil
	}
	switch cond := cond.(type) {
	case *ssa.UnOp:
		if cond.Op == token.NOT {
			return ir.IsUnequal, cond.X, nil
		}
	case *ssa.Call:
		if isErrorsIs(cond) {
			return ir.Wraps, cond.Call.Args[0], cond.Call.Args[1]
		}
	case *ssa.BinOp:
		x, y := cond.X, cond.Y
		if isFixed(x) {
			x, y = y, x
		}
		if isFixed(y) && cond.Op == token.EQL {
			return ir.IsEqual, x, y
		}
		if isFixed(y) && cond.Op == token.NEQ {
			return ir.IsUnequal, x, y
		}
	}
	return ir.IsEqual, cond, nil
}

// isFixed reports whether v is a constant, or the error in a package-level variable.
func isFixed(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.Const:
		return true
	case *ssa.UnOp:
		_, isGlobal := v.X.(*ssa.Global)
		return isGlobal && isLoad(v) && isError(v.Type())
	}
	return false
}

func isError(t types.Type) bool { return t == types.Universe.Lookup("error").Type() }

var errorsByName = guess.New("errors-by-name", guess.Blurs,
	"A function Is that takes two errors, in a package whose name ends in errors, does what errors.Is does.")

// isErrorsIs also accepts the packages that stand in for errors, and pass Is on to it.
func isErrorsIs(call *ssa.Call) bool {
	callee, args := call.Call.StaticCallee(), call.Call.Args
	if callee == nil || callee.Name() != "Is" || callee.Object() == nil || len(args) != 2 {
		return false
	}
	if !isError(args[0].Type()) || !isError(args[1].Type()) {
		return false
	}
	pkg := callee.Object().Pkg()
	return pkg.Path() == "errors" || strings.HasSuffix(pkg.Name(), "errors") && errorsByName.On()
}

// variableOf returns the address that holds v at the end of b, or nil.
func variableOf(v ssa.Value, b *ssa.BasicBlock) ssa.Value {
	for _, instr := range slices.Backward(b.Instrs) {
		switch instr := instr.(type) {
		case *ssa.UnOp:
			if instr == v && isLoad(instr) {
				return instr.X
			}
		case *ssa.Call:
			if !isErrorsIs(instr) {
				return nil
			}
		case *ssa.Store, *ssa.RunDefers:
			return nil
		}
	}
	return nil
}
