package program

import (
	"go/token"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// A Type is a Go type, with any type arguments erased.
type Type struct {
	ID             int32
	Name           string
	Kind           ir.Kind
	Named, Generic bool
	Elem           *Type
	Len            int32
	// Pkg and Base name the type, or the one it points to.
	Pkg, Base string
	// Package declares that type, if it is part of the program.
	Package *Package
	model.Type
	// Methods is sorted by name. It is empty if no package needed it.
	Methods []Method
	// Fields has the fields that code uses.
	Fields []*Slot

	runsSQL, mayHold, paired bool
	handleField              *Slot
	ordered                  []*Slot

	taggedInTests, taggedInProduction bool
}

// A Method is one member of a method set.
type Method struct {
	*Symbol
	Path []*Slot // the embedded fields it is promoted through
}

// IsContext reports whether t is context.Context.
func (t *Type) IsContext() bool { return t != nil && t.Name == "context.Context" }

// IsError reports whether t is the interface error.
func (t *Type) IsError() bool { return t != nil && t.Name == "error" }

// Deref returns the type that t points to, or else t.
func (t *Type) Deref() *Type {
	if t.Kind == ir.Pointer {
		return t.Elem
	}
	return t
}

// HasFuncs reports whether t is a function, or has one as an element or a field.
func (t *Type) HasFuncs() bool {
	for range 3 { // a type may be its own element
		if t.Elem != nil {
			t = t.Elem
		}
	}
	return t.Kind == ir.Function || t.Kind == ir.Param || slices.ContainsFunc(t.Fields, func(f *Slot) bool { return f.Type.Kind == ir.Function })
}

// IsScalar reports whether t is a bool, an integer or a string.
func (t *Type) IsScalar() bool { return t.Kind == ir.Bool || t.Kind == ir.Int || t.Kind == ir.String }

// ExtendsContext reports whether an interface has context.Context's way to look up a value.
func (t *Type) ExtendsContext() bool { return t.MethodNamed("Value") != nil }

// MethodNamed returns the method with an exported name, or nil.
func (t *Type) MethodNamed(name string) *Method {
	if i, ok := t.search(name); ok {
		return &t.Methods[i]
	}
	return nil
}

func (t *Type) search(name string) (int, bool) {
	return slices.BinarySearchFunc(t.Methods, name, func(m Method, name string) int { return strings.Compare(m.Name, name) })
}

// Method returns the method of t that implements an interface's, or nil.
func (t *Type) Method(want *Symbol) *Method {
	for i, _ := t.search(want.Name); i < len(t.Methods) && t.Methods[i].Name == want.Name; i++ {
		m := &t.Methods[i]
		if (m.Pkg == want.Pkg || token.IsExported(m.Name)) && sameTypes(m.Params, want.Params) && sameTypes(m.Results, want.Results) {
			return m
		}
	}
	return nil
}

func sameTypes(a, b []*Type) bool {
	return slices.EqualFunc(a, b, func(a, b *Type) bool { return a == b || a.Generic || b.Generic })
}

// Implements reports whether t has every method of iface.
func (t *Type) Implements(iface *Type) bool {
	return t == iface || !slices.ContainsFunc(iface.Methods, func(m Method) bool { return t.Method(m.Symbol) == nil })
}

// RunsSQL reports whether t is a pool, a connection or a transaction, or an
// interface that one is passed as.
func (t *Type) RunsSQL() bool { return t.runsSQL }

// HandleField returns the one field of a struct that RunsSQL, or nil. Such a
// struct carries its handle's pools, so that two stores of one type can be told
// apart by the databases they were made for.
func (t *Type) HandleField() *Slot { return t.Deref().handleField }

// MayHold reports whether a value of the type has room for a handle: directly, in
// a context or a closure, or behind one of the program's interfaces.
func (t *Type) MayHold() bool { return t.mayHold }

// Paired reports whether some struct has two fields of the type, or of pointers to it.
func (t *Type) Paired() bool { return t.paired }

// findHandles works out what RunsSQL, HandleField, MayHold and Paired return.
func (p *Program) findHandles() {
	database := map[*Type]bool{}
	for _, t := range p.Types {
		if lib := model.LibraryOf(t.Pkg); lib != nil && lib.Database() {
			database[t] = true
		}
	}
	for _, t := range p.Types {
		if t.Role != model.NoRole {
			t.runsSQL = t.Role.Handle() && t.Role != model.Stmt && t.Role != model.Rows
		} else if t.Kind == ir.Interface {
			t.runsSQL = slices.ContainsFunc(t.Methods, func(m Method) bool { return len(m.Results) > 0 && database[m.Results[0]] })
		}
	}
	for _, t := range p.Types {
		if handles := slices.DeleteFunc(slices.Clone(t.Fields), func(f *Slot) bool { return !f.Type.runsSQL }); len(handles) == 1 && t.Package != nil {
			t.handleField = handles[0]
		}
		for i, f := range t.Fields {
			if f.Type.Deref().Kind == ir.Struct && slices.ContainsFunc(t.Fields[:i], func(g *Slot) bool { return g.Type == f.Type }) {
				f.Type.Deref().paired = true
			}
		}
		t.mayHold = t.runsSQL || t.Role.Handle() || t.Role == model.Options || t.Role == model.Carrier || t.IsContext() ||
			t.Kind == ir.Function || t.Kind == ir.Param || t.Kind == ir.Interface && t.Package != nil
	}
	for changed := true; changed; {
		changed = false
		for _, t := range p.Types {
			if !t.mayHold && (t.Elem != nil && t.Elem.mayHold || slices.ContainsFunc(t.Fields, func(f *Slot) bool { return f.Type.mayHold })) {
				t.mayHold, changed = true, true
			}
		}
	}
}
