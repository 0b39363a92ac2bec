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
		whole := len(call.iface.Methods) >= wholeStore.Value()
		for _, t := range call.targets {
			if p := t.Package; p != nil && !slices.Contains(pkgs, p) && (whole && !decorates(t, call.iface) || !whole && p.Database) {
				pkgs = append(pkgs, p)
			}
		}
		if len(pkgs) > maxBackends.Value() {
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

var (
	wholeStore = guess.NewLimit("whole-store", 20, guess.Hides,
		"An interface with this many methods is all of a program's storage, so the packages that implement it are rival backends.")
	maxBackends = guess.NewLimit("backend-count", 16, guess.Causes,
		"If more packages than this implement an interface, they are plug-ins, all of which may be in use, and not rival backends.")
	decorators = guess.New("store-decorators", guess.Causes,
		"A store that has a field for another store wraps that one, as a cache does, and is no rival to it.")
	namesakes = guess.New("namesake-backends", guess.Hides,
		"Backends in packages of one name go together: a program that uses orders/postgres uses users/postgres, and not users/mysql.")
)

// decorates reports whether t has a field that could be another implementation of iface.
func decorates(t, iface *program.Type) bool {
	return decorators.On() && slices.ContainsFunc(t.Deref().Fields, func(f *program.Slot) bool {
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
	isNamesake := q.Name == backend.Name && namesakes.On()
	return q == backend || isNamesake && w.IsBackend(q) && !w.Rivals(backend, q)
}

// Rivals reports whether two packages are backends of which a program uses one.
func (w *Wiring) Rivals(p, q *program.Package) bool { return w.rivals[p][q] }
