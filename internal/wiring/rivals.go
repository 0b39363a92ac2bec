package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// OneBackend is the guess that a chain stays in one storage backend.
var OneBackend = guess.New("one-backend", guess.Hides,
	"Database packages that implement the same interfaces are rival backends, of which a running program uses one. A chain that is in one does not go on into another.")

// findRivals looks for storage backends: database packages that offer
// alternatives for two or more interfaces, and do not build on each other. For an
// interface that is a whole store, one is enough, and only one side needs a database. The
// wiring mixes them in every field, but a running program uses one.
func (w *Wiring) findRivals() {
	type pair [2]*program.Package
	first := map[pair]*program.Type{} // the first interface that a pair competes for
	seen := map[node]bool{}
	w.rivals = map[*program.Package]map[*program.Package]bool{}
	for _, call := range w.invokes {
		if call.iface == nil || seen[call.recv] || !OneBackend.On() {
			continue
		}
		seen[call.recv] = true
		var pkgs []*program.Package
		whole := len(call.iface.Methods) >= wholeStore
		for _, t := range call.targets {
			if p := t.Package; p != nil && !slices.Contains(pkgs, p) && (whole && !decorates(t, call.iface) || !whole && p.Database) {
				pkgs = append(pkgs, p)
			}
		}
		const most = 16 // more are plug-ins, not backends
		if len(pkgs) > most {
			continue
		}
		for _, p := range pkgs {
			for _, q := range pkgs {
				if p == q || !p.Database && !q.Database || slices.Contains(p.Imports, q.Path) || slices.Contains(q.Imports, p.Path) {
					continue
				}
				if iface := first[pair{p, q}]; iface == nil && !whole {
					first[pair{p, q}] = call.iface
				} else if whole || iface != call.iface {
					if w.rivals[p] == nil {
						w.rivals[p] = map[*program.Package]bool{}
					}
					w.rivals[p][q] = true
				}
			}
		}
	}
	for _, call := range w.invokes {
		if len(call.targets) > 1 && slices.ContainsFunc(call.targets, func(t *program.Type) bool { return w.IsBackend(t.Package) }) {
			w.effects[call.in.ID] |= ChoosesBackend
		}
	}
}

// wholeStore is the number of methods from which an interface is all of a program's storage.
const wholeStore = 20

// decorates reports whether t has a field that could be another implementation of iface.
func decorates(t, iface *program.Type) bool {
	return slices.ContainsFunc(t.Deref().Fields, func(f *program.Slot) bool {
		inner := f.Type
		if inner.Kind == ir.Slice || inner.Kind == ir.Map {
			inner = inner.Elem
		}
		return inner.Implements(iface)
	})
}

// IsBackend reports whether a package is one of several storage backends.
func (w *Wiring) IsBackend(pkg *program.Package) bool { return w.rivals[pkg] != nil }

// GoesWith reports whether a program that uses a backend uses q too: it is that
// backend, or its namesake in another component, as orders/postgres is to users/postgres.
func (w *Wiring) GoesWith(backend, q *program.Package) bool {
	return q == backend || w.IsBackend(q) && q.Name == backend.Name && !w.Rivals(backend, q)
}

// Rivals reports whether two packages are backends of which a program uses one.
func (w *Wiring) Rivals(p, q *program.Package) bool { return w.rivals[p][q] }
