package effects

import (
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// runStatement applies a Run.
func (f frame) runStatement(c *call, st *state, h *value.Value) []fork {
	h = f.modified(c, st, h)
	if h.Traits()&model.DryRun == 0 {
		f.statement(c, st, h)
	}
	if c.op.Hooks != nil {
		f.runHooks(c, st, h)
	}
	if c.op.Bulk != nil {
		f.runBulkLayers(c, st)
	}
	var forks []fork
	if c.op.Streams && h.Traits()&(model.DryRun|model.Paged) == 0 {
		rows := f.openRows(c, st, h)
		forks = f.visitRows(c, st, h)
		f.endRows(forks, rows)
	} else {
		forks = f.visitRows(c, st, h)
	}
	for _, v := range c.params {
		if v.Kind == value.Handle && v.Type.Role == model.Rows { // the source of a copy
			f.endRows(forks, v.Addr)
		}
	}
	var results []*value.Value
	if c.handleResult() != nil {
		results = c.returning(h.As(c.handleResult()).WithoutSQL().Without(value.Begun), isHandle)
	}
	if c.sym.Body != nil && results == nil && inTx(st, h) == value.True {
		results = []*value.Value{{Flags: value.Given}} // generated code's entities
	}
	return withResults(forks, results)
}

func withResults(forks []fork, results []*value.Value) []fork {
	for i := range forks {
		forks[i].Results = results
	}
	return forks
}

// statement emits each text that a call may run, and applies what it does to the transaction.
func (f frame) statement(c *call, st *state, h *value.Value) {
	f.convert(c, st, (*program.Type).Valuer)
	texts := f.statementText(c, st, h).Choices()
	for _, sql := range texts {
		e := use(c, st, trace.Statement, f.routed(c, h, sql))
		e.SQL = sql.Spelling()
		if h.Has(value.Replica) && f.namedAsReplica(h) {
			e.Guess = program.ReplicaByName
		}
		e.Verdict = f.lib.classify(e.SQL, f.Func.Package)
		f.Emit(st, e)
		if e.Verdict.Truncated {
			f.Limit(f.Func, "runs SQL that is too long or too deeply nested to be read in full")
		}
		if len(texts) == 1 {
			f.control(c, st, h, e.Verdict)
		}
	}
	recv, t := f.mutableReceiver(c, st)
	if recv != nil && t.Role == model.Session {
		f.Store(st, recv, h.As(t).WithoutSQL())
	}
}

var dedicatedSession = guess.New("dedicated-session", guess.Hides,
	"A connection that runs LISTEN or takes a session lock is held on purpose, and nothing is reported for holding it.")

// control applies a statement that changes the transaction or the connection that it runs on.
func (f frame) control(c *call, st *state, h *value.Value, v sqlclass.Verdict) {
	a := st.Within(h.Addr, trace.Tx, trace.Conn)
	if a == 0 {
		return
	}
	switch v.Control {
	case sqlclass.BeginReadOnly, sqlclass.SetReadOnly:
		f.UpdateHold(st, a, func(h *value.Hold) { h.Access = trace.ReadOnly })
	case sqlclass.SetReadWrite, sqlclass.End: // after COMMIT as text, the library still holds the connection
		f.UpdateHold(st, a, func(h *value.Hold) { h.Access = trace.ReadWrite })
	}
	needsSession := v.Lock || v.What == "LISTEN"
	if needsSession && isHold(st, a, trace.Conn) && f.Assume(dedicatedSession, st, c.Place) {
		f.dedicate(st, a)
	}
}

// statementText returns the SQL that a call runs.
func (f frame) statementText(c *call, st *state, h *value.Value) *value.Value {
	sql, suffix := f.compose(c, st, h)
	if c.op.SQL == "{arg}" || c.op.Bare { // text given whole has no use for a builder's clauses
		return sql
	}
	if c.op.SQL == "" && c.op.Default == "" && value.Same(sql, value.NoText) {
		sql = c.stringArg(c.op.Arg)
	}
	return value.Bounded(value.Concat(orDefault(sql, c.op.Default), suffix))
}

// orDefault returns text, or else a template for what a library would build.
func orDefault(text *value.Value, template string) *value.Value {
	return text.Each(func(v *value.Value) *value.Value {
		if !value.Same(v, value.NoText) || template == "" {
			return v
		}
		return value.TextOf(strings.ReplaceAll(template, "{?}", value.Hole))
	})
}

// compose returns a handle's text and suffix after a call.
func (f frame) compose(c *call, st *state, h *value.Value) (sql, suffix *value.Value) {
	sql, suffix = h.SQL(), h.Suffix()
	field, _ := f.selected(c, st)
	if c.op.SQL != "" {
		sql = c.expand(c.op.SQL, h, field)
	}
	if c.op.Suffix != "" {
		spaced := value.Concat(suffix, value.TextOf(" "))
		suffix = value.Bounded(value.Concat(spaced, c.expand(c.op.Suffix, h, field)))
	}
	return sql, suffix
}

// expand fills in a row's template.
func (c *call) expand(template string, h, field *value.Value) *value.Value {
	out := value.NoText
	for template != "" {
		before, rest, _ := strings.Cut(template, "{")
		name, after, _ := strings.Cut(rest, "}")
		out, template = value.Concat(out, value.TextOf(before)), after
		switch name {
		case "arg":
			out = value.Concat(out, c.stringArg(c.op.Arg))
		case "text":
			out = value.Concat(out, h.SQL())
		case "field":
			out = value.Concat(out, field)
		case "?":
			out = value.Concat(out, value.Top)
		}
	}
	return value.Bounded(out)
}

// Writes implements [interp.Library].
func (l *Library) Writes(sql string, pkg *program.Package) bool {
	return l.classify(sql, pkg).Effect == sqlclass.Write
}

type verdictKey struct {
	sql     string
	dialect sqlclass.Dialect
}

func (l *Library) classify(sql string, pkg *program.Package) sqlclass.Verdict {
	key := verdictKey{sql, pkg.Dialect}
	if v, ok := l.verdicts[key]; ok {
		return v
	}
	as := func(d sqlclass.Dialect) sqlclass.Verdict {
		return sqlclass.Classifier{Dialect: d, Routines: l.routines, Catalog: l.catalog}.Classify(sql)
	}
	allows := func(d sqlclass.Dialect) bool {
		effect := as(d).Effect
		return effect == sqlclass.Read || effect == sqlclass.Session || effect == sqlclass.PrimaryOnly
	}
	v := as(pkg.Dialect)
	// With part of the program in view, the rest may still show a dialect that allows it.
	undecided := pkg.Dialect == sqlclass.Any && l.partial
	if v.Effect == sqlclass.Write && undecided && (allows(sqlclass.Postgres) || allows(sqlclass.MySQL)) {
		v.Effect = sqlclass.Unknown
	}
	l.verdicts[key] = v
	return v
}
