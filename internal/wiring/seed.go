package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

var soleProvider = guess.New("sole-provider", guess.Causes,
	"An interface that nothing is seen to fill has the one type that an uncalled constructor provides for it, as under a dependency-injection container.")

// inject does what a dependency-injection container would. An interface that
// nothing reaches gets the one type that an uncalled constructor provides for it.
func (w *Wiring) inject() {
	if !soleProvider.On() {
		return
	}
	provided := map[*program.Type]node{}
	var order []*program.Type
	for _, fn := range w.prog.Funcs {
		if w.called[fn.ID] || fn.Parent != nil && !w.taken[fn.ID] || len(fn.Symbol.Results) == 0 {
			continue
		}
		types := fn.Symbol.Results[:1]
		if n := w.result(fn, 0); types[0].Kind == ir.Interface {
			types = nil
			for _, t := range w.nodes[n].tokens {
				types = append(types, w.tokens[t].typ)
			}
		}
		for _, t := range types {
			if _, seen := provided[t]; t != nil && t.Package != nil && !t.IsTestDouble() && !seen {
				provided[t], order = w.result(fn, 0), append(order, t)
			}
		}
	}
	sole := map[*program.Type]*program.Type{}
	for i := 0; i < len(w.invokes); i++ { // it grows
		call := w.invokes[i]
		if call.iface == nil || call.iface.Package == nil || len(call.targets) > 0 {
			continue
		}
		t, seen := sole[call.iface]
		if !seen {
			fits := slices.DeleteFunc(slices.Clone(order), func(t *program.Type) bool { return !t.Implements(call.iface) })
			if len(fits) == 1 {
				t = fits[0]
			}
			sole[call.iface] = t
		}
		if t != nil {
			w.put(call.recv, tokenInfo{typ: t})
			w.flow(provided[t], call.recv, noTypes)
		}
	}
	w.propagate()
}

// seedPools invents a pool for each parameter, and then each field, that should
// have one and has none: the code that passes it in is not in view.
func (w *Wiring) seedPools() {
	for _, fn := range w.prog.Funcs {
		if !w.called[fn.ID] {
			var empty []node
			for r := ir.Reg(fn.Free); r < ir.Reg(fn.Inputs); r++ {
				if n := w.reg(fn, r); w.lacksPool(n, fn.Type(r)) {
					if empty = append(empty, n); w.Partial && fn.Type(r).Role == model.Session {
						w.put(n, tokenInfo{trait: InTx})
					}
				}
			}
			w.seed(empty)
		}
	}
	w.propagate()
	groups := map[string][]node{}
	var owners []string
	for _, slot := range w.prog.Slots {
		if n := w.slots[slot.ID]; w.lacksPool(n, slot.Type) && (slot.Owner == nil || slot.Owner.Role == model.NoRole) {
			owner, _ := model.Split(slot.Name)
			if groups[owner] = append(groups[owner], n); len(groups[owner]) == 1 {
				owners = append(owners, owner)
			}
		}
	}
	for _, owner := range owners {
		w.seed(groups[owner])
	}
	w.propagate()
	w.seedStructs()
	w.propagate()
}

// seedStructs does the same for structs around a handle: one that nothing is
// known to reach may be any of its type.
func (w *Wiring) seedStructs() {
	seed := func(n node, t *program.Type) {
		if field := t.HandleField(); field != nil && n != none && !w.contains(n, tokenInfo.connection) {
			w.flow(w.slot(field), n, connections)
		}
	}
	for _, slot := range w.prog.Slots {
		seed(w.slots[slot.ID], slot.Type)
	}
	for _, fn := range w.prog.Funcs {
		for r := range ir.Reg(fn.Inputs) {
			if !w.called[fn.ID] || w.Partial {
				seed(w.reg(fn, r), fn.Type(r))
			}
		}
	}
}

func (w *Wiring) lacksPool(n node, t *program.Type) bool {
	return n != none && (t.Role == model.Pool || t.Role == model.Session || t.Role == model.Ambient) && !w.contains(n, tokenInfo.connection)
}

func (w *Wiring) seed(nodes []node) {
	for _, n := range nodes {
		w.put(n, tokenInfo{pool: &Pool{foreign: true, several: len(nodes) > 1}})
	}
}
