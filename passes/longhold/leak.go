package longhold

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "longhold/leak", Run: leak})

func leak(p *check.Pass) {
	inHolderOnly := func(*trace.Call) bool { return true }
	for s := range p.Scopes(trace.Tx) {
		if endsProcess(s.In.Func) || s.Doubtful() {
			continue
		}
		for h := range p.Walk(s, trace.Query{Kinds: trace.Dropped, On: true, Want: (*trace.Event).DropsTransaction, Skip: inHolderOnly}) {
			cl := check.Claim{
				What: "open transaction", Subject: check.Name(h.Event.Func), Does: "returns", Severity: report.SeverityError,
				Circumstance: "with its transaction neither committed nor rolled back", Advice: "defer a rollback once it has begun",
			}
			if h.Event.Site == s.Hold.Site {
				cl.Subject, cl.Does = "", "runs again"
				cl.Circumstance = "with the last turn's transaction neither committed nor rolled back"
				cl.Advice = "end it on every path through the loop"
			}
			p.Report(h, cl)
		}
	}
}

func endsProcess(fn *program.Func) bool {
	return fn.Package.Name == "main" && fn.Symbol.Name == "main" && fn.Symbol.Recv == ""
}
