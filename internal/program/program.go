// Package program links lowered packages: it gives each name one object across
// them all, and attaches what the models and the settings say about it.
package program

import (
	"go/token"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/position"
	"github.com/rolint/rolint/internal/sqlclass"
)

// A Program is a set of linked packages. Everything in it is in a fixed order.
type Program struct {
	Packages []*Package
	Funcs    []*Func
	Types    []*Type
	Slots    []*Slot
	Symbols  []*Symbol
	// Dialect is the one configured, or else the only one that the imports show.
	Dialect sqlclass.Dialect

	packages map[string]*Package
	types    map[string]*Type
	slots    map[string]*Slot
	symbols  map[symbolName]*Symbol
}

// Slot returns the field or variable with a full name, or nil if no code uses it.
func (p *Program) Slot(name string) *Slot { return p.slots[name] }

// Package returns the package with a path, or nil if it is not part of the program.
func (p *Program) Package(path string) *Package { return p.packages[path] }

// A Package resolves the tables of a lowered one.
type Package struct {
	*ir.Package
	Index   int
	Types   []*Type
	Slots   []*Slot
	Symbols []*Symbol
	Init    *Func // initialises the variables
	// Dialect is the program's, or failing that the one this package shows.
	Dialect sqlclass.Dialect
	// Database reports whether it imports a database library.
	Database bool

	forTests bool
}

// Position returns pos as users see it.
func (p *Package) Position(pos ir.Pos) position.Pos {
	if pos.Line == 0 {
		return position.Pos{}
	}
	return position.Pos{File: p.Files[pos.File].Name, Line: int(pos.Line), Col: int(pos.Col)}
}

// Edit returns e as users see it.
func (p *Package) Edit(e ir.Edit) position.Edit {
	return position.Edit{Pos: p.Position(e.Pos), End: p.Position(e.End), Old: e.Old, New: e.New}
}

// A Slot is a struct field or a package-level variable.
type Slot struct {
	ID      int32
	Name    string
	Type    *Type
	Index   int32 // in the struct; ir.None for a variable
	Replica bool
	// Embedded says that some method is promoted through the field.
	Embedded bool
	// ReplicaGuessed says that only its name makes it a Replica.
	ReplicaGuessed bool
	// Owner is the struct that has the field, if code uses it by name.
	Owner *Type
	// Package declares the variable, if it is part of the program.
	Package *Package
}

// Short returns the bare name.
func (s *Slot) Short() string { return s.Name[strings.LastIndexByte(s.Name, '.')+1:] }

// A Symbol is a function or a method.
type Symbol struct {
	*ir.Symbol
	ID              int32
	Marks           ir.Marks  // those of its directives, the settings and the interfaces that it implements
	Params, Results []*Type   // without the receiver
	Body            *Func     // nil outside the program
	Op              *model.Op // never nil, and not to be changed
	// Writes is set if the settings call it a write.
	Writes bool
}

// Exported reports whether other packages can name the symbol.
func (s *Symbol) Exported() bool { return token.IsExported(s.Name) && !strings.Contains(s.Name, "$") }

// Followed reports whether the engine runs the symbol's body, and not a model of it.
func (s *Symbol) Followed() bool { return s.Body != nil && s.Op.Kind == model.Unlisted }

// Short spells the symbol for a message: "smtp.SendMail", "(*Client).Do".
func (s *Symbol) Short() string {
	pkg := s.PkgName + "."
	if s.Body != nil || s.PkgName == "" {
		pkg = ""
	}
	name, _, _ := strings.Cut(s.Name, "#")
	recv, _, _ := strings.Cut(s.Recv, "·")
	switch {
	case recv == "":
		return pkg + name
	case strings.HasPrefix(recv, "interface{"):
		return name
	case s.Pointer:
		return "(*" + pkg + recv + ")." + name
	}
	return pkg + recv + "." + name
}

// OpOn returns the symbol's row when it is called as a method of t.
func (s *Symbol) OpOn(t *Type) model.Op {
	f := s.modelFunc()
	f.Pkg, f.Recv = t.Pkg, t.Base
	return model.OpOf(f)
}

// OpByShape guesses the row of a method in a project's own interface over pools and transactions.
func (s *Symbol) OpByShape() model.Op { return model.HandleMethod(s.modelFunc()) }

func (s *Symbol) modelFunc() model.Func {
	names := func(types []*Type) []string {
		list := make([]string, len(types))
		for i, t := range types {
			list[i] = t.Name
		}
		return list
	}
	return model.Func{Pkg: s.Pkg, Recv: s.Recv, Name: s.Name, Params: names(s.Params), Results: names(s.Results), Variadic: s.Variadic}
}
