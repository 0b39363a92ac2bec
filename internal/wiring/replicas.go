package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// This file has the pools that a library puts replicas behind.

// listedReplicas returns those that an Open gives its pool. A list that is not a
// literal is taken to have some, since that is what a group is for.
func listedReplicas(site callSite, op *model.Op) model.Replicas {
	if op.Replicas != model.ReplicaList || len(site.in.Args) < 2 {
		return 0
	}
	sources, known := elements(site.fn, site.in.Args[1])
	needed := 2 // the primary's is in the list, unless it is the first argument
	if first := site.tags[site.in.Args[0]]; first != nil && first.RunsSQL() {
		needed = 1
	}
	if known && len(sources) < needed {
		return 0
	}
	return model.ReplicaList
}

// installReplicas marks the pools that a call gives a plugin with replicas for every table.
func (w *Wiring) installReplicas(site callSite, op *model.Op, args []node) {
	plugin := makeupOf(site.fn, site.in.Args[1:])
	pkg, _ := model.Split(op.With)
	configures := func(field *program.Slot) bool { return field.Name == op.With+"."+op.Field }
	// The arguments after its settings restrict the plugin to some tables.
	forAll := func(call *ir.Instr) bool {
		sym := site.fn.Package.Symbols[call.Aux]
		return sym.Pkg == pkg && sym.Variadic && site.fn.Const(call.Args[len(call.Args)-1]) != nil
	}
	if !slices.ContainsFunc(plugin.fields, configures) || !slices.ContainsFunc(plugin.calls, forAll) {
		return
	}
	w.watch(args[0], func(t tokenInfo) {
		if t.pool != nil {
			t.pool.replicas, t.pool.several = model.ReplicaPlugin, true
		}
	})
}

// replicated returns the pool that p is, or stands for, that was given replicas; or nil.
func (p *Pool) replicated() *Pool {
	for p != nil && p.replicas == 0 {
		p = p.parent
	}
	return p
}

// replica returns the pool of p's replicas, which is p itself if it is known to have none.
func (p *Pool) replica() *Pool {
	primary := p.replicated()
	if primary == nil && !p.foreign {
		return p
	}
	if primary == nil {
		primary = p
	}
	if primary.standby == nil {
		primary.standby = &Pool{ReadOnly: true}
	}
	return primary.standby
}

// Replicas returns the replicas of a set's pools, and how it came to have them. It
// returns nil unless all of the pools have some.
func (w *Wiring) Replicas(s *Set) (*Set, model.Replicas) {
	if s == nil || slices.ContainsFunc(s.Pools, func(p *Pool) bool { return p.replicated() == nil }) {
		return nil, 0
	}
	var tokens []token
	var how model.Replicas
	for _, p := range s.Pools {
		tokens, how = append(tokens, w.token(tokenInfo{pool: p.replica()})), p.replicated().replicas
	}
	return w.intern(tokens), how
}

// mayRefuseWrites reports whether a token is a read-only pool, or one with replicas.
func (t tokenInfo) mayRefuseWrites() bool {
	return t.pool != nil && (t.pool.ReadOnly || t.pool.replicated() != nil)
}
