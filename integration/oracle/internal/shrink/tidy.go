package shrink

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"

	"github.com/rolint/rolint/integration/oracle/internal/source"
)

// tidy removes what a step has left unused, and reports whether the program compiles.
func tidy(text string, importer types.Importer) (string, bool) {
	for {
		file, err := source.Parse(text)
		if err != nil {
			return "", false
		}
		c := cutter{file}
		unused := c.unusedDeclarations()
		if len(unused) == 0 {
			_, _, errs := file.Check(importer)
			if len(errs) == 0 {
				return text, true
			}
			for _, e := range errs {
				fix := append(c.unusedVariable(e), c.orphan(e)...)
				if fix == nil {
					return "", false
				}
				unused = append(unused, fix...)
			}
		}
		text = blank(text, unused)
	}
}

func identifiers(root ast.Node) map[string]bool {
	names := map[string]bool{}
	for n := range ast.Preorder(root) {
		if id, ok := n.(*ast.Ident); ok {
			names[id.Name] = true
		}
	}
	return names
}

// unusedDeclarations finds, by name, what neither New nor an operation reaches.
// rolint checks such code too, but no run could confirm a finding in it.
func (c cutter) unusedDeclarations() (unused step) {
	used := map[string]bool{"New": true, "Error": true}
	isUsed := func(decl ast.Decl) bool {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv != nil {
			return source.IsOperation(fn) || used[source.Receiver(fn)] && used[fn.Name.Name]
		}
		return slices.ContainsFunc(source.Names(decl), func(name string) bool { return used[name] })
	}
	rest := slices.Clone(c.AST.Decls)
	for i := slices.IndexFunc(rest, isUsed); i >= 0; i = slices.IndexFunc(rest, isUsed) {
		for name := range identifiers(rest[i]) {
			used[name] = true
		}
		rest = slices.Delete(rest, i, i+1)
	}
	for _, decl := range rest {
		if gen, ok := decl.(*ast.GenDecl); !ok || gen.Tok != token.IMPORT {
			unused = append(unused, c.remove(decl)...)
		}
	}
	for _, spec := range c.AST.Imports {
		if !used[path.Base(strings.Trim(spec.Path.Value, `"`))] {
			unused = append(unused, c.remove(spec)...)
		}
	}
	return unused
}

// orphan removes the statement that uses a variable whose definition has gone, if e is about that.
func (c cutter) orphan(e types.Error) (st step) {
	if !strings.HasPrefix(e.Msg, "undefined: ") {
		return nil
	}
	for n := range ast.Preorder(c.AST) {
		block, ok := n.(*ast.BlockStmt)
		if !ok || e.Pos < block.Pos() || e.Pos >= block.End() {
			continue
		}
		for _, stmt := range block.List {
			if stmt.Pos() <= e.Pos && e.Pos < stmt.End() {
				st = c.remove(stmt)
				if _, deferred := stmt.(*ast.DeferStmt); deferred {
					return st
				}
			}
		}
	}
	return st
}

// unusedVariable returns a step that corrects a complaint about one, or nil.
func (c cutter) unusedVariable(e types.Error) step {
	if !strings.Contains(e.Msg, "declared and not used") {
		return nil
	}
	declares := func(x ast.Node) bool { return x != nil && x.Pos() == e.Pos }
	for n := range ast.Preorder(c.AST) {
		switch n := n.(type) {
		case *ast.RangeStmt:
			if declares(n.Key) || declares(n.Value) {
				return step{c.span(n.Key.Pos(), n.Range)}
			}
		case *ast.ValueSpec:
			if declares(n) {
				return step{c.span(n.Pos()-token.Pos(len("var ")), n.End())}
			}
		case *ast.AssignStmt:
			if len(n.Lhs) == 1 && declares(n) {
				return c.remove(n)
			}
		}
	}
	return nil
}
