package program

import (
	"slices"
)

// FieldsInOrder returns the fields that code uses, by index.
func (t *Type) FieldsInOrder() []*Slot { return t.ordered }

// Field returns the field with an index, or nil if no code uses it.
func (t *Type) Field(index int32) *Slot {
	i, found := slices.BinarySearchFunc(t.ordered, index, func(f *Slot, index int32) int { return int(f.Index - index) })
	if !found {
		return nil
	}
	return t.ordered[i]
}

// orderFields prepares FieldsInOrder, and marks the fields that methods are promoted through.
func (p *Program) orderFields() {
	for _, t := range p.Types {
		if len(t.Fields) > 0 {
			t.ordered = slices.SortedFunc(slices.Values(t.Fields), func(a, b *Slot) int { return int(a.Index - b.Index) })
		}
		for _, m := range t.Methods {
			for _, field := range m.Path {
				field.Embedded = true
			}
		}
	}
}
