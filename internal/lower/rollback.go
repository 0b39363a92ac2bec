package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
)

// findRollback records the edit that would defer a rollback of a transaction, on a new
// line after the test of its error. It is a Swap that replaces nothing, at the site that begins it.
func (f *funcLowerer) findRollback(b begun, site int32) {
	call, ok := f.rollbackCall(b)
	if !ok {
		return
	}
	list := statementsAround(f.src.Syntax(), b.assign)
	i := slices.Index(list, ast.Stmt(b.assign))
	switch {
	case i < 0:
		return
	case i+1 < len(list) && f.testsBegin(list[i+1], b):
		i++
	case len(b.assign.Lhs) > 1:
		return // it may have failed, and be nil
	}
	file := f.fset.File(b.assign.Pos())
	line := file.PositionFor(list[i].End(), false).Line
	if i+1 == len(list) || file.PositionFor(list[i+1].Pos(), false).Line == line {
		return
	}
	at, indent := file.LineStart(line+1), strings.Repeat("\t", file.PositionFor(b.assign.Pos(), false).Column-1)
	f.dst.Swaps = append(f.dst.Swaps, ir.Swap{Site: site, Edit: f.edit(at, at, "", indent+"defer "+call+"\n")})
}

// rollbackCall spells the call. If Rollback takes a context, it gets the variable that Begin got.
func (f *funcLowerer) rollbackCall(b begun) (string, bool) {
	method, ok := types.LookupSelection(b.tx.Type(), true, f.pkg, "Rollback")
	if !ok {
		return "", false
	}
	sig, ok := method.Type().(*types.Signature)
	if !ok {
		return "", false
	}
	if sig.Params().Len() == 0 {
		return b.tx.Name() + ".Rollback()", true
	}
	if sig.Params().Len() > 1 || !isContext(sig.Params().At(0).Type()) || len(b.call.Args) == 0 {
		return "", false
	}
	ctx, ok := b.call.Args[0].(*ast.Ident)
	if !ok || !isContext(f.info.TypeOf(ctx)) {
		return "", false
	}
	return b.tx.Name() + ".Rollback(" + ctx.Name + ")", true
}

// statementsAround returns the list that a statement is an element of, or nil.
func statementsAround(root ast.Node, stmt ast.Stmt) []ast.Stmt {
	for n := range ast.Preorder(root) {
		var list []ast.Stmt
		switch n := n.(type) {
		case *ast.BlockStmt:
			list = n.List
		case *ast.CaseClause:
			list = n.Body
		case *ast.CommClause:
			list = n.Body
		}
		if slices.Contains(list, stmt) {
			return list
		}
	}
	return nil
}

// testsBegin reports whether a statement is "if err != nil { … }", with a body that does
// not go on. If Begin has one result, the error is a field of that, and the body may do anything.
func (f *funcLowerer) testsBegin(stmt ast.Stmt, b begun) bool {
	test, ok := stmt.(*ast.IfStmt)
	if !ok || test.Init != nil || test.Else != nil || len(test.Body.List) == 0 {
		return false
	}
	cond, ok := test.Cond.(*ast.BinaryExpr)
	if !ok || cond.Op != token.NEQ || !f.info.Types[cond.Y].IsNil() {
		return false
	}
	if len(b.assign.Lhs) == 1 {
		field, ok := cond.X.(*ast.SelectorExpr)
		return ok && types.ExprString(field.X) == b.tx.Name()
	}
	err := b.assign.Lhs[len(b.assign.Lhs)-1]
	return types.ExprString(cond.X) == types.ExprString(err) && f.leaves(test.Body.List[len(test.Body.List)-1])
}

// leaves reports whether a statement is a return or a panic.
func (f *funcLowerer) leaves(stmt ast.Stmt) bool {
	switch stmt := stmt.(type) {
	case *ast.ReturnStmt:
		return true
	case *ast.ExprStmt:
		call, ok := stmt.X.(*ast.CallExpr)
		return ok && f.info.Types[call.Fun].IsBuiltin() && types.ExprString(call.Fun) == "panic"
	}
	return false
}
