package check

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// RollbackFix offers to defer a rollback of a scope's transaction, just after it has begun. It may return nil.
func RollbackFix(s trace.Scope) *report.Fix {
	hold, fn := s.Hold, s.In.Func
	i := slices.IndexFunc(fn.Swaps, func(swap ir.Swap) bool { return swap.Site == hold.Site && isInsertion(swap) })
	// A deferred call would end a transaction that is returned, and would come too late for a loop's next turn.
	if hold.Kind != trace.Tx || i < 0 || hold.Returned || hold.InLoop {
		return nil
	}
	edit := fn.Package.Edit(fn.Swaps[i].Edit)
	return &report.Fix{Title: "Add " + strings.TrimSpace(edit.New), Unsafe: rollbackRisk(s), Edits: []report.Edit{edit}}
}

// rollbackRisk says what a deferred rollback may break, or returns "".
func rollbackRisk(s trace.Scope) string {
	addr := s.Hold.Addr
	beginsIt := func(e *trace.Event) bool { return e.Kind == trace.Begin && e.Site == s.Hold.Site }
	rowsOutlive := func(rows *trace.Hold) bool { return rows.Base == addr && (rows.Returned || rows.Escaped) }
	switch {
	case !slices.ContainsFunc(s.In.Events, beginsIt):
		// The libraries' own do nothing after a commit.
		return "the Rollback of a wrapper may not be harmless after a commit"
	case s.Hold.Escaped || slices.ContainsFunc(s.In.Holds, rowsOutlive):
		return "the transaction may still be in use when the function returns"
	}
	commits, writes := false, false
	for h := range s.Walk(trace.Query{Kinds: trace.Commit | trace.Rollback | trace.Statement, On: true}) {
		if h.Async() >= 0 {
			return "a goroutine may still be using the transaction"
		}
		commits = commits || h.Kind == trace.Commit
		writes = writes || h.Kind == trace.Statement && h.Verdict.Effect != sqlclass.Read
	}
	if writes && !commits {
		return "nothing commits the transaction, so its writes would be rolled back"
	}
	return ""
}
