package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// A Pool is one place that opens a pool, or where one enters from outside.
type Pool struct {
	// ReadOnly is set if its data source name, or a directive, says so.
	ReadOnly bool
	// Dedicated marks a single connection that belongs to no pool.
	Dedicated bool

	// parent is the pool inside the helper that opened this one. Two calls of
	// the helper give two pools, and either is the helper's own.
	parent *Pool
	opened bool // by one call of such a helper
	// foreign marks a pool that the program is handed. It is one of several if
	// it came in beside another, as a second parameter or field.
	foreign, several bool
	// replicas says how a library gave it replicas, and standby is their pool.
	replicas model.Replicas
	standby  *Pool
	// bridged is this pool as a bridge gives it, and isBridge marks that one.
	bridged  *Pool
	isBridge bool
}

func (p *Pool) descends(from *Pool) bool {
	if from.isBridge {
		from = from.parent
	}
	for p != nil && p != from {
		p = p.parent
	}
	return p != nil
}

var solePool = guess.New("sole-pool", guess.Causes,
	"A pool whose origin is not seen is the same as any other such pool, and as the program's own if it opens just one.")

// SamePool reports whether two handles can draw on one pool. If the whole
// program is in view, a pool from outside is taken to be its only one.
func (w *Wiring) SamePool(a, b *Set) bool {
	var as, bs []*Pool
	if a != nil {
		as = a.Pools
	}
	if b != nil {
		bs = b.Pools
	}
	for _, p := range as {
		if slices.ContainsFunc(bs, func(q *Pool) bool { return p.descends(q) || q.descends(p) }) {
			return true
		}
	}
	distinct := func(p *Pool) bool { return !p.foreign || p.several }
	knownA, knownB := slices.ContainsFunc(as, distinct), slices.ContainsFunc(bs, distinct)
	if w.Partial || knownA && knownB || !solePool.On() {
		return false
	}
	return !knownA && !knownB || w.opened == 1
}

// A choice singles out one of the pools in a place: the element under a constant
// key, the one that an instruction picks, or the one that is marked as a replica.
type choice struct {
	key     ir.Const
	at      *ir.Instr
	replica bool
}

type chosenKey struct {
	parent *Pool
	choice
}

// pick handles an instruction that takes a handle out of a slice, a map or a
// replica's variable, and reports whether it has.
func (w *Wiring) pick(s *scan, in *ir.Instr) bool {
	fn, from := s.fn, in.Args[0]
	c, ok := s.choices[from]
	if k := fn.Const(from); k != nil && k.Kind == ir.ConstGlobal && fn.Package.Slots[k.Int].Replica {
		c, ok = choice{replica: true}, true
	}
	if in.Op == ir.Index || in.Op == ir.IndexAddr {
		if elem := fn.Type(from).Deref().Elem; elem == nil || !elem.RunsSQL() && elem.HandleField() == nil {
			return false
		}
		c, ok = choice{at: in}, true
		if len(in.Args) > 1 && fn.Const(in.Args[1]) != nil {
			c = choice{key: *fn.Const(in.Args[1])}
			c.key.Type = 0 // it indexes one package's table
		}
		s.choices[in.Dst[0]] = c
	}
	if !ok || in.Op != ir.Load && in.Op != ir.Index {
		return false
	}
	w.choose(w.reg(fn, from), w.reg(fn, in.Dst[0]), c)
	return true
}

// choose passes on all that is in from, with a pool of its own for each pool.
func (w *Wiring) choose(from, to node, c choice) {
	w.flow(from, to, noConnections)
	w.watch(from, func(t tokenInfo) {
		if p := t.pool; p != nil && p.depth() < maxPoolDepth.Value() {
			key := chosenKey{p, c}
			if w.chosen[key] == nil {
				w.chosen[key] = &Pool{ReadOnly: p.ReadOnly || c.replica, Dedicated: p.Dedicated, parent: p, foreign: p.foreign, several: true}
			}
			t.pool = w.chosen[key]
		}
		if t.connection() {
			w.put(to, t)
		}
	})
}

// maxPoolDepth bounds pools made from pools, which a cycle would do for ever.
var maxPoolDepth = guess.NewLimit("pool-depth", 4, guess.Causes,
	"Pools that are picked from a slice or a map are told apart until they have been through this many such picks.")

func (p *Pool) depth() int {
	if p.parent == nil {
		return 0
	}
	return 1 + p.parent.depth()
}
