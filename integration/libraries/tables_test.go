// Package libraries_test holds the tables of internal/model against the real libraries.
package libraries_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/rolint/rolint/internal/model"
)

// fixtureModules are the modules under testdata whose dependencies are the real libraries.
var fixtureModules = []string{"libraries", "clients"}

// TestTables fails if a table names something that its library does not have.
// It covers each table with a package that a fixture module imports, directly or
// not. A name need only exist in one of the table's packages and versions.
func TestTables(t *testing.T) {
	apis, byPath := map[*model.Library]api{}, map[string]api{}
	for _, module := range fixtureModules {
		for _, pkg := range load(t, filepath.Join("..", "..", "testdata", module)) {
			path := model.Unversioned(pkg.Path())
			byPath[path] = append(byPath[path], pkg)
			if lib := model.LibraryOf(path); lib != nil {
				apis[lib] = append(apis[lib], pkg)
			}
		}
	}
	for _, lib := range model.Libraries() {
		if len(lib.Types)+len(lib.Calls)+len(lib.Shapes) == 0 {
			continue
		}
		t.Run(lib.Paths[0], func(t *testing.T) {
			if apis[lib] == nil {
				t.Skip("no fixture imports it")
			}
			checkTypes(t, lib, apis[lib], byPath)
			checkCalls(t, lib, apis[lib])
		})
	}
}

func checkTypes(t *testing.T, lib *model.Library, own api, byPath map[string]api) {
	// refer checks a reference to a type, which may be another library's.
	refer := func(from, typ string) {
		in := own
		path, name := model.Split(typ)
		if path != "" {
			in = byPath[path]
		}
		if in.named(name) == nil {
			t.Errorf("%s: no type %s", from, typ)
		}
	}
	for name := range lib.Shapes {
		refer("Shapes", name)
	}
	for name, typ := range lib.Types {
		refer("Types", name)
		if typ.Like != "" {
			refer(name+".Like", typ.Like)
		}
		if typ.Flag != "" && !own.hasField(name, typ.Flag) {
			t.Errorf("%s has no field %s", name, typ.Flag)
		}
	}
	for _, name := range lib.Names() {
		for op := &name.Op; op != nil; op = op.Also {
			if op.With != "" && op.With != "string" {
				refer(name.String(), op.With)
			}
		}
	}
}

func checkCalls(t *testing.T, lib *model.Library, api api) {
	funcs := api.funcs()
	for _, name := range lib.Names() {
		if !slices.ContainsFunc(funcs, func(f function) bool { return name.Matches(f.recv, f.Name()) }) {
			t.Errorf("no function or method %s", name)
		}
	}
}

// An api is the loaded packages that one table covers.
type api []*types.Package

func (a api) named(name string) (found []*types.TypeName) {
	for _, pkg := range a {
		if typ, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok {
			found = append(found, typ)
		}
	}
	return found
}

func (a api) hasField(name, field string) bool {
	return slices.ContainsFunc(a.named(name), func(typ *types.TypeName) bool {
		obj, _, _ := types.LookupFieldOrMethod(typ.Type(), true, typ.Pkg(), field)
		_, ok := obj.(*types.Var)
		return ok
	})
}

// A function is a function, or a method in the method set of recv.
type function struct {
	recv string
	*types.Func
}

func (a api) funcs() (funcs []function) {
	for _, pkg := range a {
		for _, name := range pkg.Scope().Names() {
			switch obj := pkg.Scope().Lookup(name).(type) {
			case *types.Func:
				funcs = append(funcs, function{"", obj})
			case *types.TypeName:
				typ := obj.Type()
				if !types.IsInterface(typ) {
					typ = types.NewPointer(typ)
				}
				for method := range types.NewMethodSet(typ).Methods() {
					funcs = append(funcs, function{name, method.Obj().(*types.Func)})
				}
			}
		}
	}
	return funcs
}

// load type-checks the declarations of a module's packages and of all they import.
func load(t *testing.T, dir string) (pkgs []*types.Package) {
	t.Helper()
	roots, err := packages.Load(&packages.Config{
		Dir:       dir,
		Env:       append(os.Environ(), "CGO_ENABLED=0", "GOWORK=off"),
		Mode:      packages.NeedName | packages.NeedImports | packages.NeedDeps | packages.NeedTypes | packages.NeedSyntax,
		ParseFile: parseDeclarations,
	}, "./...")
	if err != nil || len(roots) == 0 {
		t.Fatalf("loading %s: %d packages, error %v", dir, len(roots), err)
	}
	packages.Visit(roots, nil, func(pkg *packages.Package) {
		for _, err := range pkg.Errors {
			// Without bodies, imports go unused.
			if err.Kind != packages.TypeError {
				t.Errorf("loading %s: %v", dir, err)
			}
		}
		pkgs = append(pkgs, pkg.Types)
	})
	return pkgs
}

func parseDeclarations(fset *token.FileSet, name string, src []byte) (*ast.File, error) {
	file, err := parser.ParseFile(fset, name, src, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok {
			fn.Body = nil
		}
	}
	return file, nil
}
