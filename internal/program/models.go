package program

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// This file finds the methods of the program's types that database libraries call.

// Model returns the type whose methods a library calls when it is given a value of
// type t: a pointer to the program's own type that t is, points to or has as
// elements. It returns nil if there is none.
func (p *Program) Model(t *Type) *Type {
	for seen := 0; t != nil && seen < maxModelDepth; seen++ {
		isCollection := t.Kind == ir.Slice || t.Kind == ir.Array
		if t.Named && t.Package != nil && !isCollection && t.Kind != ir.Interface {
			return p.types["*"+t.Name]
		}
		if t.Kind != ir.Pointer && !isCollection {
			break
		}
		t = t.Elem
	}
	return nil
}

// Type returns the type with a name, such as "*path.Name", or nil if the program does not use it.
func (p *Program) Type(name string) *Type { return p.types[name] }

// maxModelDepth reaches the T in *[]*T, and stops at a type that is its own element.
const maxModelDepth = 4

// Hook returns the method with a name if the program has its body, and else nil.
func (t *Type) Hook(name string) *Method {
	m := t.MethodNamed(name)
	if m == nil || !m.Followed() {
		return nil
	}
	return m
}

// Valuer returns the Value method of a driver.Valuer of the program's, or nil.
func (t *Type) Valuer() *Method {
	m := t.Hook("Value")
	if m == nil || len(m.Params) != 0 || len(m.Results) != 2 {
		return nil
	}
	return m
}

// Scanner returns the Scan method of an sql.Scanner of the program's, or nil.
func (t *Type) Scanner() *Method {
	m := t.Hook("Scan")
	if m == nil || len(m.Params) != 1 || m.Variadic {
		return nil
	}
	return m
}

// HasHooks reports whether some library would call a method of a model of type t, or of one of its columns.
func (p *Program) HasHooks(t *Type) bool {
	t = p.Model(t)
	if t == nil {
		return false
	}
	isHook := func(m Method) bool { return m.Followed() && model.IsHook(m.Name) }
	isValuer := func(field *Slot) bool { return field.Type.Valuer() != nil }
	return slices.ContainsFunc(t.Methods, isHook) || slices.ContainsFunc(t.Elem.Fields, isValuer)
}
