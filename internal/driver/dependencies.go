package driver

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"

	"github.com/rolint/rolint/internal/driver/golist"
	"github.com/rolint/rolint/internal/driver/store"
	"github.com/rolint/rolint/internal/follow"
	"github.com/rolint/rolint/internal/ir"
)

// dependencies lowers those that are to be read with the members, and warns in prog of any that do not load.
func (b *build) dependencies(members []*node, prog *Program) ([]*node, error) {
	src := &dependencySource{build: b, prog: prog, byPath: map[string]*node{}}
	for _, n := range b.nodes {
		if n.isDependency() {
			src.byPath[n.Path] = n
		}
	}
	var own []*ir.Package
	for _, n := range members {
		own = append(own, n.lowered)
	}
	follow.Dependencies(own, b.req.Config, src)
	return src.read, src.err
}

func (n *node) isDependency() bool {
	return n.Kind == golist.Plain && !n.Standard && !n.own && !n.Requested
}

// A dependencySource implements follow.Source.
type dependencySource struct {
	build  *build
	prog   *Program
	byPath map[string]*node

	read []*node
	err  error
}

func (s *dependencySource) Handlers(path string) []string {
	if n := s.byPath[path]; n != nil {
		return n.handlers()
	}
	return nil
}

func (s *dependencySource) Lower(paths []string) []*ir.Package {
	var nodes []*node
	for _, path := range paths {
		if n := s.byPath[path]; n != nil {
			nodes = append(nodes, n)
		}
	}
	if len(nodes) == 0 {
		return nil
	}
	if s.err = s.build.lowerAll(nodes, nil); s.err != nil {
		return nil
	}
	var pkgs []*ir.Package
	for _, n := range nodes {
		if n.lowered == nil {
			s.prog.Warnings = append(s.prog.Warnings, leftOut(n))
			continue
		}
		n.lowered = n.lowered.AsDependency()
		s.read, pkgs = append(s.read, n), append(pkgs, n.lowered)
	}
	return pkgs
}

// handlersOf returns the names through which a dependency handles pools or
// transactions. One that uses cgo has none, which spares compiling it.
func (b *build) handlersOf(n *node) []string {
	if !n.isDependency() || len(n.CgoFiles) > 0 {
		return nil
	}
	imports := make(map[string]follow.Import, len(n.imports))
	for path, dep := range n.imports {
		imports[path] = follow.Import{Name: dep.Name, Handlers: dep.handlers()}
	}
	if !follow.MayHandle(n.Path, imports) {
		return nil
	}
	h := store.NewHash("handlers")
	for _, imp := range n.Imports {
		h.Add(imp.Path, imports[imp.Path].Name).Add(imports[imp.Path].Handlers...)
	}
	// If its files cannot be read or parsed, whatever needs its API says so.
	if b.addFiles(h, n) != nil {
		return nil
	}
	key := h.Key()
	names, _ := b.handlers.get(key, func() ([]string, error) {
		if data, ok := b.store.Get(key); ok {
			return strings.Fields(string(data)), nil
		}
		syntax, err := b.parseBare(n)
		if err != nil {
			return nil, err
		}
		names := follow.Handlers(syntax, imports)
		b.store.Put(key, []byte(strings.Join(names, " ")))
		return names, nil
	})
	return names
}

// parseBare returns n's syntax without comments.
func (b *build) parseBare(n *node) ([]*ast.File, error) {
	files, err := b.read(n)
	if err != nil {
		return nil, err
	}
	fset := token.NewFileSet()
	syntax := make([]*ast.File, len(files))
	for i, f := range files {
		if syntax[i], err = parser.ParseFile(fset, f.Name, f.Text, parser.SkipObjectResolution); err != nil {
			return nil, err
		}
	}
	return syntax, nil
}
