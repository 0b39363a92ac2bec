package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// This file has the rows of libraries that carry a transaction in the context.
// They bind it under a key that is the pool's handle. The value is a handle on
// the transaction, or one marked NoTx inside a scope that runs without.

// scopeBinding returns the index of the pool's transaction in a context, or -1.
func (f frame) scopeBinding(ctx, pool *value.Value) int {
	return ctx.Binding(func(key *value.Value) bool {
		if key.Kind != value.Handle {
			return false
		}
		eitherUnknown := key.Set == nil || pool.Set == nil
		return eitherUnknown || key.Set == pool.Set || f.Wiring.SamePool(key.Set, pool.Set)
	})
}

// enclose returns the context inside a scope, in which statements on pool use h.
func (f frame) enclose(ctx, pool, h *value.Value) *value.Value {
	ctx = value.DerivedContext(ctx)
	return ctx.WithBinding(f.scopeBinding(ctx, pool), pool, h).Without(value.NoTx)
}

// current returns the handle that statements on pool use, given one context.
func (f frame) current(st *state, pool, ctx *value.Value) *value.Value {
	for ctx.IsContext() {
		i := f.scopeBinding(ctx, pool)
		if i >= 0 {
			return ctx.Elems[i].Choices()[0].WithSQL(pool.SQL(), pool.Suffix()).With(pool.Flags & value.Replica)
		}
		if ctx.CustomParent() == nil {
			break
		}
		ctx = ctx.CustomParent()
	}
	switch {
	case ctx.Has(value.NoTx), pool.Addr != 0: // the second was given its transaction directly
		return pool
	case ctx.Has(value.Given) || f.AnyEscaped(st):
		return pool.With(value.Untracked | value.Given)
	case !ctx.IsContext() && ctx.Kind != value.Unknown: // the program's own kind of context
		inner := contextIn(st, ctx)
		if inner != nil && inner.CustomParent() == nil {
			return f.current(st, pool, inner)
		}
	}
	return pool.With(value.Ambiguous)
}

// contextIn returns the first context that v reaches, or nil.
func contextIn(st *state, v *value.Value) (found *value.Value) {
	st.Visit(v, func(v *value.Value, _ addr) bool {
		if v.IsContext() && found == nil {
			found = v
		}
		return found == nil
	})
	return found
}

// inContext resolves an Ambient handle.
func (f frame) inContext(st *state, h, ctx *value.Value) *value.Value {
	if h.Kind != value.Handle || h.Type.Role != model.Ambient {
		return h
	}
	return f.currentOfAny(st, h, ctx)
}

// currentOfAny is current for several possible contexts, of which one with a transaction wins.
func (f frame) currentOfAny(st *state, h, ctx *value.Value) (found *value.Value) {
	for _, ctx := range ctx.Choices() {
		if found == nil || found.Pooled() {
			found = f.current(st, h, ctx)
		}
	}
	return found
}

// overBridge resolves a handle on a bridged pool, if the call is given a context. The
// handle stays its library's own, and what is derived from it stays where it was put.
func (f frame) overBridge(c *call, st *state, h *value.Value) *value.Value {
	if h.Kind != value.Handle || h.Addr != 0 || h.Type.Role == model.Ambient || !h.Set.Bridged() {
		return h
	}
	ctx := c.givenContext(st)
	if ctx == nil {
		return h
	}
	const whereabouts = value.Untracked | value.Ambiguous | value.NoTx | value.Given
	found := f.currentOfAny(st, h.Without(whereabouts), ctx)
	moved := *h
	moved.Addr, moved.Flags = found.Addr, h.Flags&^whereabouts|found.Flags&whereabouts
	return value.Seal(moved)
}

// givenContext returns the context among a call's arguments or in its options, or nil.
func (c *call) givenContext(st *state) *value.Value {
	if c.takesContext() {
		return c.context()
	}
	for t, v := range c.params {
		if t.HasOptions() {
			return contextIn(st, v)
		}
	}
	return nil
}

// callGetter returns the result of calling an Ambient handle that is a function.
func (f frame) callGetter(c *interp.Call, st *state, getter, ctx *value.Value) *value.Value {
	h := f.inContext(st, value.EmptyHandle(getter.Type), ctx) // all its pools share one key
	if h.Addr == 0 {
		h = f.inContext(st, getter.Tagged(nil), ctx).With(value.NotNil)
	}
	if len(c.Instr.Dst) == 1 && c.Instr.Dst[0] != ir.Blank {
		return h.As(f.Func.Type(c.Instr.Dst[0]))
	}
	return h
}

// A setting is where an ambient call stands: on a pool, in one context, in which statements use current.
type setting struct{ pool, ctx, current *value.Value }

func (f frame) ambient(c *call, st *state) []fork {
	pool := f.operand(c, st).Or(value.EmptyHandle(unknownType)).Choices()[0].Tagged(nil)
	var forks []fork
	for _, ctx := range c.context().Choices() {
		s := setting{pool: pool, ctx: ctx, current: pool} // a call that takes no context asks about its handle
		if c.takesContext() {
			s.current = f.current(st, pool, ctx)
		}
		forks = append(forks, f.ambientIn(c, f.Clone(st), s)...)
	}
	return f.MergeForks(forks)
}

func (f frame) ambientIn(c *call, st *state, s setting) []fork {
	h := s.current
	switch c.op.Kind {
	case model.Current:
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Lookup})
		if c.handleResult() != nil {
			h = h.As(c.handleResult())
		}
		return only(st, h.With(value.NotNil))
	case model.InScope:
		if h.Has(value.Given) {
			return only(st)
		}
		return only(st, inTx(st, h).Value())
	case model.InReadOnlyScope:
		if h.Has(value.Ambiguous|value.Untracked) && !readOnly(st, h) {
			return only(st)
		}
		return only(st, value.BoolOf(readOnly(st, h)))
	case model.AfterCommit:
		return f.afterCommit(c, st, s)
	}
	return f.scope(c, st, s)
}

func readOnly(st *state, h *value.Value) bool {
	return slices.ContainsFunc(st.Uses(h.Addr), func(u trace.Use) bool { return u.ReadOnly })
}

// afterCommit runs a hook now, but as if the transaction had ended.
func (f frame) afterCommit(c *call, st *state, s setting) []fork {
	fns := c.functions()
	if len(fns) == 0 || s.current.Has(value.Untracked) {
		return only(st)
	}
	ctx := f.enclose(s.ctx, s.pool, s.pool.With(value.NoTx))
	if inTx(st, s.current) != value.True {
		return f.inside(c, st, 0, ctx, nil)
	}
	later := f.Clone(st)
	f.End(later, later.Base(s.current.Addr))
	f.callBack(c.Call, later, fns[0], ctx, nil)
	f.Havoc(st, fns[0])
	return only(st)
}
