package stub

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
)

// A pruner finds the declarations that exported ones depend on. It goes by name,
// without resolving scopes, and so may keep a few too many.
type pruner struct {
	files   []*file
	byName  map[string][]*decl // not yet kept; a method is listed under its receiver's name
	aliases map[string]bool
	queue   []*decl
}

type file struct {
	text       []byte
	base       int // the position of text[0]
	syntax     *ast.File
	decls      []*decl
	qualifiers map[string]bool // each x of an x.y in a kept declaration
}

// A decl is kept or dropped as a whole.
type decl struct {
	file    *file
	keyword string // what node's text lacks
	node    ast.Node
	kept    bool
}

func (p *pruner) add(f *file) {
	p.files = append(p.files, f)
	declare := func(keyword string, node ast.Node, names ...*ast.Ident) {
		d := &decl{file: f, keyword: keyword, node: node}
		f.decls = append(f.decls, d)
		for _, id := range names {
			if id.Name != "_" && id.Name != "init" {
				p.byName[id.Name] = append(p.byName[id.Name], d)
			}
		}
	}
	for _, d := range f.syntax.Decls {
		switch d := d.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil || len(d.Recv.List) == 0 {
				declare("", d, d.Name)
			} else if name := baseName(d.Recv.List[0].Type); name != nil {
				declare("", d, name)
			}
		case *ast.GenDecl:
			var consts []*ast.Ident // iota makes each depend on its place in the group
			for _, spec := range d.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					declare("type ", spec, spec.Name)
					if spec.Assign.IsValid() {
						p.aliases[spec.Name.Name] = true
					}
				case *ast.ValueSpec:
					if d.Tok == token.CONST {
						consts = append(consts, spec.Names...)
						continue
					}
					if spec.Type != nil {
						spec.Values = nil
					}
					declare("var ", spec, spec.Names...)
				}
			}
			if consts != nil {
				declare("", d, consts...)
			}
		}
	}
}

// baseName returns the T of a receiver such as *T[K, V].
func baseName(recv ast.Expr) *ast.Ident {
	for n := range ast.Preorder(recv) {
		if id, ok := n.(*ast.Ident); ok {
			return id
		}
	}
	return nil
}

func (p *pruner) keepAPI() {
	for name, decls := range p.byName {
		// A method declared on an alias belongs to a type of another name.
		if token.IsExported(name) || p.aliases[name] && len(decls) > 1 {
			p.keep(name)
		}
	}
	for len(p.queue) > 0 {
		d := p.queue[len(p.queue)-1]
		p.queue = p.queue[:len(p.queue)-1]
		p.keepUses(d.file, d.node)
	}
}

func (p *pruner) keep(name string) {
	for _, d := range p.byName[name] {
		if !d.kept {
			d.kept = true
			p.queue = append(p.queue, d)
		}
	}
	delete(p.byName, name)
}

func (p *pruner) keepUses(f *file, root ast.Node) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			p.keep(n.Name)
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); ok {
				f.qualifiers[x.Name] = true
			}
			p.keepUses(f, n.X)
			return false
		case *ast.Field:
			p.keepUses(f, n.Type)
			return false
		}
		return true
	})
}

// print returns the kept part of f, or nil if there is none, and adds the paths it imports to imports.
func (f *file) print(importName func(path string) string, imports map[string]bool) []byte {
	if !slices.ContainsFunc(f.decls, func(d *decl) bool { return d.kept }) {
		return nil
	}
	out := f.appendLine(make([]byte, 0, len(f.text)), "package ", f.syntax.Name)
	for _, spec := range f.syntax.Imports {
		path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		name := importName(path)
		if spec.Name != nil {
			name = spec.Name.Name
		}
		if name == "." || f.qualifiers[name] {
			imports[path] = true
			out = f.appendLine(out, "import ", spec)
		}
	}
	for _, d := range f.decls {
		if d.kept {
			out = f.appendLine(out, d.keyword, d.node)
		}
	}
	return out
}

func (f *file) appendLine(out []byte, keyword string, n ast.Node) []byte {
	out = append(out, keyword...)
	out = append(out, f.text[int(n.Pos())-f.base:int(n.End())-f.base]...)
	return append(out, '\n')
}
