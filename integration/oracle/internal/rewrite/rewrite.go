// Package rewrite changes programs in ways that change nothing they do.
package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/rolint/rolint/integration/oracle/internal/source"
)

// A Program is a type-checked file, with the source of a rewrite's choices.
type Program struct {
	*source.File
	Package *types.Package
	Info    *types.Info
	Rand    *rand.Rand
}

// A Result is a rewritten program.
type Result struct {
	Text string
	// origins has, for each line, the one that it comes from or stands for, or zero.
	origins []int
}

// Origin returns the line of the old program that a line of the new one stands for, or zero.
func (r Result) Origin(line int) int { return r.origins[line-1] }

// inPlace applies edits that add no line.
func (p Program) inPlace(edits []source.Edit) Result {
	r := Result{Text: p.Apply(edits)}
	for line := range strings.Count(r.Text, "\n") {
		r.origins = append(r.origins, line+1)
	}
	return r
}

// add appends lines that all stand for one.
func (r *Result) add(text string, origin int) {
	r.Text += text + "\n"
	r.origins = append(r.origins, slices.Repeat([]int{origin}, strings.Count(text, "\n")+1)...)
}

// Rename gives the package and all that it declares names that say nothing.
func Rename(p Program) Result {
	return p.rename(func(string) string { return fmt.Sprintf("x%08x", p.Rand.Uint32()) })
}

// RenameLikeDoubles gives half of the names a word that test doubles have, and that pay stubs
// and mock exams do too. If all had one, no implementation of an interface would stand out.
func RenameLikeDoubles(p Program) Result {
	words := []string{"Stub", "Mock", "Fake"}
	return p.rename(func(old string) string {
		word := words[p.Rand.IntN(len(words))]
		switch p.Rand.IntN(4) {
		case 0:
			return word + old
		case 1:
			return old + word
		}
		return old
	})
}

// rename renames by spelling, so that methods still match interfaces and embedded fields their types.
func (p Program) rename(newName func(old string) string) Result {
	fixed := map[string]bool{"_": true, "Error": true}
	for id, obj := range p.Info.Uses {
		_, isImport := obj.(*types.PkgName)
		fixed[id.Name] = fixed[id.Name] || isImport || obj.Pkg() != p.Package
	}
	// An interface's methods may be those of a library's types.
	for _, imported := range p.Package.Imports() {
		if tx, ok := imported.Scope().Lookup("Tx").(*types.TypeName); ok {
			for method := range tx.Type().(*types.Named).Methods() {
				fixed[method.Name()] = true
			}
		}
	}
	names := map[string]string{}
	var edits []source.Edit
	for n := range ast.Preorder(p.AST) {
		id, ok := n.(*ast.Ident)
		if !ok || fixed[id.Name] {
			continue
		}
		if names[id.Name] == "" {
			name := newName(id.Name)
			first := strings.ToLower(name[:1])
			if id.IsExported() {
				first = strings.ToUpper(first)
			}
			names[id.Name] = first + name[1:]
		}
		edits = append(edits, source.Replace(id, names[id.Name]))
	}
	return p.inPlace(edits)
}

// Reorder shuffles the declarations, and the fields of each struct.
func Reorder(p Program) Result {
	var edits []source.Edit
	for _, fields := range p.keyedStructs() {
		for i, j := range p.Rand.Perm(len(fields.List)) {
			edits = append(edits, source.Replace(fields.List[i], p.TextOf(fields.List[j])))
		}
	}
	lines := strings.Split(p.Apply(edits), "\n")

	var r Result
	copyLines := func(n ast.Node) {
		for line := p.Line(n.Pos()); line <= p.Line(n.End()); line++ {
			r.add(lines[line-1], line)
		}
	}
	copyLines(p.AST.Name)
	copyLines(p.AST.Decls[0]) // the imports
	for _, i := range p.Rand.Perm(len(p.AST.Decls) - 1) {
		copyLines(p.AST.Decls[1+i])
	}
	return r
}

// keyedStructs returns, in order, the fields of the declared structs whose literals all name their fields.
func (p Program) keyedStructs() (structs []*ast.FieldList) {
	positional := map[token.Pos]bool{}
	for lit, named := range p.structLiterals {
		if len(lit.Elts) > 0 {
			_, keyed := lit.Elts[0].(*ast.KeyValueExpr)
			positional[named.Obj().Pos()] = positional[named.Obj().Pos()] || !keyed
		}
	}
	for n := range ast.Preorder(p.AST) {
		if spec, ok := n.(*ast.TypeSpec); ok && !positional[spec.Name.Pos()] {
			if typ, ok := spec.Type.(*ast.StructType); ok && len(typ.Fields.List) > 0 {
				structs = append(structs, typ.Fields)
			}
		}
	}
	return structs
}

// structLiterals yields the literals of the package's own structs.
func (p Program) structLiterals(yield func(*ast.CompositeLit, *types.Named) bool) {
	for n := range ast.Preorder(p.AST) {
		lit, ok := n.(*ast.CompositeLit)
		if !ok {
			continue
		}
		named, ok := p.Info.TypeOf(lit).(*types.Named)
		if !ok || named.Obj().Pkg() != p.Package {
			continue
		}
		if _, ok := named.Underlying().(*types.Struct); ok && !yield(lit, named) {
			return
		}
	}
}

// AddFields adds up to sixteen fields to each struct, and sets them in its literals. Nothing reads them.
func AddFields(p Program) Result {
	kinds := []struct{ typ, value string }{{"int", "7"}, {"string", `"label"`}, {"bool", "true"}, {"[]string", "nil"}}
	var edits []source.Edit
	values := map[token.Pos]string{} // by the position of a struct's first field
	for _, fields := range p.keyedStructs() {
		var added string
		first := fields.List[0].Pos()
		for i := range 1 + p.Rand.IntN(16) {
			kind := kinds[p.Rand.IntN(len(kinds))]
			added += fmt.Sprintf("Extra%d %s; ", i, kind.typ)
			values[first] += fmt.Sprintf("Extra%d: %s, ", i, kind.value)
		}
		edits = append(edits, source.Insert(fields.Opening+1, added))
	}
	for lit, named := range p.structLiterals {
		if typ := named.Underlying().(*types.Struct); typ.NumFields() > 0 {
			edits = append(edits, source.Insert(lit.Lbrace+1, values[typ.Field(0).Pos()]))
		}
	}
	return p.inPlace(edits)
}

// AddCallers calls, with ten sets of constants and with nothing held, each
// operation and each function that is given no context, handle or callback.
func AddCallers(p Program) Result {
	r := p.inPlace(nil)
	for i, decl := range p.AST.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok || fn.Recv != nil && !source.IsOperation(fn) {
			continue
		}
		signature := p.Info.Defs[fn.Name].Type().(*types.Signature)
		if fn.Recv == nil && !plain(signature) {
			continue
		}
		callee := fn.Name.Name
		if fn.Recv != nil {
			callee = "s." + callee
		}
		for n := range 10 {
			var args []string
			for param := range signature.Params().Variables() {
				args = append(args, p.constant(param.Type(), n))
			}
			call := callee + "(" + strings.Join(args, ", ") + ")"
			if last := signature.Results().Len() - 1; last >= 0 {
				call = strings.Repeat("_, ", last) + "err = " + call
			}
			// The name sorts before the program's own, in case the first callers count most.
			r.add(fmt.Sprintf("func (s *Service) Aa%d_%d(ctx context.Context) (err error) { %s; return }", i, n, call), 0)
		}
	}
	return r
}

// plain reports whether a function returns nothing and takes only numbers, strings and structs.
func plain(signature *types.Signature) bool {
	for param := range signature.Params().Variables() {
		switch param.Type().Underlying().(type) {
		case *types.Basic, *types.Struct:
		default:
			return false
		}
	}
	return signature.Results().Len() == 0
}

func (p Program) constant(typ types.Type, n int) string {
	basic, ok := typ.(*types.Basic)
	switch {
	case p.spell(typ) == "context.Context":
		return "ctx"
	case !ok:
		return "*new(" + p.spell(typ) + ")"
	case basic.Kind() == types.Bool:
		return fmt.Sprint(p.Rand.IntN(2) == 0)
	case basic.Kind() == types.String:
		return fmt.Sprintf(`"caller%d"`, n)
	}
	return fmt.Sprint(n)
}

// spell returns a type as the file would write it.
func (p Program) spell(typ types.Type) string {
	return types.TypeString(typ, func(pkg *types.Package) string {
		if pkg == p.Package {
			return ""
		}
		return pkg.Name()
	})
}
