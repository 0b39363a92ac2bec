package check

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

// timed reports whether a directive has the last word on how long a call takes.
func timed(call *trace.Call) bool { return call.Marks&(ir.Slow|ir.Fast) != 0 }

// slowWork reports longhold/slow.
func (c *Checker) slowWork() {
	for s := range c.connections {
		circumstance, remedy := holding(s)
		for h := range c.walk(s, trace.Query{Kinds: trace.Slow, Skip: func(call *trace.Call) bool { return call.Async || timed(call) }}) {
			callee, what := culprit(h.Event)
			c.report(h, claim{
				rule: rule.Slow, at: h.Last(), does: delay(h.Event) + callee, what: what, start: isDeclared,
				circumstance: circumstance, advice: remedy,
			})
		}
	}
}
