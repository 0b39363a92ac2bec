package check

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

// lostUpdates reports readonlywrite/lostupdate. The lowering has found the
// changes that nothing sees; this checks that they are to rows, in read-only code.
func (c *Checker) lostUpdates() {
	var scopes []trace.Scope
	for s := range c.scopes(trace.Tx, trace.Part) {
		if s.Hold.Access == trace.ReadOnly {
			scopes = append(scopes, s)
		}
	}
	for _, d := range c.declared {
		scopes = append(scopes, d.Scope)
	}
	for _, s := range scopes {
		for h := range c.walk(s, trace.Query{Kinds: trace.DeadStore, Skip: func(call *trace.Call) bool { return call.Detached }}) {
			if loadsRows(h.In, h.Source) {
				c.report(h, claim{
					rule: rule.LostUpdate, at: h.Last(), place: &h.Event.Place, what: h.Text(), start: isDeclared,
					subject: "the change to " + h.Text(), does: "is lost", circumstance: "because the row was loaded in read-only code and is then dropped",
					advice: "save it in a read-write transaction, or remove the change",
				})
			}
		}
	}
}

// caches reports whether a loader may keep what it returns, where a change would be seen.
func caches(loader *trace.Activation) bool {
	for in := range loader.Func.Instrs {
		if in.Op == ir.Put && slices.Contains(loader.Func.Symbol.Results, loader.Func.Type(in.Args[1])) {
			return true
		}
	}
	return loader.Reaches(trace.Lock)
}

// loadsRows reports whether the call at a site runs a statement, or scans one's result.
func loadsRows(act *trace.Activation, site int32) bool {
	if slices.ContainsFunc(act.Calls, func(c *trace.Call) bool { return c.Site == site && c.To.Reaches(trace.Statement) && !caches(c.To) }) {
		return true
	}
	for in := range act.Func.Instrs {
		if in.Op == ir.Call && in.Site == site {
			lib := model.LibraryOf(act.Func.Package.Symbols[in.Aux].Pkg)
			return lib != nil && lib.Database()
		}
	}
	return false
}
