package shrink

import (
	"go/ast"
	"go/token"
	"strings"

	"github.com/rolint/rolint/integration/oracle/internal/source"
)

// A cutter makes the steps of one file.
type cutter struct{ *source.File }

func (c cutter) span(from, to token.Pos) span { return span{c.Offset(from), c.Offset(to)} }

func (c cutter) remove(n ast.Node) step { return step{c.span(n.Pos(), n.End())} }

// element removes a member of a list, with the comma after it.
func (c cutter) element(n ast.Node) span {
	s := c.span(n.Pos(), n.End())
	if rest := strings.TrimLeft(c.Text[s.end:], " "); strings.HasPrefix(rest, ",") {
		s.end = len(c.Text) - len(rest) + 1
	}
	return s
}

// keep replaces a node with a part of it.
func (c cutter) keep(outer ast.Node, from, to token.Pos) step {
	return step{c.span(outer.Pos(), from), c.span(to, outer.End())}
}

func (c cutter) keepBody(outer ast.Node, body *ast.BlockStmt) step {
	return c.keep(outer, body.Lbrace+1, body.Rbrace)
}

func operations(file *source.File) (steps []step) {
	for _, decl := range file.AST.Decls {
		if source.IsOperation(decl) {
			steps = append(steps, cutter{file}.remove(decl))
		}
	}
	return steps
}

// outerStatements removes the statements that are directly in a function.
func outerStatements(file *source.File) (steps []step) {
	for n := range ast.Preorder(file.AST) {
		var body *ast.BlockStmt
		switch n := n.(type) {
		case *ast.FuncDecl:
			body = n.Body
		case *ast.FuncLit:
			body = n.Body
		default:
			continue
		}
		for _, stmt := range body.List {
			if removable(stmt) {
				steps = append(steps, cutter{file}.remove(stmt))
			}
		}
	}
	return steps
}

// removable reports whether a statement may go by itself. A return goes with its block.
func removable(stmt ast.Stmt) bool {
	_, returns := stmt.(*ast.ReturnStmt)
	return !returns && !checksError(stmt)
}

// checksError reports whether a statement is a plain "if err != nil". Those stay
// while their call does: without them a program would use nil, or no longer look like one that people write.
func checksError(stmt ast.Stmt) bool {
	cond, ok := stmt.(*ast.IfStmt)
	return ok && cond.Init == nil && testsError(cond)
}

func assigns(stmt ast.Stmt) bool {
	_, ok := stmt.(*ast.AssignStmt)
	return ok
}

func testsError(cond *ast.IfStmt) bool {
	test, ok := cond.Cond.(*ast.BinaryExpr)
	if !ok {
		return false
	}
	id, ok := test.X.(*ast.Ident)
	return ok && id.Name == "err" && test.Op == token.NEQ && cond.Else == nil
}

func everything(file *source.File) []step {
	c := cutter{file}
	steps := operations(file)
	for n := range ast.Preorder(file.AST) {
		switch n := n.(type) {
		case *ast.BlockStmt:
			steps = append(steps, c.statements(n.List)...)
		case *ast.CaseClause:
			steps = append(steps, c.statements(n.Body)...)
		case *ast.IfStmt:
			steps = append(steps, c.branches(n)...)
		case *ast.ForStmt:
			steps = append(steps, c.keepBody(n, n.Body))
		case *ast.RangeStmt:
			steps = append(steps, c.keepBody(n, n.Body))
		case *ast.SwitchStmt:
			for _, clause := range n.Body.List {
				steps = append(steps, c.keep(n, clause.(*ast.CaseClause).Colon+1, clause.End()))
			}
		case *ast.BinaryExpr:
			if n.Op == token.LAND || n.Op == token.LOR {
				steps = append(steps, c.keep(n, n.X.Pos(), n.X.End()), c.keep(n, n.Y.Pos(), n.Y.End()))
			}
		case *ast.CallExpr:
			// A wrapper of an error, a decorator or a context gives way to what it wraps.
			if len(n.Args) > 0 {
				last := n.Args[len(n.Args)-1]
				steps = append(steps, c.keep(n, last.Pos(), last.End()))
			}
		case *ast.CompositeLit:
			for _, elt := range n.Elts {
				if pair, ok := elt.(*ast.KeyValueExpr); ok && !c.selects(c.TextOf(pair.Key)) {
					steps = append(steps, append(step{c.element(elt)}, c.definition(pair.Value)...))
				} else {
					steps = append(steps, step{c.element(elt)})
				}
			}
		case *ast.StructType:
			steps = append(steps, c.members(n.Fields.List)...)
		case *ast.InterfaceType:
			steps = append(steps, c.members(n.Methods.List)...)
		case *ast.FuncDecl:
			steps = append(steps, c.parameters(n)...)
		}
	}
	return steps
}

func (c cutter) statements(list []ast.Stmt) (steps []step) {
	for i, stmt := range list {
		if removable(stmt) {
			steps = append(steps, c.remove(stmt))
		}
		if checksError(stmt) && (i == 0 || !assigns(list[i-1])) {
			steps = append(steps, c.remove(stmt)) // its call has gone
		}
		if i+1 < len(list) && checksError(list[i+1]) {
			steps = append(steps, step{c.span(stmt.Pos(), list[i+1].End())})
		}
	}
	return steps
}

func (c cutter) branches(n *ast.IfStmt) (steps []step) {
	if checksError(n) {
		return nil
	}
	if !testsError(n) {
		steps = append(steps, c.keepBody(n, n.Body))
	}
	if n.Else != nil {
		steps = append(steps, step{c.span(n.Body.End(), n.End())})
	}
	if block, ok := n.Else.(*ast.BlockStmt); ok {
		steps = append(steps, c.keepBody(n, block))
	}
	// A callback's statements take the place of the call that it is given to.
	if n.Init != nil {
		for inner := range ast.Preorder(n.Init) {
			if lit, ok := inner.(*ast.FuncLit); ok && len(lit.Body.List) > 1 {
				steps = append(steps, c.keep(n, lit.Body.Lbrace+1, lit.Body.List[len(lit.Body.List)-1].Pos()))
			}
		}
	}
	return steps
}

// members removes all the fields of a struct that nothing names, and each of them alone.
func (c cutter) members(list []*ast.Field) (steps []step) {
	var all step
	for _, field := range list {
		if len(field.Names) == 1 && !c.selects(field.Names[0].Name) {
			steps, all = append(steps, c.remove(field)), append(all, c.remove(field)...)
		}
	}
	return append(steps, all)
}

// definition removes the statement by which New gets a value, and the check of its error.
func (c cutter) definition(value ast.Expr) (st step) {
	for _, decl := range c.AST.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok || fn.Name.Name != "New" {
			continue
		}
		for i, stmt := range fn.Body.List {
			if strings.HasPrefix(c.TextOf(stmt), c.TextOf(value)+", err :=") {
				st = append(st, c.span(stmt.Pos(), fn.Body.List[i+1].End()))
			}
		}
	}
	return st
}

func (c cutter) selects(name string) bool {
	return strings.Contains(c.Text, "."+name+"(") || strings.Contains(c.Text, "."+name+" ") || strings.Contains(c.Text, "."+name+".")
}

// parameters removes each parameter that a function does not use, with its argument in every call.
func (c cutter) parameters(fn *ast.FuncDecl) (steps []step) {
	used := identifiers(fn.Body)
	for i, param := range fn.Type.Params.List {
		needed := i == 0 && (source.IsOperation(fn) || fn.Name.Name == "New") // the probe passes it
		if needed || len(param.Names) != 1 || used[param.Names[0].Name] {
			continue
		}
		st := step{c.element(param)}
		for n := range ast.Preorder(c.AST) {
			if call, ok := n.(*ast.CallExpr); ok && calleeName(call) == fn.Name.Name && i < len(call.Args) {
				st = append(st, c.element(call.Args[i]))
			}
		}
		steps = append(steps, st)
	}
	return steps
}

func calleeName(call *ast.CallExpr) string {
	switch fun := call.Fun.(type) {
	case *ast.Ident:
		return fun.Name
	case *ast.SelectorExpr:
		return fun.Sel.Name
	}
	return ""
}
