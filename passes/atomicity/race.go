package atomicity

import (
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "atomicity/race", Run: race})

// guarded is the state after a statement that takes a lock, or raises the isolation level.
const guarded flow.State = 1

func race(p *check.Pass) {
	order := p.Flow.NewOrder(trace.Statement|trace.Lock, func(s flow.State, e *trace.Event) flow.State {
		if d := p.Database.Details(e); e.Kind == trace.Lock || d.Locks != 0 || d.Isolated || d.Verb == "UPDATE" {
			return guarded
		}
		return s
	})
	updates := func(e *trace.Event) bool { d := p.Database.Details(e); return d.Verb == "UPDATE" || d.Upsert }
	for s := range p.Scopes(trace.Tx) {
		if s.Hold.HasOptions {
			continue
		}
		for h := range p.Walk(s, trace.Query{Kinds: trace.Statement, On: true, Want: updates}) {
			// SQLite refuses the write if another has come between.
			if p.Database.Dialects(h).Sole() != sqlclass.SQLite && !h.UnderMutex() {
				checkUpdate(p, order, h, h.Last())
			}
		}
	}
	pooled := p.OnlyOnPool()
	for _, act := range p.Operations() {
		for h := range p.Walk(trace.Scope{In: act}, trace.Query{Kinds: trace.Statement, Want: updates}) {
			if pooled(h) && !h.UnderMutex() {
				checkUpdate(p, order, h, 0)
			}
		}
	}
}

// checkUpdate looks, in the functions of an update's chain down to some step, for a read that it is computed from.
func checkUpdate(p *check.Pass, order *flow.Order, update *trace.Hit, deepest int) {
	for step := range deepest + 1 {
		act, at := update.ViewAt(step).Activation, update.Step(step)
		index := p.Flow.Index(at.Func)
		operands := index.Operands(at.Site)
		feeds := func(from trace.Place) bool {
			return index.Spread(from.Site).Of(operands...) == flow.Computed && trace.Before(from, at)
		}
		q := trace.Query{
			Kinds: trace.Statement,
			Want:  func(e *trace.Event) bool { return e.Verdict.Effect == sqlclass.Read },
			Skip:  func(call *trace.Call) bool { return call.From == act && !feeds(call.Place) },
		}
		for read := range (trace.Scope{In: act}).Walk(q) {
			from := read.Step(0)
			if !feeds(from) || !writesBack(p, read, update, at) || !order.At(update, step, at.Site).Has(untouched) {
				continue
			}
			columnsKnown := len(p.Database.Details(update.Event).Assigned) > 0
			if columnsKnown || !checksVersion(update.Event.Func) || !p.HidesAt(optimisticLock, at) {
				p.Report(update, check.Claim{
					At: step, Place: &at, What: "update", Severity: report.SeverityNote,
					Does: "writes back a value", Circumstance: "that " + from.Text() + " read without a lock, so two at once count as one",
					Advice: "read it FOR UPDATE in the transaction, or compute it in the statement",
				})
			}
		}
	}
}

// writesBack reports whether the call at a place, which leads to update, replaces what read has read.
func writesBack(p *check.Pass, read, update *trace.Hit, at trace.Place) bool {
	index, from := p.Flow.Index(at.Func), read.Step(0).Site
	r, w := p.Database.Details(read.Event), p.Database.Details(update.Event)
	if len(w.Assigned) == 0 { // an ORM builds it, so the models have to tell
		return overlap(models(at.Func, index, from), models(at.Func, index, at.Site))
	}
	sameColumn := overlap(r.Selected, w.Assigned) || slices.Contains(r.Selected, "*")
	return overlap(r.Reads, w.Writes) && sameColumn && !overlap(w.Tested, w.Assigned) && !isRelative(update.SQL, r.Selected)
}

func overlap[T comparable](a, b []T) bool {
	return slices.ContainsFunc(a, func(x T) bool { return slices.Contains(b, x) })
}

// models lists the program's struct types that a call is given or returns.
func models(fn *program.Func, index *flow.Index, site int32) (types []*program.Type) {
	for _, r := range slices.Concat(index.Operands(site), index.At(site).Dst) {
		if r < 0 {
			continue
		}
		if t := fn.Type(r).Deref().Deref(); t.Kind == ir.Struct && t.Package != nil && !t.MayHold() {
			types = append(types, t)
		}
	}
	return types
}

var relative = regexp.MustCompile(`(\w+)\W?\s*=\s*(?:\w+\.)?\W?(\w+)\W?\s*[-+*|]`)

// isRelative reports whether a statement sets one of some columns from its own value, as in "n = n + 1".
func isRelative(sql string, columns []string) bool {
	return slices.ContainsFunc(relative.FindAllStringSubmatch(strings.ToLower(sql), -1), func(m []string) bool {
		return m[1] == m[2] && (slices.Contains(columns, m[1]) || slices.Contains(columns, "*"))
	})
}

var optimisticLock = guess.New("optimistic-lock", guess.Hides,
	"An update whose columns are not known is under an optimistic lock if its function uses RowsAffected or a field named Version.")

// checksVersion reports whether a function asks how many rows it changed, as an optimistic lock does.
func checksVersion(fn *program.Func) bool {
	for in := range fn.Instrs {
		isField := in.Op == ir.FieldAddr && slices.Contains([]string{"RowsAffected", "Version"}, fn.Package.Slots[in.Aux].Short())
		if isField || in.Op == ir.Call && fn.Package.Symbols[in.Aux].Name == "RowsAffected" {
			return true
		}
	}
	return false
}
