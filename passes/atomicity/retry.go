package atomicity

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "atomicity/retry", Run: retry})

func retry(p *check.Pass) {
	sums := p.Flow.Sums(p.Program)
	inTransaction := func(e *trace.Event) bool { return len(e.On) > 0 }
	for _, act := range p.Activations {
		if len(sums[act.Func]) == 0 {
			continue
		}
		for h := range p.Walk(trace.Scope{In: act}, trace.Query{Kinds: trace.Statement, Want: inTransaction}) {
			for _, sum := range sums[act.Func] {
				checkSum(p, h, sum)
			}
		}
	}
}

// checkSum reports a sum if the hit passes through the literal that has it, and something above repeats that.
func checkSum(p *check.Pass, h *trace.Hit, sum flow.Sum) {
	chain := flow.Chain(h)
	literal := h.Last()
	for literal > 0 && !sum.Func.Within(chain[literal].Func) {
		literal--
	}
	countsTries := sum.Update == ir.Counts && !sum.InLoop && sum.Func == chain[literal].Func
	if literal == 0 || countsTries || sum.OfErrors || !canFailAfter(p, h, literal, sum) {
		return
	}
	runner := repeater(p, chain[:literal])
	if runner < 0 || p.Flow.Resets(sum, chain[0].Site, runner == 0) || onlyReadsSQLite(p, h, literal) {
		return
	}
	p.Report(h, check.Claim{
		At: literal, Place: &sum.Place, What: sum.Text(), Severity: report.SeverityError,
		Subject: sum.Text(), Does: "keeps what a failed try added to it", Circumstance: "when " + runnerName(p, chain[runner]) + " runs the callback again",
		Advice: "reset it at the start of the callback",
	})
}

// canFailAfter reports whether the try can still fail once the sum has run: the
// transaction is open around the literal, or the literal goes on to use one.
func canFailAfter(p *check.Pass, h *trace.Hit, literal int, sum flow.Sum) bool {
	act := h.Calls[literal-1].To
	if slices.ContainsFunc(h.Calls[:literal], func(c *trace.Call) bool { return len(c.Open) > 0 }) || sum.Func != act.Func {
		return true
	}
	follows := func(at trace.Place) bool {
		return !at.Func.Deferred(at.Site) && p.Flow.Index(at.Func).Leads(sum.Site, at.Site)
	}
	const uses = trace.Statement | trace.Commit
	return slices.ContainsFunc(act.Events, func(e *trace.Event) bool { return e.Kind&uses != 0 && follows(e.Place) }) ||
		slices.ContainsFunc(act.Calls, func(c *trace.Call) bool { return c.To.Reaches(uses) && follows(c.Place) })
}

// onlyReadsSQLite reports whether a literal only reads, on an engine where a reader that has begun is never told to try again.
func onlyReadsSQLite(p *check.Pass, h *trace.Hit, literal int) bool {
	if p.Database.Dialects(h).Sole() != sqlclass.SQLite {
		return false
	}
	for other := range (trace.Scope{In: h.ViewAt(literal).Activation}).Walk(trace.Query{Kinds: trace.Statement}) {
		if changes(p, other.Event) {
			return false
		}
	}
	return true
}

// repeater returns the step of a chain that runs again when the last call fails, and not when it succeeds, or -1.
func repeater(p *check.Pass, chain []trace.Place) int {
	if i := slices.IndexFunc(chain, func(at trace.Place) bool { return asksForRetries(p, at) }); i >= 0 {
		return i
	}
	again := func(assumed flow.Assumption) (steps []int) {
		p.Flow.Follow(chain, assumed, func(step int, site int32, path flow.Path) bool {
			index := p.Flow.Index(chain[step].Func)
			callee := index.Callee(index.At(site))
			recurs := step > 0 && callee != nil && callee.Body == chain[step].Func
			if site == chain[step].Site && !path.InRunner || recurs {
				steps = append(steps, step)
				return false
			}
			return true
		})
		return steps
	}
	afterSuccess := again(flow.Success)
	for _, step := range again(flow.AnyError) {
		if !slices.Contains(afterSuccess, step) {
			return step
		}
	}
	return -1
}

// asksForRetries reports whether a call is of a library's function that retries, or is given an option to.
func asksForRetries(p *check.Pass, at trace.Place) bool {
	index := p.Flow.Index(at.Func)
	retries := func(sym *program.Symbol) bool { return sym != nil && sym.Op.Retries }
	return retries(index.Callee(index.At(at.Site))) ||
		slices.ContainsFunc(index.Operands(at.Site), func(r ir.Reg) bool { return retries(index.Callee(index.Def(r))) })
}

func runnerName(p *check.Pass, at trace.Place) string {
	if asksForRetries(p, at) {
		return at.Text()
	}
	return check.Name(at.Func)
}
