package propagation

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "propagation/mode", Run: mode})

func mode(p *check.Pass) {
	for s := range p.Scopes(trace.Tx) {
		for h := range p.Walk(s, trace.Query{Kinds: trace.Never, On: true}) {
			cl := check.Claim{
				At: h.Last(), Does: "refuses a transaction (Never)", What: "Never", Severity: report.SeverityError,
				Circumstance: "while one is open", Advice: "call it outside the transaction, or use NotSupported",
			}
			if h.Symbol.BeginsTransaction() {
				cl.Does, cl.What = "begins a transaction", "begin"
				cl.Circumstance, cl.Advice = "inside another, which always fails", "use the open transaction, or a savepoint"
			}
			p.Report(h, cl)
		}
	}
	for s := range p.Tainted(trace.NoTx, trace.Mandatory) {
		for h := range p.Walk(s, trace.Query{Kinds: trace.Mandatory, Taint: trace.NoTx}) {
			p.Report(h, check.Claim{
				At: h.Last(), Does: "needs a transaction (Mandatory)", What: "Mandatory", Severity: report.SeverityError,
				Circumstance: "but its context has none", Advice: "call it inside one, or use Required",
			})
		}
	}
}
