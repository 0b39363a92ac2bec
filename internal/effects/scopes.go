package effects

import (
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// scope applies a propagation mode. With a context that a root was given, it
// takes the path with no transaction, since callers that have one are run too.
func (f frame) scope(c *call, st *state, s setting) []fork {
	c = &call{f.withCallbacks(c, st), c.sym, c.op, c.args} // a copy, whose mode says how the callback is run
	asked, open := f.options(c, st), inTx(st, s.current)
	if asked.unsure && open == value.True { // it may join, or begin another
		c.Detached = true
		return f.inside(c, st, 0, f.enclose(s.ctx, s.pool, s.pool.With(value.Untracked)), nil)
	}
	wantsReadOnly := asked.access == trace.ReadOnly
	switch mode := asked.mode; {
	case mode == model.Never && open == value.True && !s.current.Has(value.Untracked):
		return f.refuse(c, st, trace.Never, s.current)
	case mode == model.Mandatory && open == value.False:
		return f.refuse(c, st, trace.Mandatory, s.current)
	case mode == model.Mandatory && open == value.Either:
		return f.runIn(c, st, s, s.pool.With(value.Untracked), wantsReadOnly)
	case mode == model.Supports && open == value.Either:
		c.Detached = false
		return f.runIn(c, st, s, s.pool.With(value.Ambiguous), wantsReadOnly)
	case mode == model.NotSupported, mode == model.Never, mode == model.Supports && open == value.False:
		c.Detached = mode == model.NotSupported
		return f.runIn(c, st, s, s.pool.With(value.NoTx), wantsReadOnly)
	case mode != model.RequiresNew && open == value.True:
		return f.join(c, st, s, wantsReadOnly)
	}
	return f.beginScope(c, st, s, asked)
}

// refuse emits the event for a scope that cannot run where it stands, and fails.
func (f frame) refuse(c *call, st *state, kind trace.Kinds, h *value.Value) []fork {
	e := use(c, st, kind, h)
	e.Pooled = false
	if kind == trace.Mandatory {
		e.Taints = trace.NoTx
	}
	f.Emit(st, e)
	return only(st, c.failure()...)
}

// join runs a scope's callback in the transaction that is open.
func (f frame) join(c *call, st *state, s setting, wantsReadOnly bool) []fork {
	c.Joins, c.Writable = true, !wantsReadOnly
	if c.op.Strict && !wantsReadOnly {
		refused := f.refuse(c, st, trace.Join, s.current) // the event is for a caller that is read-only too
		if readOnly(st, s.current) {
			return refused
		}
	}
	return f.runIn(c, st, s, s.current, wantsReadOnly && !readOnly(st, s.current))
}

// runIn runs a scope's callback on h, with no transaction of its own. A row that is
// read-only by default enforces that even so, which makes it a part of whatever h is on.
func (f frame) runIn(c *call, st *state, s setting, h *value.Value, wantsReadOnly bool) []fork {
	var a addr
	if wantsReadOnly && c.op.ReadOnly {
		a = f.Begin(c.Call, st, trace.HoldInfo{Kind: trace.Part, Access: trace.ReadOnly}, h.Addr)
		part := *h
		part.Addr = a
		h = value.Seal(part)
	}
	return f.inside(c, st, a, f.enclose(s.ctx, s.pool, h), h)
}

// beginScope runs a scope's callback in a new transaction.
func (f frame) beginScope(c *call, st *state, s setting, asked request) []fork {
	c.Detached = asked.mode == model.RequiresNew
	e := use(c, st, trace.Begin, s.pool)
	e.Intent = c.Detached || s.current.Has(value.NoTx) || asked.unsure
	f.Emit(st, e)
	info := holdOn(s.pool, trace.Tx)
	info.Access, info.Ambiguous = asked.access, false
	info.HasOptions = asked.more || asked.mode != model.Required
	a := f.Begin(c.Call, st, info, 0)
	return f.inside(c, st, a, f.enclose(s.ctx, s.pool, s.pool.On(a)), s.pool.On(a))
}
