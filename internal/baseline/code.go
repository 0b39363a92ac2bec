package baseline

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/report"
)

// A code answers questions about the user's functions from their syntax. It reads the files
// itself, whatever their build tags: a function that this analysis did not see is not thereby gone.
type code struct {
	overlay   map[string][]byte
	modules   map[string]string // folders by path
	packages  map[string]map[string]ast.Node
	functions map[string]*function
}

// A function is what became of a qualified name.
type function struct {
	name
	// ours says that the name lies in one of the user's modules, and declared that it is there now.
	ours, declared bool
	syntax         ast.Node // nil for a package
}

func (f *function) gone() bool { return f.ours && !f.declared }

// newCode starts with the modules that the findings and their chains lie in.
func newCode(findings []report.Finding, overlay map[string][]byte) *code {
	c := &code{overlay, map[string]string{}, map[string]map[string]ast.Node{}, map[string]*function{}}
	seen := map[string]bool{}
	enclosing := func(pos report.Pos) {
		for dir := filepath.Dir(pos.File); filepath.IsAbs(dir) && !seen[dir]; dir = filepath.Dir(dir) {
			seen[dir] = true
			if c.addModule(dir) {
				return
			}
		}
	}
	for _, f := range findings {
		enclosing(f.Pos)
		for _, cause := range f.Causes {
			for _, step := range cause.Chain {
				enclosing(step.Pos)
			}
		}
	}
	return c
}

// addModule notes the module whose root is dir, if there is one.
func (c *code) addModule(dir string) bool {
	data, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	if path := modfile.ModulePath(data); path != "" && c.modules[path] == "" {
		c.modules[path] = dir
	}
	return err == nil
}

// addModulesBelow notes the other modules that may share a baseline, if its folder is a project's.
func (c *code) addModulesBelow(root string) {
	exists := func(name string) bool {
		_, err := os.Lstat(filepath.Join(root, name))
		return err == nil
	}
	if root == "" || !slices.ContainsFunc(append([]string{".git", "go.work", "go.mod"}, config.FileNames...), exists) {
		return
	}
	// What cannot be read holds no module that could have been checked.
	fs.WalkDir(os.DirFS(root), ".", func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
		case d.IsDir() && config.SkippedByGo(d.Name()):
			return fs.SkipDir
		case d.Name() == "go.mod":
			c.addModule(filepath.Join(root, filepath.Dir(path)))
		}
		return nil
	})
}

// folder returns where a package would be, if it lies in one of the modules.
func (c *code) folder(pkg string) (dir string, ours bool) {
	innermost := ""
	for module := range c.modules {
		if within(module, pkg) && len(module) > len(innermost) {
			innermost = module
		}
	}
	below := "." + strings.TrimPrefix(pkg, innermost)
	return filepath.Join(c.modules[innermost], below), innermost != "" && filepath.IsLocal(below)
}

// lookup returns the reading of a name that is declared, or else the likeliest.
func (c *code) lookup(qualified string) *function {
	if f := c.functions[qualified]; f != nil {
		return f
	}
	f := new(function)
	for _, n := range readings(qualified) {
		if !f.declared {
			f = c.resolve(n)
		}
	}
	c.functions[qualified] = f
	return f
}

func (c *code) resolve(n name) *function {
	f := &function{name: n}
	// An external test package lies in the folder of the package that it tests.
	for _, pkg := range []string{n.pkg, strings.TrimSuffix(n.pkg, "_test")} {
		if dir, ours := c.folder(pkg); ours && !f.declared {
			f.ours = true
			f.syntax, f.declared = c.declarations(dir)[n.local]
		}
	}
	return f
}

// declarations returns a folder's functions and methods by their local names.
// If it has Go files at all, the empty name is among them.
func (c *code) declarations(dir string) map[string]ast.Node {
	if declared := c.packages[dir]; declared != nil {
		return declared
	}
	declared := map[string]ast.Node{}
	c.packages[dir] = declared
	for _, path := range c.goFiles(dir) {
		src, overlaid := c.overlay[path]
		if !overlaid {
			src, _ = os.ReadFile(path)
		}
		// A file with errors still yields the declarations that parse.
		file, _ := parser.ParseFile(token.NewFileSet(), path, string(src), parser.SkipObjectResolution)
		declared[""] = nil
		declare(file, declared)
	}
	return declared
}

func (c *code) goFiles(dir string) (paths []string) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		paths = append(paths, filepath.Join(dir, e.Name()))
	}
	for path := range c.overlay {
		if filepath.Dir(path) == dir {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return slices.DeleteFunc(slices.Compact(paths), func(path string) bool { return filepath.Ext(path) != ".go" })
}

func declare(file *ast.File, declared map[string]ast.Node) {
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			declared[receiverOf(n)+n.Name.Name] = n
			return false
		case *ast.TypeSpec:
			if abstract, ok := n.Type.(*ast.InterfaceType); ok {
				for _, method := range abstract.Methods.List {
					for _, id := range method.Names {
						declared[n.Name.Name+"."+id.Name] = method
					}
				}
			}
			return false
		}
		return true
	})
}

// receiverOf returns "T." for a method of T or *T, and nothing for a function.
func receiverOf(fn *ast.FuncDecl) string {
	if fn.Recv == nil || len(fn.Recv.List) == 0 {
		return ""
	}
	for n := range ast.Preorder(fn.Recv.List[0].Type) {
		if id, ok := n.(*ast.Ident); ok {
			return id.Name + "."
		}
	}
	return ""
}

// delegates reports whether from names to, itself or through one other function of its package.
// That is how code that was extracted from it looks.
func (c *code) delegates(from, to *function) bool {
	named := identifiers(from.syntax)
	if named[to.bare()] {
		return true
	}
	dir, _ := c.folder(from.pkg)
	for local, between := range c.declarations(dir) {
		if named[name{local: local}.bare()] && identifiers(between)[to.bare()] {
			return true
		}
	}
	return false
}

// identifiers returns those in a function's body.
func identifiers(syntax ast.Node) map[string]bool {
	names := map[string]bool{}
	if fn, ok := syntax.(*ast.FuncDecl); ok && fn.Body != nil {
		for n := range ast.Preorder(fn.Body) {
			if id, ok := n.(*ast.Ident); ok {
				names[id.Name] = true
			}
		}
	}
	return names
}
