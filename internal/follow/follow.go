// Package follow chooses the dependencies whose source is read. Both hosts ask
// it, so that they see the same program.
//
// Reading every dependency would cost a quarter more and find nothing. So a
// dependency is read only if code that is read uses one of its handlers: a name
// whose declaration leads to a modelled library's pools or transactions. Handlers
// are found from syntax alone, and only in packages that import such a library or
// another package with handlers, so most dependencies are never opened for it.
package follow

import (
	"go/ast"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// An Import is what a package's importer needs to know of it.
type Import struct {
	Name     string
	Handlers []string // sorted
}

// MayHandle reports whether a dependency with the given imports, by path, can have handlers.
func MayHandle(path string, imports map[string]Import) bool {
	if covered(path) || isTool(path) {
		return false
	}
	for path, imported := range imports {
		if len(imported.Handlers) > 0 || isDatabase(path) {
			return true
		}
	}
	return false
}

// covered reports whether a table speaks for a package: its own, or that of a
// database library which it is an inner part of.
func covered(path string) bool {
	if lib := model.LibraryOf(path); lib != nil {
		return !lib.Unmodelled
	}
	for i := range path {
		if path[i] == '/' && isDatabase(path[:i]) {
			return true
		}
	}
	return false
}

// tools holds libraries that take a pool to migrate, fake or watch its database.
// The connections that they keep for their own work are not the user's to mend.
var tools = []string{
	"ariga.io/atlas",
	"github.com/DATA-DOG/go-sqlmock",
	"github.com/amacneil/dbmate",
	"github.com/go-testfixtures/testfixtures",
	"github.com/golang-migrate/migrate",
	"github.com/jackc/tern",
	"github.com/mattermost/morph",
	"github.com/pressly/goose",
	"github.com/prometheus/client_golang",
	"github.com/rubenv/sql-migrate",
}

var toolsNotRead = guess.New("tools-not-read", guess.Hides,
	"A well-known library that takes a pool to migrate, fake or watch its database does nothing that the user has to mend, and is not read.")

func isTool(path string) bool {
	return toolsNotRead.On() && slices.ContainsFunc(tools, func(root string) bool { return strings.HasPrefix(path+"/", root+"/") })
}

func isDatabase(path string) bool {
	lib := model.LibraryOf(path)
	return lib != nil && !lib.Unmodelled && lib.Database()
}

// isHandle reports whether a library's name is that of a pool, connection or transaction, or of a function that gives one.
func isHandle(path, name string) bool {
	if model.LibraryOf(path) == nil {
		return false
	}
	role, kind := model.TypeOf(path, name).Role, model.OpOf(model.Func{Pkg: path, Name: name}).Kind
	return slices.Contains([]model.Role{model.Pool, model.Tx, model.Conn, model.Session, model.Ambient}, role) ||
		slices.Contains([]model.Kind{model.Open, model.Dial, model.Begin, model.Transact, model.Scope, model.Current}, kind)
}

// Handlers returns, sorted, a package's names whose declarations mention a
// handle or a handler. A type stands for its methods too. Scopes are not
// resolved, so a local name may make a few too many.
func Handlers(files []*ast.File, imports map[string]Import) []string {
	var found []string
	users := map[string][]string{} // for each name, the declarations that mention it
	for _, file := range files {
		paths := importNames(file, imports)
		for declared, node := range declarations(file) {
			ast.Inspect(node, func(n ast.Node) bool {
				switch n := n.(type) {
				case *ast.Ident:
					users[n.Name] = append(users[n.Name], declared)
				case *ast.SelectorExpr:
					x, ok := n.X.(*ast.Ident)
					if !ok || paths[x.Name] == "" {
						break
					}
					if path := paths[x.Name]; isHandle(path, n.Sel.Name) || slices.Contains(imports[path].Handlers, n.Sel.Name) {
						found = append(found, declared)
					}
					return false
				}
				return true
			})
		}
	}
	handlers := map[string]bool{}
	for ; len(found) > 0; found = found[1:] {
		if name := found[0]; !handlers[name] && name != "_" {
			handlers[name] = true
			found = append(found, users[name]...)
		}
	}
	return slices.Sorted(maps.Keys(handlers))
}

// importNames returns the path for each name under which a file imports a package.
func importNames(file *ast.File, imports map[string]Import) map[string]string {
	paths := map[string]string{}
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		name := imports[path].Name
		if spec.Name != nil {
			name = spec.Name.Name
		}
		paths[name] = path
	}
	return paths
}

// declarations yields each package-level name with its declaration, and each method under its receiver's name.
func declarations(file *ast.File) func(yield func(string, ast.Node) bool) {
	return func(yield func(string, ast.Node) bool) {
		more := true
		ast.Inspect(file, func(n ast.Node) bool {
			var names []*ast.Ident
			switch n := n.(type) {
			case *ast.FuncDecl:
				names = []*ast.Ident{n.Name}
				if n.Recv != nil && len(n.Recv.List) > 0 {
					names[0] = receiverName(n.Recv.List[0].Type)
				}
			case *ast.TypeSpec:
				names = []*ast.Ident{n.Name}
			case *ast.ValueSpec:
				names = n.Names
			}
			for _, name := range names {
				more = more && yield(name.Name, n)
			}
			return names == nil
		})
	}
}

// receiverName returns the T of a receiver such as *T[K, V].
func receiverName(recv ast.Expr) *ast.Ident {
	for n := range ast.Preorder(recv) {
		if id, ok := n.(*ast.Ident); ok {
			return id
		}
	}
	return ast.NewIdent("_")
}

// A Source gives the dependencies of a program.
type Source interface {
	// Handlers returns none for a package that is no dependency.
	Handlers(path string) []string
	// Lower leaves out a package that is no dependency, or that does not load.
	Lower(paths []string) []*ir.Package
}

// Dependencies returns those that are to be read with the user's packages.
func Dependencies(own []*ir.Package, cfg *config.Config, src Source) []*ir.Package {
	seen := map[string]bool{}
	for _, pkg := range own {
		seen[pkg.Path] = true
	}
	var all []*ir.Package
	for latest := own; len(latest) > 0; all = append(all, latest...) {
		var paths []string
		for _, pkg := range latest {
			for path, name := range mentions(pkg) {
				if !seen[path] && (cfg.Follows(path) || slices.Contains(src.Handlers(path), name)) {
					seen[path] = true
					paths = append(paths, path)
				}
			}
		}
		latest = src.Lower(paths)
	}
	return all
}

// mentions yields the package and the name of each thing that pkg refers to, and each import with no name.
func mentions(pkg *ir.Package) func(yield func(path, name string) bool) {
	return func(yield func(path, name string) bool) {
		more := true
		for _, path := range pkg.Imports {
			more = more && yield(path, "")
		}
		for i := range pkg.Symbols {
			sym := &pkg.Symbols[i]
			name := sym.Name
			if sym.Recv != "" {
				name = sym.Recv
			}
			more = more && yield(sym.Pkg, name)
		}
		for _, t := range pkg.Types {
			if t.Named && strings.Contains(t.Name, ".") {
				more = more && yield(model.Split(t.Name))
			}
		}
		for _, slot := range pkg.Slots {
			if slot.Index == ir.None {
				more = more && yield(model.Split(slot.Name))
			}
		}
	}
}
