package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// bridge gives dst the pools of an ambient handle, marked so that handles on them
// look for a transaction in the context. Each is still the same pool as before.
func (w *Wiring) bridge(ambient, dst node) {
	w.watch(ambient, func(t tokenInfo) {
		p := t.pool
		if p == nil {
			return
		}
		if p.behindBridge() { // as in a cycle
			w.put(dst, t)
			return
		}
		if p.bridged == nil {
			p.bridged = &Pool{ReadOnly: p.ReadOnly, parent: p, foreign: p.foreign, several: p.several, isBridge: true}
		}
		w.put(dst, tokenInfo{pool: p.bridged})
	})
}

// isAmbient reports whether a register is an ambient handle, or was just made an interface from one.
func isAmbient(fn *program.Func, r ir.Reg) bool {
	def := definition(fn, r)
	if def != nil && def.Op == ir.Tag {
		r = def.Args[0]
	}
	return fn.Type(r).Role == model.Ambient
}

func (p *Pool) behindBridge() bool {
	return p != nil && (p.isBridge || p.parent.behindBridge())
}

// Bridged reports whether a handle may be on a pool that a [model.Bridge] returned.
func (s *Set) Bridged() bool {
	return s != nil && slices.ContainsFunc(s.Pools, (*Pool).behindBridge)
}
