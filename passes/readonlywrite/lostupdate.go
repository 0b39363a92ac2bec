package readonlywrite

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "readonlywrite/lostupdate", Run: lostUpdate})

// lostUpdate reports the changes that nothing sees, if they are to rows and in read-only code.
func lostUpdate(p *check.Pass) {
	var scopes []trace.Scope
	for s := range p.Scopes(trace.Tx, trace.Part) {
		if s.Hold.Access == trace.ReadOnly {
			scopes = append(scopes, s)
		}
	}
	for _, d := range p.Declared {
		scopes = append(scopes, d.Scope)
	}
	for _, s := range scopes {
		for h := range p.Walk(s, trace.Query{Kinds: trace.DeadStore, Skip: func(call *trace.Call) bool { return call.Detached }}) {
			if !loadsRows(p, h) {
				continue
			}
			p.Report(h, check.Claim{
				At: h.Last(), Place: &h.Event.Place, What: h.Text(), Start: check.IsDeclared, Severity: report.SeverityError,
				Subject: "the change to " + h.Text(), Does: "is lost", Circumstance: "because the row was loaded in read-only code and is then dropped",
				Advice: "save it in a read-write transaction, or remove the change",
			})
		}
	}
}

var cachingLoader = guess.New("caching-loader", guess.Hides,
	"A function that loads a row and takes a mutex, or puts a value of its result's type in a map, keeps the row, so a change to it is not lost.")

// caches reports whether a loader may keep what it returns, where a change would be seen.
func caches(loader *trace.Activation) bool {
	for in := range loader.Func.Instrs {
		if in.Op == ir.Put && slices.Contains(loader.Func.Symbol.Results, loader.Func.Type(in.Args[1])) {
			return true
		}
	}
	return loader.Reaches(trace.Lock)
}

// loadsRows reports whether the call whose result is changed runs a statement, or scans one's result.
func loadsRows(p *check.Pass, h *trace.Hit) bool {
	act, site := h.In, h.Source
	for _, call := range act.Calls {
		if call.Site != site || !call.To.Reaches(trace.Statement) {
			continue
		}
		if !caches(call.To) || !p.Hides(cachingLoader, h) {
			return true
		}
	}
	for in := range act.Func.Instrs {
		if in.Op == ir.Call && in.Site == site {
			lib := model.LibraryOf(act.Func.Package.Symbols[in.Aux].Pkg)
			return lib != nil && lib.Database()
		}
	}
	return false
}
