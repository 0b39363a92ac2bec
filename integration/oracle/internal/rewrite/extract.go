package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/rolint/rolint/integration/oracle/internal/source"
)

// ExtractHelpers moves about a third of the calls each into a function of its own,
// which is given the variables that the call reads and returns what it returns.
func ExtractHelpers(p Program) Result {
	var edits []source.Edit
	var helpers []string
	var lines []int
	deferred := map[*ast.CallExpr]bool{}
	ast.Inspect(p.AST, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.GenDecl:
			return false
		case *ast.FuncDecl:
			return n.Type.TypeParams == nil
		case *ast.DeferStmt:
			deferred[n.Call] = true // its operands are evaluated earlier than it is called
		case *ast.CallExpr:
			if deferred[n] || !p.movable(n) || p.Rand.IntN(3) > 0 {
				return true
			}
			call, helper := p.extract(n, fmt.Sprint("extracted", len(helpers)))
			edits, helpers, lines = append(edits, source.Replace(n, call)), append(helpers, helper), append(lines, p.Line(n.Pos()))
			return false
		}
		return true
	})
	r := p.inPlace(edits)
	for i, helper := range helpers {
		r.add(helper, lines[i])
	}
	return r
}

// movable reports whether a call means the same with copies of its variables, in another function.
func (p Program) movable(call *ast.CallExpr) bool {
	if fun := p.Info.Types[call.Fun]; fun.IsType() || fun.IsBuiltin() || p.Line(call.Pos()) != p.Line(call.End()) {
		return false
	}
	for n := range ast.Preorder(call) {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.UnaryExpr:
			if _, isLiteral := n.X.(*ast.CompositeLit); n.Op == token.AND && !isLiteral {
				return false
			}
		}
	}
	return p.importsAllOf(p.Info.TypeOf(call))
}

// importsAllOf reports whether the file can spell a type.
func (p Program) importsAllOf(typ types.Type) bool {
	all := true
	types.TypeString(typ, func(pkg *types.Package) string {
		all = all && (pkg == p.Package || slices.Contains(p.Package.Imports(), pkg))
		return ""
	})
	return all
}

func (p Program) extract(call *ast.CallExpr, name string) (newCall, helper string) {
	var args, params []string
	for n := range ast.Preorder(call) {
		id, _ := n.(*ast.Ident)
		v, ok := p.Info.Uses[id].(*types.Var)
		if ok && !v.IsField() && v.Kind() != types.PackageVar && !slices.Contains(args, id.Name) {
			args, params = append(args, id.Name), append(params, id.Name+" "+p.spell(v.Type()))
		}
	}
	results := []string{p.spell(p.Info.TypeOf(call))}
	if tuple, ok := p.Info.TypeOf(call).(*types.Tuple); ok {
		results = nil
		for result := range tuple.Variables() {
			results = append(results, p.spell(result.Type()))
		}
	}
	body := p.TextOf(call)
	if len(results) > 0 {
		body = "return " + body
	}
	return name + "(" + strings.Join(args, ", ") + ")",
		fmt.Sprintf("func %s(%s) (%s) { %s }", name, strings.Join(params, ", "), strings.Join(results, ", "), body)
}
