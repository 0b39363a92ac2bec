package longhold

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "longhold/slow", Run: slow, Supersedes: rule.Wait})

func slow(p *check.Pass) {
	skip := func(call *trace.Call) bool { return call.Async || timed(call) }
	for s := range p.Connections {
		circumstance, remedy := check.Holding(s)
		for h := range p.Walk(s, trace.Query{Kinds: trace.Slow, Skip: skip}) {
			callee, what := check.Culprit(h.Event)
			p.Report(h, check.Claim{
				At: h.Last(), Does: check.Delay(h.Event) + callee, What: what, Start: check.IsDeclared,
				Circumstance: circumstance, Advice: remedy,
			})
		}
	}
}

// timed reports whether a directive has the last word on how long a call takes.
func timed(call *trace.Call) bool { return call.Marks&(ir.Slow|ir.Fast) != 0 }
