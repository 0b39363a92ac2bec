package longhold

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "longhold/needless", Run: needless})

// needless needs the whole program, to prove that a transaction does no more.
func needless(p *check.Pass) {
	if p.Wiring.Partial {
		return
	}
	for _, tx := range p.Transactions() {
		reads, isNeeded := false, false
		for _, s := range tx.Scopes {
			hits, proved := check.Reads(s)
			reads = reads || len(hits) > 0
			isNeeded = !proved || s.Hold.HasOptions || s.Hold.Escaped || mayBeSeveral(hits)
			if isNeeded {
				break
			}
		}
		if isNeeded {
			continue
		}
		does := "opens a transaction and runs no statement"
		if reads {
			does = "opens a transaction for one plain read"
		}
		p.Suggest(tx.Start.Func, tx.Start.Pos(), tx.Start.End(), check.Claim{
			Subject: tx.Start.Text(), Does: does, Advice: "do without it", What: "needless transaction",
		})
	}
}

// mayBeSeveral reports whether the hits may be more than one statement in a run.
func mayBeSeveral(hits []*trace.Hit) bool {
	if len(hits) == 0 {
		return false
	}
	first := hits[0]
	differs := func(h *trace.Hit) bool { return h.Route() != first.Route() }
	return first.Repeats(first.Last()) || slices.ContainsFunc(hits, differs) || slices.ContainsFunc(first.Calls, madeTwice)
}

// madeTwice looks for a second call of the same activation, which a walk passes only once.
func madeTwice(call *trace.Call) bool {
	return slices.ContainsFunc(call.From.Calls, func(other *trace.Call) bool { return other.To == call.To && other.Site != call.Site })
}
