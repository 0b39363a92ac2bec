package effects

import (
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// unknownType is the type of a handle that a statement is run on, when there is none to be found.
var unknownType = &program.Type{ID: -2, Name: "handle"}

// database applies the rows of database libraries.
func (f frame) database(c *call, st *state) []fork {
	operand := f.operand(c, st)
	if operand == nil && c.sym.Body != nil {
		operand = f.wiredOperand(c, st)
	}
	switch {
	case c.op.Kind == model.Open || c.op.Kind == model.Dial:
		return f.openPool(c, st, operand)
	case c.op.Kind == model.Derive:
		return f.derive(c, st, operand)
	case c.op.Kind == model.Text && c.op.SQL != "":
		return only(st, value.TextOf(c.op.SQL))
	case operand == nil && (c.op.Kind == model.Run || c.op.Kind == model.Query):
		operand = value.EmptyHandle(unknownType)
	case operand == nil && c.op.Kind == model.Begin && !c.hasReceiver(): // on a pool that the library keeps
		operand = value.EmptyHandle(unknownType)
		operand.Set = f.Wiring.DefaultPool()
	case operand == nil:
		return f.unlisted(c, st)
	}
	switch c.op.Kind {
	case model.Commit, model.Rollback, model.Complete, model.Release:
		return f.finish(c, st, operand)
	case model.Text:
		sql := operand.Each(func(h *value.Value) *value.Value { return value.Concat(orDefault(h.SQL(), c.op.Default), h.Suffix()) })
		return only(st, c.returning(sql, isString)...)
	}
	var forks []fork
	choices := operand.Choices()
	for i, h := range choices {
		own := st
		if i < len(choices)-1 {
			own = f.Clone(st)
		}
		if c.op.Mode != model.RequiresNew {
			h = f.overBridge(c, own, f.inContext(own, h, c.context()))
		}
		if len(choices) > 1 && h.Pooled() {
			h = h.With(value.Ambiguous)
		}
		forks = append(forks, f.onHandle(c, own, h)...)
	}
	return f.MergeForks(forks)
}

// onHandle applies a row to one of the handles that its operand may be.
func (f frame) onHandle(c *call, st *state, h *value.Value) []fork {
	switch c.op.Kind {
	case model.Begin, model.Transact:
		return f.transaction(c, st, h)
	case model.Acquire:
		return f.acquire(c, st, h)
	case model.Run:
		return f.runStatement(c, st, f.inOpenTransaction(st, h))
	case model.Query:
		return f.query(c, st, f.inOpenTransaction(st, h))
	case model.Lend:
		return f.visitRows(c, st, h)
	case model.Next:
		return f.next(c, st, h)
	case model.Check:
		return f.check(c, st, h)
	case model.Drain:
		return f.drain(c, st, h)
	case model.Listen:
		f.dedicate(st, h.Addr)
	}
	return only(st)
}

// openPool leaves a new pool to the wiring, which knows it by where it was opened.
func (f frame) openPool(c *call, st *state, wrapped *value.Value) []fork {
	t := c.handleResult()
	switch {
	case t == nil:
		return only(st)
	case c.op.Kind == model.Dial:
		conn := f.Begin(c.Call, st, trace.HoldInfo{Kind: trace.Conn, Borrowed: true}, 0)
		return only(st, c.success(value.EmptyHandle(t).On(conn))...)
	case wrapped == nil:
		return only(st)
	}
	return only(st, c.returning(eachAs(wrapped, t), isHandle)...)
}

// use returns an event for something that runs on a handle.
func use(c *call, st *state, kind trace.Kinds, h *value.Value) trace.Event {
	e := trace.Event{
		Place: c.Place, Kind: kind, Symbol: c.sym, On: st.Uses(h.Addr),
		Pool: h.Set, Pooled: h.Pooled(),
		Intent: h.Has(value.NoTx) || c.op.MayJoin,
		Given:  h.Has(value.Given) && !h.Pooled(),
	}
	if h.Has(value.Replica) {
		e.Taints = trace.Replica
	}
	return e
}
