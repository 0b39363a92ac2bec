package atomicity

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "atomicity/unchecked", Run: unchecked})

var middlewareCommit = guess.New("middleware-commit", guess.Hides,
	"A middleware with no results that defers Commit has nobody to tell of a failure, since the handler has answered by then.")

func unchecked(p *check.Pass) {
	order, wrapperCalls := writeOrder(p), callsOfWrappers(p)
	for s := range p.Scopes(trace.Tx) {
		if s.Hold.Access == trace.ReadOnly {
			continue
		}
		for h := range p.Walk(s, trace.Query{Kinds: trace.Commit, On: true}) {
			if h.Use.Ended || h.On[0].Addr != h.Use.Addr || !order.Before(h).Has(written) {
				continue
			}
			if !afterAnswer(h.Event.Place) || !p.Hides(middlewareCommit, h) {
				followCommit(p, h, flow.Chain(h), []*trace.Activation{s.In}, wrapperCalls)
			}
		}
	}
}

func afterAnswer(commit trace.Place) bool {
	fn := commit.Func
	return fn.Wraps() && len(fn.Symbol.Results) == 0 && fn.Deferred(commit.Site)
}

// callsOfWrappers lists the calls of each activation that is handed a function.
// Its error is the transaction's, so its callers must not drop that either.
func callsOfWrappers(p *check.Pass) map[*trace.Activation][]*trace.Call {
	calls := map[*trace.Activation][]*trace.Call{}
	for _, act := range p.Activations {
		for _, call := range act.Calls {
			if len(call.To.Callbacks)+len(call.To.Carried) > 0 {
				calls[call.To] = append(calls[call.To], call)
			}
		}
	}
	return calls
}

// followCommit follows the error up a chain, which passes through acts to the holder, and on through wrappers.
func followCommit(p *check.Pass, h *trace.Hit, chain []trace.Place, acts []*trace.Activation, calls map[*trace.Activation][]*trace.Call) {
	outcome := p.Flow.Follow(chain, flow.AnyError, nil)
	if outcome.Fate.Lost() {
		reportUnchecked(p, h, chain, outcome)
		return
	}
	if outcome.Fate&^(flow.Tested|flow.Handled) != flow.Returned {
		return
	}
	var seen []trace.Place
	for _, call := range calls[acts[len(acts)-1]] {
		if !slices.Contains(acts, call.From) && !slices.Contains(seen, call.Place) {
			seen = append(seen, call.Place)
			followCommit(p, h, slices.Concat([]trace.Place{call.Place}, chain), append(slices.Clip(acts), call.From), calls)
		}
	}
}

func reportUnchecked(p *check.Pass, h *trace.Hit, chain []trace.Place, outcome flow.Outcome) {
	place := chain[outcome.Step]
	cl := check.Claim{
		Place: &place, What: "commit", Severity: report.SeverityError,
		Does: "commits writes", Circumstance: "and its error is dropped", Advice: "return or log it, since a commit that fails has saved nothing",
	}
	deferred := func(step trace.Place) bool { return step.Func.Deferred(step.Site) }
	switch {
	case outcome.Assigned && slices.ContainsFunc(chain[:outcome.Step+1], deferred):
		cl.Circumstance = "and its error goes to a variable that is not a result"
		cl.Advice = "name the result, since a deferred call can change no other"
	case deferred(place):
		cl.Advice = "commit before returning, or have the deferred call set a named result"
	}
	p.Report(h, cl)
}
