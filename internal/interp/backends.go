package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/wiring"
)

// A program with several storage backends uses one at a time, though the wiring
// mixes them in every field. Once a chain is in one backend, it stays there.

// backends lists the storage backends that the code is known to be using, innermost first.
func (f *Frame) backends(st *State) (list []*program.Package) {
	if f.Wiring.IsBackend(f.Func.Package) {
		list = append(list, f.Func.Package)
	}
	for _, a := range slices.Backward(f.holds) {
		if st.IsOpen(a) && st.HoldAt(a).Backend != nil {
			list = append(list, st.HoldAt(a).Backend)
		}
	}
	if f.env.backend != nil {
		list = append(list, f.env.backend)
	}
	return list
}

// backend returns the innermost of them, or nil.
func (f *Frame) backend(st *State) *program.Package {
	list := f.backends(st)
	if len(list) == 0 {
		return nil
	}
	return list[0]
}

// withoutRivals drops a call's candidates that belong to a backend which is not in use.
func (f *Frame) withoutRivals(c *Call, st *State, types []*program.Type) []*program.Type {
	all := len(types)
	for _, backend := range f.backends(st) {
		i := slices.IndexFunc(types, func(t *program.Type) bool { return f.Wiring.GoesWith(backend, t.Package) })
		if i >= 0 {
			chosen := types[i].Package
			types = slices.DeleteFunc(types, func(t *program.Type) bool { return f.Wiring.Rivals(chosen, t.Package) })
		}
	}
	if len(types) < all {
		f.record(wiring.OneBackend, st, c.Place)
	}
	return types
}
