package interp

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

func (f *frame) runStatement(c *libCall, st *state, h *value) []fork {
	if h = f.modified(c, st, h); !h.has(dry) {
		f.statement(c, st, h)
	}
	var forks []fork
	if c.op.Streams && !h.has(dry|paged) {
		rows := f.rows(c, st, h)
		forks = f.visitRows(c, st, h)
		for _, k := range forks {
			f.end(k.state, rows)
		}
	} else {
		forks = f.visitRows(c, st, h)
	}
	for _, v := range c.params { // Rows as the source of a copy
		if v.kind == handle && v.typ.Role == model.Rows {
			for _, k := range forks {
				f.endRows(k.state, v.addr)
			}
		}
	}
	for _, hook := range c.hooks() {
		forks = f.then(forks, func(st *state) []fork { return f.repeat(c.call, st, hook, anything, h.withText(noText, noText)) })
	}
	var results []*value
	if i := slices.IndexFunc(c.sym.Results, isHandle); i >= 0 {
		results = c.returning(h.as(c.sym.Results[i]).withText(noText, noText).without(begun), isHandle)
	}
	for i := range forks {
		forks[i].results = results
	}
	return forks
}

// visitRows lets a library fill its destinations and call its callbacks.
func (f *frame) visitRows(c *libCall, st *state, h *value) []fork {
	fns, forks := append(c.functions(), slices.DeleteFunc(f.fieldCallbacks(c, st), isModifier)...), only(st)
	for _, v := range c.args {
		if c.op.With == "" && !slices.Contains(fns, v) && v.has(refs) && f.directHandle(st, v) == nil {
			f.forget(st, v)
		}
	}
	looping := *c.call
	looping.place.InLoop = true
	for _, fn := range fns {
		forks = f.then(forks, func(st *state) []fork { return f.repeat(&looping, st, fn, c.context(), h) })
	}
	return forks
}

func (f *frame) rows(c *libCall, st *state, h *value) addr {
	base := *c.call
	base.callbacks = f.callbacksIn(st, c.functions())
	parent := h.addr
	if h.pooled() {
		parent = 0
	}
	return f.begin(&base, st, termsOn(h, trace.Rows), parent)
}

// query is assumed to succeed, unless a transaction is open that failure could leak.
func (f *frame) query(c *libCall, st *state, h *value) []fork {
	f.statement(c, st, h)
	i := slices.IndexFunc(c.sym.Results, isHandle)
	if i < 0 {
		return only(st)
	}
	var failed []fork
	if tx := st.holdAt(st.base(h.addr)); tx != nil && tx.Kind == trace.Tx && !tx.Borrowed && f.checksError(c) {
		failed = only(f.clone(st), c.failing(nil, something)...)
	}
	rows := h.on(f.rows(c, st, h)).as(c.sym.Results[i]).withText(noText, noText)
	return append(only(st, c.failing(c.returning(rows, isHandle), nothing)...), failed...)
}

func (f *frame) checksError(c *libCall) bool {
	i := slices.IndexFunc(c.sym.Results, (*program.Type).IsError)
	return i >= 0 && i < len(c.in.Dst) && c.in.Dst[i] != ir.Blank
}

// statement emits each text that a call may run, and applies what it does to the transaction.
func (f *frame) statement(c *libCall, st *state, h *value) {
	texts := f.statementText(c, st, h).choices()
	for _, sql := range texts {
		e := f.use(c, st, trace.Statement, h)
		e.SQL = spelling(sql)
		e.Verdict = f.classify(e.SQL, f.fn.Package)
		if f.emit(st, e); e.Verdict.Truncated {
			f.limit(f.fn, "runs SQL that is too long or too deeply nested to be read in full")
		}
		if len(texts) == 1 {
			f.control(st, h, e.Verdict)
		}
	}
	if recv, t := f.mutableReceiver(c, st); recv != nil && t.Role == model.Session {
		f.store(st, recv, h.as(t).withText(noText, noText))
	}
}

func (f *frame) control(st *state, h *value, v sqlclass.Verdict) {
	a := st.within(h.addr, func(h *hold) bool { return h.Kind == trace.Tx || h.Kind == trace.Conn })
	if a == 0 {
		return
	}
	switch v.Control {
	case sqlclass.BeginReadOnly, sqlclass.SetReadOnly:
		f.update(st, a, func(h *hold) { h.Access = trace.ReadOnly })
	case sqlclass.SetReadWrite, sqlclass.End: // after COMMIT as text, the library still holds the connection
		f.update(st, a, func(h *hold) { h.Access = trace.ReadWrite })
	}
	if (v.Lock || v.What == "LISTEN") && st.holdAt(a).Kind == trace.Conn { // a session lock or a listener needs its connection
		f.dedicate(st, a)
	}
}

// declaredWrite handles a function that the settings list under "writes".
func (f *frame) declaredWrite(c *call, st *state, sym *program.Symbol, args []*value) {
	e := f.usage(st, args)
	e.Place, e.Kind, e.Symbol = c.place, trace.Statement, sym
	e.Verdict = sqlclass.Verdict{Effect: sqlclass.Write, What: sym.Short()}
	f.emit(st, e)
}

// expand fills in a row's template.
func (f *frame) expand(c *libCall, template string, h, field *value) *value {
	out := noText
	for template != "" {
		before, rest, _ := strings.Cut(template, "{")
		name, after, _ := strings.Cut(rest, "}")
		out, template = concat(out, textOf(before)), after
		switch name {
		case "arg":
			out = concat(out, c.stringArg(c.op.Arg))
		case "text":
			out = concat(out, h.text())
		case "field":
			out = concat(out, field)
		case "?":
			out = concat(out, anything)
		}
	}
	return bounded(out)
}

// compose returns a handle's text and suffix after a call.
func (f *frame) compose(c *libCall, st *state, h *value) (sql, suffix *value) {
	sql, suffix = h.text(), h.suffix()
	field, _ := f.selected(c, st)
	if c.op.SQL != "" {
		sql = f.expand(c, c.op.SQL, h, field)
	}
	if c.op.Suffix != "" {
		suffix = bounded(concat(concat(suffix, textOf(" ")), f.expand(c, c.op.Suffix, h, field)))
	}
	return sql, suffix
}

// statementText returns the SQL that a call runs.
func (f *frame) statementText(c *libCall, st *state, h *value) *value {
	sql, suffix := f.compose(c, st, h)
	if c.op.SQL == "" && c.op.Default == "" && same(sql, noText) {
		sql = c.stringArg(c.op.Arg)
	}
	if c.op.SQL == "{arg}" { // text given whole has no use for a builder's clauses
		return sql
	}
	return bounded(concat(orHole(sql, c.op.Default), suffix))
}

type verdictKey struct {
	sql     string
	dialect sqlclass.Dialect
}

func (m *Machine) classify(sql string, pkg *program.Package) sqlclass.Verdict {
	key := verdictKey{sql, pkg.Dialect}
	v, ok := m.verdicts[key]
	if ok {
		return v
	}
	as := func(d sqlclass.Dialect) sqlclass.Verdict {
		return sqlclass.Classifier{Dialect: d, Routines: m.routines}.Classify(sql)
	}
	// With part of the program in view, the rest may still show a dialect that allows it.
	if v = as(pkg.Dialect); v.Effect == sqlclass.Write && pkg.Dialect == sqlclass.Any && m.wiring.Partial {
		for _, d := range []sqlclass.Dialect{sqlclass.Postgres, sqlclass.MySQL} {
			if e := as(d).Effect; e == sqlclass.Read || e == sqlclass.Session || e == sqlclass.PrimaryOnly {
				v.Effect = sqlclass.Unknown
			}
		}
	}
	m.verdicts[key] = v
	return v
}
