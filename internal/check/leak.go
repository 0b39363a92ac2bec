package check

import (
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

// leaks reports longhold/leak.
func (c *Checker) leaks() {
	for s := range c.scopes(trace.Tx) {
		if s.Hold.UncorrelatedEnd {
			continue
		}
		if fn := s.In.Func; fn.Package.Name == "main" && fn.Symbol.Name == "main" && fn.Symbol.Recv == "" {
			continue // the process ends
		}
		for h := range c.walk(s, trace.Query{Kinds: trace.Dropped, On: true, Want: (*trace.Event).DropsTransaction, Skip: func(*trace.Call) bool { return true }}) {
			cl := claim{
				rule: rule.Leak, what: "open transaction", subject: name(h.Event.Func), does: "returns",
				circumstance: "with its transaction neither committed nor rolled back", advice: "defer a rollback once it has begun",
			}
			if h.Event.Site == s.Hold.Site {
				cl.subject, cl.does, cl.circumstance = "", "runs again", "with the last turn's transaction neither committed nor rolled back"
				cl.advice = "end it on every path through the loop"
			}
			c.report(h, cl)
		}
	}
}
