package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

func isHandle(t *program.Type) bool { return t.Role.Handle() }

// database applies the rows of database libraries.
func (f *frame) database(c *libCall, st *state) []fork {
	operand := f.operand(c, st)
	switch c.op.Kind {
	case model.Open, model.Dial:
		return f.openPool(c, st, operand)
	case model.Derive:
		return f.derive(c, st, operand)
	case model.Text:
		if c.op.SQL != "" {
			return only(st, textOf(c.op.SQL))
		}
	}
	if operand == nil {
		if c.op.Kind != model.Run {
			return f.unlisted(c, st)
		}
		operand = emptyHandle(unknownType)
	}
	switch c.op.Kind {
	case model.Commit, model.Rollback, model.Complete, model.Release:
		forks := f.inside(c, st, 0, c.functions(), c.context(), operand)
		for _, k := range forks {
			for _, h := range operand.choices() {
				f.finish(c, k.state, h)
			}
		}
		return forks
	case model.Text:
		sql := operand.each(func(h *value) *value { return concat(orHole(h.text(), c.op.Default), h.suffix()) })
		return only(st, c.returning(sql, func(t *program.Type) bool { return t.Kind == ir.String })...)
	}
	var forks []fork
	choices := operand.choices()
	for i, h := range choices {
		own := st
		if i < len(choices)-1 {
			own = f.clone(st)
		}
		if h = f.inContext(own, h, c.context()); len(choices) > 1 && h.pooled() {
			h = h.with(ambiguous)
		}
		forks = append(forks, f.onHandle(c, own, h)...)
	}
	return f.mergeForks(forks)
}

// unknownType is the type of a handle that a statement is run on, when there is none to be found.
var unknownType = &program.Type{ID: -2}

func (f *frame) onHandle(c *libCall, st *state, h *value) []fork {
	switch c.op.Kind {
	case model.Begin, model.Transact:
		return f.transaction(c, st, h)
	case model.Acquire:
		return f.acquire(c, st, h)
	case model.Run:
		return f.runStatement(c, st, h)
	case model.Query:
		return f.query(c, st, h)
	case model.Next:
		if rows := st.holdAt(h.addr); rows != nil && rows.Kind == trace.Rows {
			if rows.ended {
				return only(st) // it may be on a further result set
			}
			done := f.clone(st)
			f.end(done, h.addr)
			return []fork{{st, []*value{yes}}, {done, []*value{no}}}
		}
	case model.Drain:
		forks := f.visitRows(c, st, nil)
		for _, k := range forks {
			f.endRows(k.state, h.addr)
		}
		return forks
	case model.Listen:
		f.dedicate(st, h.addr)
	}
	return only(st)
}

func (f *frame) endRows(st *state, a addr) {
	if h := st.holdAt(a); h != nil && h.Kind == trace.Rows {
		f.end(st, a)
	}
}

// dedicate stops counting a connection whose purpose is to be held.
func (f *frame) dedicate(st *state, a addr) {
	if h := st.holdAt(a); h != nil && h.Kind == trace.Conn {
		f.update(st, a, func(h *hold) { h.ended, h.Borrowed = true, true })
	}
}

// openPool leaves a new pool to the wiring, which knows it by where it was opened.
func (f *frame) openPool(c *libCall, st *state, wrapped *value) []fork {
	i := slices.IndexFunc(c.sym.Results, isHandle)
	switch {
	case i < 0:
		return only(st)
	case c.op.Kind == model.Dial:
		conn := f.begin(c.call, st, trace.HoldInfo{Kind: trace.Conn, Borrowed: true}, 0)
		return only(st, c.failing(c.returning(emptyHandle(c.sym.Results[i]).on(conn), isHandle), nothing)...)
	case wrapped == nil:
		return only(st)
	}
	return only(st, c.returning(wrapped.each(func(h *value) *value { return h.as(c.sym.Results[i]) }), isHandle)...)
}

func (f *frame) derive(c *libCall, st *state, operand *value) []fork {
	var result *program.Type
	if i := slices.IndexFunc(c.sym.Results, isHandle); i >= 0 {
		result = c.sym.Results[i]
	}
	if operand == nil {
		if result == nil || result.RunsSQL() && result.Role != model.Session {
			return f.unlisted(c, st)
		}
		operand = emptyHandle(result)
	}
	derived := operand.each(func(h *value) *value {
		if result != nil && result.Role == model.Stmt {
			h = f.inContext(st, h, c.context())
			if h.typ.RunsSQL() && len(operand.choices()) == 1 && c.op.Prepares {
				f.emit(st, f.use(c, st, trace.Prepare, h))
			}
		}
		return f.step(c, st, h, result)
	})
	for _, v := range c.args { // such as a model, which a later call fills
		if v.has(refs) && f.directHandle(st, v) == nil {
			f.forget(st, v)
		}
	}
	recv, t := f.mutableReceiver(c, st)
	switch {
	case recv != nil && !c.op.Copies && (result == nil || result.Deref() == t.Deref()):
		f.store(st, recv, derived.each(func(h *value) *value { return h.as(t) }))
		return f.applied(c, st, recv.tagged(nil), t)
	case result == nil:
		return only(st)
	}
	forks := f.applied(c, st, f.newHandle(c.call, st, derived, result), result)
	for i, t := range c.sym.Results { // such as a manager and its getter
		for _, k := range forks {
			if isHandle(t) && k.results[i] == nil {
				k.results[i] = f.newHandle(c.call, k.state, derived, t)
			}
		}
	}
	return forks
}

// newHandle returns a handle of type t. It has a cell if its methods change it.
func (f *frame) newHandle(c *call, st *state, h *value, t *program.Type) *value {
	h = h.each(func(h *value) *value { return h.as(t) })
	if !t.Mutable || t.Kind != ir.Pointer {
		return h
	}
	a := f.alloc(cellKey{in: c.in, variant: -1})
	st.setCell(a, h)
	return &value{kind: pointer, addr: a, flags: refs}
}

// mutableReceiver returns the receiver and its type, if the call changes it and it has a cell.
func (f *frame) mutableReceiver(c *libCall, st *state) (*value, *program.Type) {
	if len(c.args) == len(c.sym.Params) || !c.args[0].has(refs) || c.args[0].choices()[0].kind != pointer {
		return nil, nil
	}
	var t *program.Type
	if h := f.directHandle(st, c.args[0]); h != nil {
		t = h.choices()[0].typ
	} else if t = c.args[0].tag; t == nil && c.in.Op == ir.Call {
		t = f.fn.Type(c.in.Args[0])
	}
	if t == nil || !t.Mutable {
		return nil, nil
	}
	return c.args[0], t
}

// use returns an event for something that runs on a handle.
func (f *frame) use(c *libCall, st *state, kind trace.Kinds, h *value) trace.Event {
	e := trace.Event{
		Place: c.place, Kind: kind, Symbol: c.sym, On: st.uses(h.addr),
		Pool: h.set, Pooled: h.pooled(), Intent: h.has(noTx) || c.op.MayJoin, Given: h.has(given) && !h.pooled(),
	}
	if h.has(replica) {
		e.Taints = trace.Replica
	}
	return e
}

// termsOn returns the terms of a hold that begins on a handle.
func termsOn(h *value, kind trace.HoldKind) trace.HoldInfo {
	return trace.HoldInfo{Kind: kind, Pool: h.set, Pooled: h.pooled(), Ambiguous: h.has(ambiguous)}
}

// transaction begins one, which is assumed to succeed.
func (f *frame) transaction(c *libCall, st *state, h *value) []fork {
	t := h.typ
	if i := slices.IndexFunc(c.sym.Results, isHandle); i >= 0 {
		t = c.sym.Results[i]
	}
	recv, _ := f.mutableReceiver(c, st)
	inPlace := c.op.Kind == model.Begin && !slices.ContainsFunc(c.sym.Results, isHandle)
	if inPlace && (recv == nil || st.inTx(h) == isTrue) {
		return only(st)
	}
	terms := termsOn(h, trace.Tx)
	asked := f.options(c, st)
	terms.Access, terms.HasOptions = asked.access, asked.tuned
	if st.inTx(h) == isTrue {
		terms.Kind, terms.Access = trace.Part, trace.ReadWrite
	} else {
		f.emit(st, f.use(c, st, trace.Begin, h))
	}
	fns := c.functions()
	base := *c.call
	base.callbacks = f.callbacksIn(st, fns)
	a := f.begin(&base, st, terms, h.addr)
	inner := h.on(a).withText(noText, noText).tagged(nil)
	if terms.Kind == trace.Part {
		inner = inner.with(h.flags & given)
	}
	switch {
	case c.op.Kind == model.Transact:
		return f.inside(c, st, a, fns, c.context(), inner)
	case inPlace:
		f.store(st, recv, inner)
		return only(st, c.failing(nil, nothing)...)
	case !slices.ContainsFunc(c.sym.Results, (*program.Type).IsError):
		inner = inner.with(begun)
	}
	return only(st, c.failing(c.returning(f.newHandle(c.call, st, inner, t), isHandle), nothing)...)
}

// inside runs a library's callback in the hold at a, and then ends that.
func (f *frame) inside(c *libCall, st *state, a addr, fns []*value, ctx, h *value) []fork {
	forks := only(st)
	if len(fns) > 0 {
		forks = f.callBack(c.call, st, fns[0], ctx, h)
	}
	for i, k := range forks {
		succeeds := either
		if len(k.results) > 0 {
			succeeds = compare(k.result(len(k.results)-1), nothing, equal)
		}
		if hold := k.state.holdAt(a); hold != nil && hold.Kind == trace.Conn {
			f.ending(c, k.state, trace.Release, a)
		} else if hold != nil {
			f.completing(c, k.state, a, succeeds)
		}
		if a != 0 {
			f.end(k.state, a)
		}
		if forks[i].results = nil; succeeds == isFalse {
			forks[i].results = c.failing(nil, something)
		}
	}
	return f.mergeForks(forks)
}

func (f *frame) callbacksIn(st *state, fns []*value) []*program.Func {
	x := f.newExporter(st, outline)
	for _, fn := range fns {
		x.value(fn, 0)
	}
	return x.callbacks
}

func (f *frame) acquire(c *libCall, st *state, h *value) []fork {
	fns, a := c.functions(), addr(0)
	if h.pooled() {
		f.emit(st, f.use(c, st, trace.Begin, h))
		base := *c.call
		base.callbacks = f.callbacksIn(st, fns)
		a = f.begin(&base, st, termsOn(h, trace.Conn), 0)
		h = h.on(a)
	}
	if len(fns) > 0 {
		return f.inside(c, st, a, fns, c.context(), h)
	}
	if i := slices.IndexFunc(c.sym.Results, isHandle); i >= 0 {
		h = h.as(c.sym.Results[i])
	}
	return only(st, c.failing(c.returning(h, isHandle), nothing)...)
}

// ending emits the event for a call that is about to end the hold at a.
func (f *frame) ending(c *libCall, st *state, kind trace.Kinds, a addr) {
	on := st.uses(a)
	f.emit(st, trace.Event{Place: c.place, Kind: kind, Symbol: c.sym, On: on[:min(len(on), 1)]})
}

// completing emits the events of a runner, which commits if its callback succeeds.
func (f *frame) completing(c *libCall, st *state, a addr, succeeds truth) {
	if succeeds != isFalse {
		f.ending(c, st, trace.Commit, a)
	}
	if succeeds != isTrue {
		f.ending(c, st, trace.Rollback, a)
	}
}

// finish ends what a handle holds, and gives a mutable handle back to its pool.
func (f *frame) finish(c *libCall, st *state, h *value) {
	a := h.addr
	switch c.op.Kind {
	case model.Commit:
		f.ending(c, st, trace.Commit, a)
	case model.Rollback:
		f.ending(c, st, trace.Rollback, a)
	case model.Complete:
		f.completing(c, st, a, either)
	case model.Release:
		if st.holdAt(a) != nil && h.typ.Role != model.Stmt {
			f.ending(c, st, trace.Release, a)
		}
	}
	switch hold := st.holdAt(a); {
	case hold == nil && h.has(foreign|ambiguous):
		f.endEscaped(st)
		return
	case hold == nil, h.typ.Role == model.Stmt, c.op.Kind != model.Release && hold.Kind == trace.Conn && h.typ.Role != model.Conn:
		return
	case h.typ.Role == model.Rows && hold.Kind != trace.Rows:
		return
	}
	f.end(st, a)
	if recv, _ := f.mutableReceiver(c, st); recv != nil {
		free := *h
		free.addr = st.heap[a].addr
		f.store(st, recv, seal(free))
	}
}
