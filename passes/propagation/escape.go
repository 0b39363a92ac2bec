package propagation

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "propagation/escape", Run: escape})

var (
	sometimesInTime = guess.New("sometimes-in-time", guess.Hides,
		"A statement that uses a transaction before its end on some paths does so on all that can happen.")
	anyMutex = guess.New("any-mutex", guess.Hides,
		"Goroutines that share a transaction and take a mutex, any mutex, use it in turn.")
)

const atOnce = "in several goroutines at once"

func escape(p *check.Pass) {
	for s := range p.Scopes(trace.Tx) {
		var late, parallel, direct []*trace.Hit
		inTime := map[trace.Route]bool{}
		for h := range p.Walk(s, trace.Query{Kinds: trace.Statement | trace.Spawned, On: true}) {
			start := h.Async()
			switch {
			case h.Use.Ended:
				late = append(late, h)
			case h.Kind == trace.Spawned:
				reportEscape(p, h, h.Last(), "uses the transaction in a goroutine", "that may outlive it",
					"run the statement in line, or on the pool after commit")
			case start < 0:
				inTime[h.Route()] = true
				direct = append(direct, h)
			case h.Calls[start].MayEnd: // the goroutine owns the transaction
			case h.Detached():
				reportEscape(p, h, start, "hands the transaction to a goroutine", "that may outlive it",
					"give the goroutine a context and a handle without the transaction, or start it after commit")
			default:
				parallel = append(parallel, h)
			}
		}
		for _, h := range late {
			// A deferred call runs at every return. That it is in time at one says nothing of the others.
			deferred := h.Step(0).Func.Deferred(h.Step(0).Site)
			if inTime[h.Route()] && !deferred && p.Hides(sometimesInTime, h) {
				continue
			}
			reportEscape(p, h, h.Last(), "uses the transaction", "after it has ended", "use the pool, or do it before commit")
		}
		for _, h := range parallel {
			if !overlaps(h, parallel) && !meanwhile(h, direct) {
				continue
			}
			if !h.Calls[h.Async()].To.Reaches(trace.Lock) || !p.Hides(anyMutex, h) {
				reportEscape(p, h, h.Async(), "uses the transaction", atOnce, "it has one connection, so run the statements in turn")
			}
		}
	}
}

// overlaps reports whether h's goroutine is started again, or another is, before it is waited for.
func overlaps(h *trace.Hit, others []*trace.Hit) bool {
	start := h.Calls[h.Async()]
	step, wait := h.Awaited()
	for i := step; i <= h.Async(); i++ {
		// A loop over functions that were handed to it starts each of them once.
		startsEachOnce := i == h.Async() && slices.Contains(start.From.Callbacks, start.To.Func)
		waitsEachTurn := i == step && wait.InLoop
		if h.Step(i).InLoop && !startsEachOnce && !waitsEachTurn {
			return true
		}
	}
	return slices.ContainsFunc(others, func(other *trace.Hit) bool {
		earlier := other.Calls[other.Async()]
		_, otherWait := other.Awaited()
		if earlier.From != start.From || *otherWait != *wait {
			return false
		}
		if earlier.Site == start.Site {
			return start.InLoop && earlier.To.Func != start.To.Func
		}
		return earlier.Site < start.Site
	})
}

// meanwhile reports whether the function that starts h's goroutine runs a statement before it waits.
func meanwhile(h *trace.Hit, direct []*trace.Hit) bool {
	i := h.Async()
	step, wait := h.Awaited()
	if step != i || wait.Func.Deferred(wait.Site) {
		return false
	}
	return slices.ContainsFunc(direct, func(other *trace.Hit) bool {
		sameFunction := other.Last() >= i && slices.Equal(other.Calls[:i], h.Calls[:i])
		return sameFunction && trace.Before(h.Step(i), other.Step(i)) && trace.Before(other.Step(i), *wait)
	})
}

func reportEscape(p *check.Pass, h *trace.Hit, at int, does, circumstance, advice string) {
	cl := check.Claim{At: at, Does: does, What: circumstance, Circumstance: circumstance, Advice: advice, Severity: report.SeverityError}
	if circumstance == atOnce { // whether that fails depends on the driver and on timing
		cl.Severity = report.SeverityWarning
	}
	standsOnCall := at < h.Last() && h.Blamed(at) == at
	if standsOnCall && h.Calls[at].To.Func.Parent != nil && !h.Calls[at].ByValue {
		cl.Subject = "this go statement"
	}
	p.Report(h, cl)
}
