package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
)

var fixByMethods = guess.New("fix-by-methods", guess.Causes,
	"In a suggested fix, the transaction is a variable with a Commit method, and the pool is one with Begin, BeginTx or Transaction. Only the fix depends on this, and never the finding.")

func looksLikeTx(t types.Type) bool { return fixByMethods.On() && hasMethod(t, "Commit") }

func looksLikePool(t types.Type) bool { return hasMethod(t, "Begin", "BeginTx", "Transaction") }

// findSwaps records, for each call that names a pool or an outer context while
// a transaction or its context is in scope, the edit that would use the latter.
// The engine offers one only where the call takes a second connection.
func (f *funcLowerer) findSwaps() {
	var inner []*types.Var
	for _, p := range f.src.Params {
		v, ok := p.Object().(*types.Var)
		if ok && f.src.Parent() != nil && (isContext(v.Type()) || looksLikeTx(v.Type())) {
			inner = append(inner, v)
		}
	}
	transactions := f.begun()
	for _, b := range transactions {
		inner = append(inner, b.tx)
	}
	if len(inner) == 0 {
		return
	}
	for _, b := range f.src.Blocks {
		for _, instr := range b.Instrs {
			_, isCall := instr.(*ssa.Call)
			site, lowered := f.sites[instr]
			if isCall && lowered && f.calls[instr.Pos()] != nil {
				f.findEdits(f.calls[instr.Pos()], site, inner, transactions)
			}
		}
	}
}

func (f *funcLowerer) findEdits(call *ast.CallExpr, site int32, inner []*types.Var, transactions []begun) {
	for _, v := range inner {
		if old := f.swappable(call, v); old != nil {
			edit := f.edit(old.Pos(), old.End(), types.ExprString(old), v.Name())
			f.dst.Swaps = append(f.dst.Swaps, ir.Swap{Site: site, Context: isContext(v.Type()), Edit: edit})
		}
	}
	for _, b := range transactions {
		if b.call == call {
			f.findRollback(b, site)
		}
	}
}

func isContext(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Name() == "Context" && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "context"
}

// A begun is a statement "tx, err := x.Begin…(…)". The names only find what a fix could
// be made of: a rule offers one where the trace shows that it is a transaction.
type begun struct {
	tx     *types.Var
	assign *ast.AssignStmt
	call   *ast.CallExpr
}

func (f *funcLowerer) begun() (list []begun) {
	syntax := f.src.Syntax()
	if syntax == nil {
		return nil
	}
	ast.Inspect(syntax, func(n ast.Node) bool {
		if assign, ok := n.(*ast.AssignStmt); ok && assign.Tok == token.DEFINE {
			if call := soleCall(assign.Rhs); call != nil {
				method, isMethod := call.Fun.(*ast.SelectorExpr)
				v, isVar := f.info.Defs[assign.Lhs[0].(*ast.Ident)].(*types.Var)
				if isMethod && isVar && strings.Contains(method.Sel.Name, "Begin") && looksLikeTx(v.Type()) {
					list = append(list, begun{v, assign, call})
				}
			}
		}
		_, isLiteral := n.(*ast.FuncLit)
		return n == syntax || !isLiteral
	})
	return list
}

// swappable returns the operand of call that v could replace, or nil.
func (f *funcLowerer) swappable(call *ast.CallExpr, v *types.Var) ast.Expr {
	if _, visible := f.pkg.Scope().Innermost(call.Pos()).LookupParent(v.Name(), call.Pos()); visible != v {
		return nil
	}
	candidate := func(e ast.Expr) bool {
		t := f.info.TypeOf(e)
		if t == nil || !f.removable(e, v) {
			return false
		}
		return isContext(v.Type()) && isContext(t) || !isContext(v.Type()) && looksLikePool(t)
	}
	for link := call; link != nil; { // db.Where(…).Find(…) is a chain of calls
		sig, ok := f.info.TypeOf(link.Fun).(*types.Signature)
		if !ok {
			return nil
		}
		for i, arg := range link.Args[:min(len(link.Args), sig.Params().Len())] {
			if candidate(arg) && types.AssignableTo(v.Type(), sig.Params().At(i).Type()) {
				return arg
			}
		}
		method, ok := link.Fun.(*ast.SelectorExpr)
		if !ok {
			return nil
		}
		if !isContext(v.Type()) && candidate(method.X) {
			if own, ok := types.LookupSelection(v.Type(), true, f.pkg, method.Sel.Name); ok && types.Identical(own.Type(), sig) {
				return method.X
			}
		}
		link, _ = method.X.(*ast.CallExpr)
	}
	return nil
}

// removable reports whether e is a variable other than v, or a field of one, and
// the code still compiles without it: no local variable or import falls out of use.
func (f *funcLowerer) removable(e ast.Expr, v *types.Var) bool {
	for {
		sel, ok := e.(*ast.SelectorExpr)
		if !ok {
			break
		}
		e = sel.X
	}
	name, ok := e.(*ast.Ident)
	if !ok {
		return false
	}
	root, ok := f.info.Uses[name].(*types.Var)
	if !ok || root == v || isContext(v.Type()) && root.Pos() > v.Pos() { // a later context derives from v
		return false
	}
	return root.Kind() != types.LocalVar || f.usedBefore(root, v.Pos())
}

// usedBefore reports whether a call that precedes pos, and so is never swapped,
// or the one that defines the variable at pos, names root.
func (f *funcLowerer) usedBefore(root *types.Var, pos token.Pos) bool {
	outer := f.src
	for outer.Parent() != nil {
		outer = outer.Parent()
	}
	if outer.Syntax() == nil {
		return false
	}
	names := func(e ast.Expr) bool {
		if method, ok := e.(*ast.SelectorExpr); ok {
			e = method.X
		}
		name, ok := e.(*ast.Ident)
		return ok && f.info.Uses[name] == root
	}
	for n := range ast.Preorder(outer.Syntax()) {
		if call, ok := n.(*ast.CallExpr); ok && f.pos(call.Pos()).Line <= f.pos(pos).Line && (names(call.Fun) || slices.ContainsFunc(call.Args, names)) {
			return true
		}
	}
	return false
}
