package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// This file has the rows of libraries that carry a transaction in the context.
// They bind it under a key that is the pool's handle. The value is a handle on
// the transaction, or one marked noTx inside a scope that runs without.

// scopeBinding returns the index of the pool's transaction in a context, or -1.
func (f *frame) scopeBinding(ctx, pool *value) int {
	for i := 1; ctx.kind == ctxValue && i < len(ctx.elems); i += 2 {
		if key := ctx.elems[i]; key.kind == handle && (key.set == nil || pool.set == nil || key.set == pool.set || f.wiring.SamePool(key.set, pool.set)) {
			return i + 1
		}
	}
	return -1
}

// current returns the handle that statements on pool use, given one context.
func (f *frame) current(st *state, pool, ctx *value) *value {
	for ctx.kind == ctxValue {
		if i := f.scopeBinding(ctx, pool); i >= 0 {
			return ctx.elems[i].choices()[0].withText(pool.text(), pool.suffix()).with(pool.flags & replica)
		}
		if ctx.elems[0].kind == null {
			break
		}
		ctx = ctx.elems[0]
	}
	switch {
	case ctx.has(noTx):
		return pool
	case ctx.has(given) || f.escaped(st):
		return pool.with(foreign | given)
	case ctx.kind != ctxValue && ctx.kind != unknown: // the program's own kind of context
		var inner *value
		st.visit(ctx, new([]addr), func(v *value, _ addr) bool {
			if v.kind == ctxValue && inner == nil {
				inner = v
			}
			return inner == nil
		})
		if inner != nil && inner.elems[0].kind == null {
			return f.current(st, pool, inner)
		}
	}
	return pool.with(ambiguous)
}

// inContext resolves an Ambient handle. Of several possible contexts, one with a transaction wins.
func (f *frame) inContext(st *state, h, ctx *value) *value {
	if h.kind != handle || h.typ.Role != model.Ambient {
		return h
	}
	var found *value
	for _, ctx := range ctx.choices() {
		if cur := f.current(st, h, ctx); found == nil || found.pooled() {
			found = cur
		}
	}
	return found
}

// got returns the result of calling an Ambient handle that is a function.
func (f *frame) got(c *call, st *state, getter, ctx *value) *value {
	h, anyPool := f.inContext(st, getter.tagged(nil), ctx).with(nonNil), emptyHandle(getter.typ)
	if bound := f.inContext(st, anyPool, ctx); bound.addr != 0 { // all its pools share one key
		h = bound
	}
	if len(c.in.Dst) == 1 && c.in.Dst[0] != ir.Blank {
		return h.as(f.fn.Type(c.in.Dst[0]))
	}
	return h
}

func (f *frame) ambient(c *libCall, st *state) []fork {
	pool := emptyHandle(unknownType)
	if h := f.operand(c, st); h != nil {
		pool = h.choices()[0].tagged(nil)
	}
	var forks []fork
	for _, ctx := range c.context().choices() {
		forks = append(forks, f.ambientIn(c, f.clone(st), pool, ctx)...)
	}
	return f.mergeForks(forks)
}

func (f *frame) ambientIn(c *libCall, st *state, pool, ctx *value) []fork {
	cur := pool // a call that takes no context asks about its handle
	if c.param((*program.Type).IsContext) != nil {
		cur = f.current(st, pool, ctx)
	}
	switch c.op.Kind {
	case model.Current:
		f.emit(st, trace.Event{Place: c.place, Kind: trace.Lookup})
		if i := slices.IndexFunc(c.sym.Results, isHandle); i >= 0 {
			cur = cur.as(c.sym.Results[i])
		}
		return only(st, cur.with(nonNil))
	case model.InScope:
		if cur.has(given) {
			return only(st)
		}
		return only(st, st.inTx(cur).value())
	case model.InReadOnlyScope:
		if cur.has(ambiguous|foreign) && !st.readOnly(cur) {
			return only(st)
		}
		return only(st, boolOf(st.readOnly(cur)))
	case model.AfterCommit:
		return f.afterCommit(c, st, pool, ctx, cur)
	}
	return f.scope(c, st, pool, ctx, cur)
}

func (st *state) readOnly(h *value) bool {
	return slices.ContainsFunc(st.uses(h.addr), func(u trace.Use) bool { return u.ReadOnly })
}

// afterCommit runs a hook now, but as if the transaction had ended.
func (f *frame) afterCommit(c *libCall, st *state, pool, ctx, cur *value) []fork {
	fns := c.functions()
	if len(fns) == 0 || cur.has(foreign) {
		return only(st)
	}
	if st.inTx(cur) != isTrue {
		return f.inside(c, st, 0, fns, f.enclose(ctx, pool, pool.with(noTx)), nil)
	}
	later := f.clone(st)
	f.end(later, later.base(cur.addr))
	f.callBack(c.call, later, fns[0], f.enclose(ctx, pool, pool.with(noTx)), nil)
	f.forget(st, fns[0])
	return only(st)
}

// enclose returns the context inside a scope, in which statements on pool use h.
func (f *frame) enclose(ctx, pool, h *value) *value {
	w := value{kind: ctxValue, flags: open, elems: []*value{nothing}}
	if ctx = derived(ctx); ctx.kind == ctxValue {
		w = *ctx
	}
	w.flags &^= noTx
	if w.elems = slices.Clone(w.elems); f.scopeBinding(ctx, pool) >= 0 {
		w.elems[f.scopeBinding(ctx, pool)] = h
	} else {
		w.elems = append(w.elems, pool, h)
	}
	return seal(w)
}

// scope applies a propagation mode. With a context that a root was given, it
// takes the path with no transaction, since callers that have one are run too.
func (f *frame) scope(c *libCall, st *state, pool, ctx, cur *value) []fork {
	asked, fns := f.options(c, st), c.functions()
	inner := *c.call
	inner.callbacks = f.callbacksIn(st, fns)
	c = &libCall{&inner, c.sym, c.op, c.args}
	inTx := st.inTx(cur)
	if asked.unsure && inTx == isTrue { // it may join, or begin another
		inner.Detached = true
		return f.inside(c, st, 0, fns, f.enclose(ctx, pool, pool.with(foreign)), nil)
	}
	refuse := func(kind trace.Kinds) []fork {
		e := f.use(c, st, kind, cur)
		if e.Pooled = false; kind == trace.Mandatory {
			e.Taints = trace.NoTx
		}
		f.emit(st, e)
		return only(st, c.failing(nil, something)...)
	}
	readOnly := asked.access == trace.ReadOnly
	h := cur
	switch mode := asked.mode; {
	case mode == model.Never && inTx == isTrue && !cur.has(foreign):
		return refuse(trace.Never)
	case mode == model.Mandatory && inTx == isFalse:
		return refuse(trace.Mandatory)
	case mode == model.NotSupported || mode == model.Never || mode == model.Supports && inTx != isTrue:
		inner.Detached = mode == model.NotSupported
		if h = pool.with(noTx); inTx == either && mode == model.Supports {
			h = pool.with(ambiguous)
		}
	case mode == model.Mandatory && inTx == either:
		h = pool.with(foreign)
	case mode != model.RequiresNew && inTx == isTrue:
		if inner.Joins, inner.Writable = true, !readOnly; c.op.Strict && !readOnly {
			if forks := refuse(trace.Join); st.readOnly(cur) {
				return forks
			}
		}
		readOnly = readOnly && c.op.ReadOnly && !st.readOnly(cur)
	default:
		e := f.use(c, st, trace.Begin, pool)
		inner.Detached = mode == model.RequiresNew
		e.Intent = inner.Detached || cur.has(noTx) || asked.unsure
		f.emit(st, e)
		terms := termsOn(pool, trace.Tx)
		terms.Access, terms.HasOptions, terms.Ambiguous = asked.access, asked.tuned || mode != model.Required, false
		a := f.begin(c.call, st, terms, 0)
		return f.inside(c, st, a, fns, f.enclose(ctx, pool, pool.on(a)), pool.on(a))
	}
	var a addr
	if readOnly && c.op.ReadOnly {
		a = f.begin(c.call, st, trace.HoldInfo{Kind: trace.Part, Access: trace.ReadOnly}, h.addr)
		part := *h
		part.addr = a
		h = seal(part)
	}
	return f.inside(c, st, a, fns, f.enclose(ctx, pool, h), h)
}
