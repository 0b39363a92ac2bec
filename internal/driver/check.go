package driver

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"go/version"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/driver/golist"
	"github.com/rolint/rolint/internal/driver/source"
	"github.com/rolint/rolint/internal/driver/store"
	"github.com/rolint/rolint/internal/ir"
)

type lowerFunc func(*token.FileSet, []*ast.File, *types.Package, *types.Info) *ir.Package

// maxProblems is how many of a package's errors are shown.
const maxProblems = 10

// lowerNode returns n's lowered form: from memory, from the disk cache or from source.
func (b *build) lowerNode(n *node) (*ir.Package, error) {
	h := store.NewHash("lowered").AddKey(b.env).Add(n.path, n.GoVersion, respell(n.Dir, b.cmd.Dir(), b.req.Dir))
	if err := b.addFiles(h, n); err != nil {
		return nil, err
	}
	below, err := addAPIs(h, n.deps)
	if err != nil {
		return nil, err
	}
	n.key = h.Key()
	return b.lowered.get(n.key, func() (*ir.Package, error) {
		var pkg *ir.Package
		err := b.work(func() (err error) {
			if data, ok := b.store.Get(n.key); ok {
				pkg, err = ir.Decode(data)
			}
			return err
		})
		if err == nil && pkg != nil {
			return pkg, nil
		}
		err = b.check(n, func(c *checked) {
			pkg = b.lower(c.fset, c.files, c.pkg, c.info)
			if b.store != nil && !b.unsaved(n) && !below.unsaved {
				b.store.Put(n.key, pkg.Encode())
			}
		})
		return pkg, err
	})
}

func (b *build) unsaved(n *node) bool {
	return slices.ContainsFunc(n.GoFiles, b.files.Overlaid) || slices.ContainsFunc(n.CgoFiles, b.files.Overlaid)
}

// addFiles adds n's source to h.
func (b *build) addFiles(h *store.Hash, n *node) error {
	names, generated := n.sources()
	for _, name := range names {
		h.Add(name)
		if !n.Fixed || b.files.Overlaid(name) {
			d, err := b.files.Digest(name)
			if err != nil {
				return b.unreadable(name, err)
			}
			h.AddKey(d.Content)
		}
	}
	for _, f := range generated {
		h.Add(f.Name, string(f.Text))
	}
	return nil
}

// sources returns the files that make up n: those to read, and cgo's output.
func (n *node) sources() ([]string, []golist.File) {
	if n.cgo != nil {
		return n.GoFiles, n.cgo.Files
	}
	return slices.Concat(n.GoFiles, n.CgoFiles), nil
}

func (b *build) read(n *node) ([]golist.File, error) {
	names, generated := n.sources()
	var files []golist.File
	for _, name := range names {
		text, err := b.files.Read(name)
		if err != nil {
			return nil, b.unreadable(name, err)
		}
		files = append(files, golist.File{Name: name, Text: text})
	}
	return append(files, generated...), nil
}

func (b *build) unreadable(name string, err error) error {
	if errors.Is(err, source.ErrChanged) {
		return err
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &CodeError{Problems: []string{fmt.Sprintf("%s: %v", golist.Relative(b.cmd.Dir(), name), err)}}
}

// checked is a package with no errors. It is large, so it lives only as long as a call of check.
type checked struct {
	fset  *token.FileSet
	files []*ast.File
	pkg   *types.Package
	info  *types.Info
}

// firstPos is above the positions in any stub, which belong to other file sets and must not be found in this one.
const firstPos = 1 << 30

// check type-checks all of n's source and, if it has no errors, calls use.
func (b *build) check(n *node, use func(*checked)) error {
	if err := loadTypes(n.deps); err != nil {
		return err
	}
	below, err := loadAPIs(n.deps)
	if err != nil {
		return err
	}
	return b.work(func() error {
		c := &checked{fset: token.NewFileSet()}
		c.fset.AddFile("", firstPos, 0)
		if err := b.parse(n, c); err != nil {
			return err
		}
		if err := b.typeCheck(n, c, below); err != nil {
			return err
		}
		use(c)
		return nil
	})
}

func (b *build) parse(n *node, c *checked) error {
	files, err := b.read(n)
	if err != nil {
		return err
	}
	var faults scanner.ErrorList
	for _, f := range files {
		name := respell(f.Name, b.cmd.Dir(), b.req.Dir)
		syntax, err := parser.ParseFile(c.fset, name, f.Text, parser.ParseComments|parser.SkipObjectResolution)
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			faults = append(faults, list[0]) // the rest mostly follow from it
		}
		if err == nil && !n.listed(syntax) && !b.files.Settled(f.Name) {
			return fmt.Errorf("%s %w", f.Name, source.ErrChanged)
		}
		c.files = append(c.files, syntax)
	}
	return b.codeError(n, faults)
}

// listed reports whether go list saw all of f's imports. It did not if f was saved after it ran.
func (n *node) listed(f *ast.File) bool {
	return !slices.ContainsFunc(f.Imports, func(spec *ast.ImportSpec) bool {
		path, _ := strconv.Unquote(spec.Path.Value)
		return n.imports[path] == nil && path != "C"
	})
}

func (b *build) typeCheck(n *node, c *checked, below flaws) error {
	c.info = &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
	var faults scanner.ErrorList
	conf := &types.Config{Importer: n, Sizes: b.sizes, GoVersion: n.GoVersion, Error: func(err error) {
		// A message that starts with a tab continues the one before.
		if e := err.(types.Error); !strings.HasPrefix(e.Msg, "\t") {
			faults.Add(c.fset.Position(e.Pos), e.Msg)
		}
	}}
	c.pkg, _ = conf.Check(n.path, c.fset, c.files, c.info)
	if below.opaque && needsCgo(c) {
		return errNeedsCgo
	}
	return b.codeError(n, faults)
}

func (b *build) codeError(n *node, faults scanner.ErrorList) error {
	if len(faults) == 0 {
		return nil
	}
	faults.Sort()
	var problems []string
	for _, f := range faults[:min(len(faults), maxProblems)] {
		f.Pos.Filename = golist.Relative(b.req.Dir, f.Pos.Filename)
		if !f.Pos.IsValid() {
			f.Pos.Filename = n.Path
		}
		problems = append(problems, strings.ReplaceAll(f.Error(), "\n\t", "; "))
	}
	if more := len(faults) - maxProblems; more > 0 {
		problems = append(problems, fmt.Sprintf("%s: %d more errors", n.Path, more))
	}
	if built, used := version.Lang(runtime.Version()), version.Lang(b.cmd.GoVersion()); built != "" && version.Compare(built, used) < 0 {
		problems = append(problems, fmt.Sprintf("rolint was built with %s but the go command is %s; if the code compiles, rebuild rolint", built, used))
	}
	return &CodeError{Problems: problems}
}
