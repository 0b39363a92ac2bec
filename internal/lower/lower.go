// Package lower turns a type-checked package into its ir form. It is the only user of go/ssa.
package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/ir"
)

// A lowerer builds one ir.Package.
type lowerer struct {
	fset *token.FileSet
	pkg  *types.Package
	info *types.Info
	out  *ir.Package

	files     map[string]int32
	typeIDs   map[types.Type]ir.TypeID
	typeNames map[string]ir.TypeID
	slots     map[string]ir.SlotID
	symbols   map[*types.Func]ir.SymbolID
	literals  map[*ssa.Function]ir.SymbolID
	consts    map[ir.Const]ir.Reg

	calls    map[token.Pos]*ast.CallExpr   // by left parenthesis
	returns  map[token.Pos]*ast.ReturnStmt // those with several results
	assigned map[types.Object]bool         // fields and variables that a statement changes or takes the address of
	replicas map[token.Pos]bool            // calls whose result a directive marks, likewise
}

// Package lowers a package that has no type errors. The files must be parsed
// with comments, and info must have every map filled. The result depends only on
// the files and on the types that they import, and keeps no reference to either.
func Package(fset *token.FileSet, files []*ast.File, pkg *types.Package, info *types.Info) *ir.Package {
	l := &lowerer{
		fset: fset, pkg: pkg, info: info,
		out:       &ir.Package{Path: pkg.Path(), Name: pkg.Name()},
		files:     map[string]int32{},
		typeIDs:   map[types.Type]ir.TypeID{},
		typeNames: map[string]ir.TypeID{},
		slots:     map[string]ir.SlotID{},
		symbols:   map[*types.Func]ir.SymbolID{},
		literals:  map[*ssa.Function]ir.SymbolID{},
		consts:    map[ir.Const]ir.Reg{},
		calls:     map[token.Pos]*ast.CallExpr{},
		returns:   map[token.Pos]*ast.ReturnStmt{},
		assigned:  map[types.Object]bool{},
		replicas:  map[token.Pos]bool{},
	}
	for _, file := range files {
		l.scan(file)
	}
	slices.Sort(l.out.Imports)
	l.out.Imports = slices.Compact(l.out.Imports)
	l.comments(files)
	l.embeds(files)

	built := build(fset, files, pkg, info)
	l.function(built.Func("init"))
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil && decl.Name.Name != "_" {
				if obj, ok := info.Defs[decl.Name].(*types.Func); ok {
					l.function(built.Prog.FuncValue(obj))
				}
			}
		}
	}
	return l.out
}

// scan records a file, its imports, its calls, what it assigns and the types it declares.
func (l *lowerer) scan(file *ast.File) {
	// A cgo file is generated, but stands for the user's file that it names.
	renamed := l.fset.Position(file.Package).Filename != l.fset.PositionFor(file.Package, false).Filename
	id := l.pos(file.Package).File
	l.out.Files[id].Generated = ast.IsGenerated(file) && !(renamed && strings.Contains(file.Comments[0].Text(), "cmd/cgo"))
	for _, spec := range file.Imports {
		if path, err := strconv.Unquote(spec.Path.Value); err == nil {
			l.out.Imports = append(l.out.Imports, path)
		}
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.CallExpr:
			l.calls[node.Lparen] = node
		case *ast.ReturnStmt:
			if len(node.Results) > 1 {
				l.returns[node.Return] = node
			}
		case *ast.AssignStmt:
			l.assign(node.Lhs...)
		case *ast.IncDecStmt:
			l.assign(node.X)
		case *ast.UnaryExpr:
			if node.Op == token.AND {
				l.assign(node.X)
			}
		case *ast.TypeSpec:
			if obj := l.info.Defs[node.Name]; obj != nil && !node.Assign.IsValid() {
				if l.methods(obj.Type()); !types.IsInterface(obj.Type()) {
					l.methods(types.NewPointer(obj.Type()))
				}
			}
		}
	}
}

// pos follows //line comments only to Go files: a finding must be somewhere
// that can hold a directive.
func (l *lowerer) pos(pos token.Pos) ir.Pos {
	if !pos.IsValid() {
		return ir.Pos{}
	}
	p := l.fset.Position(pos)
	if !strings.HasSuffix(p.Filename, ".go") {
		p = l.fset.PositionFor(pos, false)
	}
	id, ok := l.files[p.Filename]
	if !ok {
		id = int32(len(l.out.Files))
		l.files[p.Filename] = id
		l.out.Files = append(l.out.Files, ir.File{Name: p.Filename})
	}
	return ir.Pos{File: id, Line: int32(p.Line), Col: int32(max(p.Column, 1))}
}

func (l *lowerer) edit(pos, end token.Pos, old, text string) ir.Edit {
	return ir.Edit{Pos: l.pos(pos), End: l.pos(end), Old: old, New: text}
}
