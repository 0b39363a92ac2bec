// Package source parses, type-checks and edits programs of one file.
package source

import (
	"cmp"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// A File is a parsed program.
type File struct {
	Text string
	AST  *ast.File
	fset *token.FileSet
}

// Parse parses a program, without its comments.
func Parse(text string) (*File, error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "program.go", text, parser.SkipObjectResolution)
	return &File{text, file, fset}, err
}

// Check type-checks the file, and returns every error.
func (f *File) Check(importer types.Importer) (*types.Package, *types.Info, []types.Error) {
	var errs []types.Error
	info := &types.Info{
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Types: map[ast.Expr]types.TypeAndValue{},
	}
	config := types.Config{Importer: importer, Error: func(err error) { errs = append(errs, err.(types.Error)) }}
	pkg, _ := config.Check("program", f.fset, []*ast.File{f.AST}, info)
	return pkg, info, errs
}

// Offset returns the index of a position in the text.
func (f *File) Offset(pos token.Pos) int { return int(pos - f.AST.FileStart) }

// Line returns the line of a position.
func (f *File) Line(pos token.Pos) int { return f.fset.Position(pos).Line }

// TextOf returns a node as it is written.
func (f *File) TextOf(n ast.Node) string { return f.Text[f.Offset(n.Pos()):f.Offset(n.End())] }

// An Edit replaces the text from Pos to End.
type Edit struct {
	Pos, End token.Pos
	New      string
}

// Insert returns an edit that adds text.
func Insert(pos token.Pos, text string) Edit { return Edit{pos, pos, text} }

// Replace returns an edit that replaces a node.
func Replace(n ast.Node, text string) Edit { return Edit{n.Pos(), n.End(), text} }

// Apply returns the text after edits that do not overlap.
func (f *File) Apply(edits []Edit) string {
	slices.SortStableFunc(edits, func(a, b Edit) int { return cmp.Or(cmp.Compare(a.Pos, b.Pos), cmp.Compare(a.End, b.End)) })
	var out strings.Builder
	done := 0
	for _, e := range edits {
		out.WriteString(f.Text[done:f.Offset(e.Pos)])
		out.WriteString(e.New)
		done = f.Offset(e.End)
	}
	return out.String() + f.Text[done:]
}

// Receiver returns the name of a method's type, or "" for a function.
func Receiver(fn *ast.FuncDecl) (name string) {
	if fn.Recv != nil {
		for n := range ast.Preorder(fn.Recv.List[0].Type) {
			if id, ok := n.(*ast.Ident); ok {
				return id.Name
			}
		}
	}
	return ""
}

// IsOperation reports whether a declaration is an entry to the program: an exported method of Service.
func IsOperation(decl ast.Decl) bool {
	fn, ok := decl.(*ast.FuncDecl)
	return ok && Receiver(fn) == "Service" && fn.Name.IsExported()
}

// Names returns the names that a declaration adds to the package's scope.
func Names(decl ast.Decl) (names []string) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil {
			names = append(names, decl.Name.Name)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name.Name)
			case *ast.ValueSpec:
				for _, id := range spec.Names {
					names = append(names, id.Name)
				}
			}
		}
	}
	return names
}

var (
	blankLines = regexp.MustCompile(`\n\s*\n`)
	declStart  = regexp.MustCompile(`\n(func|type|var|const|import) `)
)

// Format lays a program out for reading, with blank lines between declarations only.
func Format(text string) string {
	out, err := format.Source([]byte(blankLines.ReplaceAllString(text, "\n")))
	if err != nil {
		return text
	}
	text = blankLines.ReplaceAllString(string(out), "\n")
	return declStart.ReplaceAllString(text, "\n$0")
}
