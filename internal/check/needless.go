package check

import (
	"slices"

	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

// needless reports longhold/needless. Like unmarked, it needs the whole program.
func (c *Checker) needless() {
	if c.Wiring.Partial {
		return
	}
	for _, tx := range c.transactions() {
		most := 0
		if slices.ContainsFunc(tx.scopes, func(s trace.Scope) bool {
			hits, proved := reads(s)
			most = max(most, len(hits))
			return !proved || s.Hold.HasOptions || s.Hold.Escaped || len(hits) > 0 && (hits[0].Repeats(hits[0].Last()) || mayRunTwice(hits))
		}) {
			continue
		}
		does := "opens a transaction for one plain read"
		if most == 0 {
			does = "opens a transaction and runs no statement"
		}
		c.suggest(Problem{
			Rule: rule.Needless, Func: tx.start.Func, Pos: tx.start.Pos(), End: tx.start.End(),
			Message: tx.start.Text() + " " + does + "; do without it",
		}, "needless transaction", does)
	}
}

// mayRunTwice also looks for a second call of a function on the chain, which a walk passes only once.
func mayRunTwice(hits []*trace.Hit) bool {
	first := hits[0]
	return slices.ContainsFunc(hits, func(h *trace.Hit) bool { return routeOf(h) != routeOf(first) }) ||
		slices.ContainsFunc(first.Calls, func(call *trace.Call) bool {
			return slices.ContainsFunc(call.From.Calls, func(other *trace.Call) bool { return other.To == call.To && other.Site != call.Site })
		})
}
