package atomicity

import (
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// The states of a transaction, for the rules that ask whether it has anything to lose.
const (
	untouched flow.State = iota
	written
)

var execWrites = guess.New("exec-writes", guess.Causes,
	"A statement whose text is not known changes something if it is run with an Exec method, which returns no rows.")

// changes reports whether a statement does something that only a commit keeps.
func changes(p *check.Pass, e *trace.Event) bool {
	if e.Kind == trace.Statement && e.Verdict.Effect == sqlclass.Unknown {
		return execWrites.On() && isExec(e)
	}
	return p.Database.Changes(e)
}

func isExec(e *trace.Event) bool {
	return e.Symbol != nil && strings.Contains(e.Symbol.Name, "Exec")
}

// writeOrder tells whether a transaction has been written to.
func writeOrder(p *check.Pass) *flow.Order {
	return p.Flow.NewOrder(trace.Statement, func(s flow.State, e *trace.Event) flow.State {
		if changes(p, e) {
			return written
		}
		return s
	})
}
