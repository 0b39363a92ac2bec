package longhold

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "longhold/leak", Run: leak})

// A leakWords says what was left, in what state, and what to do about it.
type leakWords struct{ what, thing, state, advice string }

var (
	leakedTx    = leakWords{"open transaction", "transaction", "neither committed nor rolled back", "defer a rollback once it has begun"}
	leakedRows  = leakWords{"open rows", "rows", "neither closed nor read to their end", "defer their Close"}
	leakedRow   = leakWords{"open rows", "row", "not scanned", "scan it on every path"}
	leakedBatch = leakWords{"open rows", "batch results", "not closed", "defer their Close"}
	leakedConn  = leakWords{"held connection", "connection", "not given back to the pool", "defer its release once it is taken"}
)

func leak(p *check.Pass) {
	inHolderOnly := func(*trace.Call) bool { return true }
	for s := range p.Scopes(trace.Tx, trace.Rows, trace.Conn) {
		if s.Hold.UncorrelatedEnd {
			p.Skip(s, check.UncorrelatedEnd)
		}
		if endsProcess(s.In.Func) || s.Doubtful() {
			continue
		}
		for h := range p.Walk(s, trace.Query{Kinds: trace.Dropped, On: true, Skip: inHolderOnly}) {
			switch {
			case h.Held != s.Hold.Kind:
			case h.Excuse == trace.Escaped:
				p.Skip(s, check.Escaped)
			case h.Excuse == trace.NoExcuse && keepsConnection(p, h):
				reportLeak(p, h)
			}
		}
	}
}

func endsProcess(fn *program.Func) bool {
	return fn.Package.Name == "main" && fn.Symbol.Name == "main" && fn.Symbol.Recv == ""
}

// keepsConnection reports whether dropping the hold does harm. Rows in a
// transaction end with it, so they matter only where the transaction goes on.
func keepsConnection(p *check.Pass, h *trace.Hit) bool {
	if h.Hold.Kind != trace.Rows || h.Hold.Pooled {
		return true
	}
	return h.Event.Site == h.Hold.Site || slices.Contains(p.Flow.Index(h.Event.Func).Successes(), h.Event.Site)
}

func reportLeak(p *check.Pass, h *trace.Hit) {
	words, discarded := wordsFor(p, h.Hold)
	cl := check.Claim{
		What: words.what, Subject: check.Name(h.Event.Func), Does: "returns", Severity: report.SeverityError,
		Circumstance: "with its " + words.thing + " " + words.state, Advice: words.advice, Fix: check.RollbackFix(h.Scope),
	}
	switch {
	case discarded:
		cl.Place, cl.Subject, cl.Does = &h.Hold.Place, "", "opens its "+words.thing
		cl.Circumstance, cl.Advice = "and nothing takes the result, which keeps the connection", "use Exec for a statement whose rows are not wanted"
		if words == leakedBatch {
			cl.Advice = "close the results"
		}
	case h.Event.Site == h.Hold.Site:
		cl.Subject, cl.Does = "", "runs again"
		cl.Circumstance = "with the last turn's " + words.thing + " " + words.state
		cl.Advice = "end it on every path through the loop"
	}
	if h.Hold.Kind == trace.Rows && !h.Hold.Pooled { // the transaction's next statement may fail, but the pool loses nothing
		cl.Severity = report.SeverityWarning
	}
	p.Report(h, cl)
}

// wordsFor also reports whether the hold is rows that are never given a name.
func wordsFor(p *check.Pass, hold *trace.Hold) (_ leakWords, discarded bool) {
	switch hold.Kind {
	case trace.Tx:
		return leakedTx, false
	case trace.Conn:
		return leakedConn, false
	}
	index := p.Flow.Index(hold.Func)
	call := index.At(hold.Site)
	sym := index.Callee(call)
	if sym == nil || len(sym.Results) == 0 {
		return leakedRows, false
	}
	discarded = len(call.Dst) == 0 || !index.Used(call.Dst[0])
	switch sym.Results[0].Base {
	case "Row":
		return leakedRow, discarded
	case "BatchResults":
		return leakedBatch, discarded
	}
	return leakedRows, discarded
}
