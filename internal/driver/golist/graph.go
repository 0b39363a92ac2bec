package golist

import (
	"cmp"
	"fmt"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/driver/source"
)

// Leaving out the embed fields stops go list from looking for embedded files, which need not be built yet.
const (
	packageFields = "-json=ImportPath,Name,Dir,ForTest,Standard,Module,Match,Error,Imports,ImportMap," +
		"GoFiles,CgoFiles,CFiles,HFiles,SwigFiles,SwigCXXFiles,TestGoFiles,XTestGoFiles"
	moduleFields = "-json=Path,Dir,GoMod"
)

// An entry is a package as go list describes it.
type entry struct {
	ImportPath, Name, Dir, ForTest string
	Standard                       bool
	Module                         *module
	Match, Imports                 []string
	ImportMap                      map[string]string
	Error                          *listError

	GoFiles, CgoFiles, CFiles, HFiles, SwigFiles, SwigCXXFiles []string
	TestGoFiles, XTestGoFiles, CompiledGoFiles                 []string

	requested bool
}

type module struct {
	Path, Version, Dir, GoMod, GoVersion string
	Main                                 bool
	Replace                              *module
}

type listError struct{ Pos, Err string }

// path returns the import path without the " [p.test]" that marks a test's packages.
func (e *entry) path() string {
	path, _, _ := strings.Cut(e.ImportPath, " [")
	return path
}

// missing reports whether e stands for a package that was not found or has no files to compile.
func (e *entry) missing() bool { return e.Error != nil && len(e.GoFiles)+len(e.CgoFiles) == 0 }

// testMain reports whether e is the main package that go test generates.
func (e *entry) testMain() bool {
	return e.Name == "main" && strings.HasSuffix(e.ImportPath, ".test") &&
		slices.ContainsFunc(e.Imports, func(id string) bool { return strings.HasPrefix(id, "testing/internal/testdeps") })
}

func (e *entry) abs(lists ...[]string) []string {
	names := slices.Concat(lists...)
	for i, name := range names {
		if !filepath.IsAbs(name) {
			names[i] = filepath.Join(e.Dir, name)
		}
	}
	return names
}

// A linker turns entries into a graph of packages.
type linker struct {
	*Command
	files    *source.Snapshot
	entries  map[string]*entry
	index    map[*entry]int
	visiting []*entry
	packages []*Package
}

func (c *Command) link(entries []*entry, files *source.Snapshot) []*Package {
	l := &linker{Command: c, files: files, entries: map[string]*entry{}, index: map[*entry]int{}}
	for _, e := range entries {
		if !e.testMain() {
			l.entries[e.ImportPath] = e
		}
	}
	for _, id := range slices.Sorted(maps.Keys(l.entries)) {
		if e := l.entries[id]; e.requested || !e.missing() && e.Module != nil && e.Module.Main || e.ForTest != "" {
			l.visit(e)
		}
	}
	return l.packages
}

func (l *linker) visit(e *entry) int {
	if i, ok := l.index[e]; ok {
		return i
	}
	p := &Package{
		Path: e.path(), Name: e.Name, Dir: e.Dir,
		GoFiles: e.abs(e.GoFiles), CgoFiles: e.abs(e.CgoFiles), CFiles: e.abs(e.CFiles, e.HFiles, e.SwigFiles, e.SwigCXXFiles),
		Standard: e.Standard, Fixed: l.fixed(e), Requested: e.requested,
	}
	if m := e.Module; m != nil {
		p.Main, p.GoVersion = m.Main, "go"+cmp.Or(m.GoVersion, "1.16") // the go command's default
		p.ModuleDir = m.Dir
		if m.Replace != nil && m.Replace.Version == "" {
			p.Replaced = m.Path
		}
	}
	base := e
	switch {
	case e.ForTest == "":
	case p.Path == e.ForTest:
		p.Kind, base = WithTests, l.entries[e.ForTest]
	case p.Path == e.ForTest+"_test" && l.entries[e.ForTest] != nil && l.entries[e.ForTest].Dir == e.Dir:
		p.Kind, base = ExternalTest, l.entries[e.ForTest]
	default:
		p.Kind, base = Recompiled, l.entries[p.Path] // not listed if only tests import it
	}
	p.Base = -1
	if base != e && base != nil {
		p.Base = l.visit(base)
	}

	l.visiting = append(l.visiting, e)
	l.resolveImports(e, p)
	l.visiting = l.visiting[:len(l.visiting)-1]

	// A cycle is reported at the import that closes it.
	if e.Error != nil && !strings.Contains(e.Error.Err, "import cycle not allowed") {
		p.Problems = append(p.Problems, l.describe(e))
	}
	l.index[e] = len(l.packages)
	if p.Base < 0 {
		p.Base = len(l.packages)
	}
	l.packages = append(l.packages, p)
	return l.index[e]
}

func (l *linker) resolveImports(e *entry, p *Package) {
	ids := map[string]string{} // by path in the source
	for _, id := range e.Imports {
		ids[id] = id
	}
	for path, id := range e.ImportMap {
		delete(ids, id)
		ids[path] = id
	}
	if len(e.CgoFiles) > 0 { // what cgo's output imports
		for _, path := range []string{"runtime/cgo", "syscall", "unsafe"} {
			if ids[path] == "" && path != p.Path && l.entries[path] != nil {
				ids[path] = path
			}
		}
	}
	for _, path := range slices.Sorted(maps.Keys(ids)) {
		dep := l.entries[ids[path]]
		if dep == nil { // "C"
			continue
		}
		if dep.missing() {
			p.Problems = append(p.Problems, l.atImport(p, path, oneLine(dep.Error.Err)))
		} else if cycle := l.cycle(e, dep); cycle != "" {
			p.Problems = append(p.Problems, l.atImport(p, path, "import cycle not allowed: "+cycle))
		} else {
			p.Imports = append(p.Imports, Import{path, l.visit(dep)})
		}
	}
}

// cycle describes the import cycle that e closes by importing dep, if any.
func (l *linker) cycle(e, dep *entry) string {
	i := slices.Index(l.visiting, dep)
	if i < 0 {
		return ""
	}
	chain := e.path()
	for _, step := range l.visiting[i:] {
		chain += " imports " + step.path()
	}
	return chain
}

// fixed reports whether the names of e's files imply their contents.
func (c *Command) fixed(e *entry) bool {
	if e.Standard {
		return !strings.Contains(c.GoVersion(), "devel") && !Within(c.env["GOROOT"], c.dir)
	}
	return e.Module != nil && !e.Module.Main && c.InModuleCache(e.Dir)
}

// atImport places a problem at p's first import of path. The position in go list's
// own error is that of the first package to import it, which may be another.
func (l *linker) atImport(p *Package, path, cause string) string {
	for _, name := range slices.Concat(p.GoFiles, p.CgoFiles) {
		src, err := l.files.Read(name)
		if err != nil {
			continue
		}
		fset := token.NewFileSet()
		f, _ := parser.ParseFile(fset, l.relative(name), src, parser.ImportsOnly|parser.SkipObjectResolution)
		for _, spec := range f.Imports {
			if written, _ := strconv.Unquote(spec.Path.Value); written == path {
				return fmt.Sprintf("%s: %s", fset.PositionFor(spec.Path.Pos(), false), cause)
			}
		}
	}
	return l.relative(p.Dir) + ": " + cause
}

func (c *Command) describe(e *entry) string {
	cause := oneLine(e.Error.Err)
	switch {
	case e.Error.Pos != "":
		return strings.TrimPrefix(c.relative(e.Error.Pos), "."+string(filepath.Separator)) + ": " + cause
	case strings.Contains(cause, e.path()):
		return cause
	}
	return e.path() + ": " + cause
}

func oneLine(s string) string { return strings.Join(strings.Fields(s), " ") }
