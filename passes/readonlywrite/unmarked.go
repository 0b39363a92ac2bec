package readonlywrite

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "readonlywrite/unmarked", Run: unmarked})

// unmarked needs the whole program. With part of it in view, an implementation
// that writes may be missing, so nothing is proved.
func unmarked(p *check.Pass) {
	if p.Wiring.Partial {
		return
	}
	mayWrite := func(s trace.Scope) bool { return s.Hold.Access != trace.ReadWrite || s.Hold.Escaped || !onlyReads(s) }
	for _, tx := range p.Transactions() {
		if !slices.ContainsFunc(tx.Scopes, mayWrite) {
			p.Suggest(tx.Start.Func, tx.Start.Pos(), tx.Start.End(), check.Claim{
				Subject: tx.Start.Text(), Does: "opens a read-write transaction that only reads", Advice: "open it read-only",
				What: "read-write transaction",
			})
		}
	}
	for _, fn := range p.Program.Funcs {
		isMarked := fn.Symbol.Marks&(ir.ReadOnly|ir.ReadWrite) != 0
		mayQuery := fn.Symbol.Exported() && fn.Package.Database
		if mayQuery && !isMarked && p.Selected(fn) && onlyReads(trace.Scope{In: p.Roots.Alone(fn)}) {
			suggestMark(p, fn)
		}
	}
}

func onlyReads(s trace.Scope) bool {
	hits, proved := check.Reads(s)
	return proved && len(hits) > 0
}

func suggestMark(p *check.Pass, fn *program.Func) {
	pos := fn.Package.Position(fn.Pos)
	end := pos
	end.Col += len("func")
	p.Suggest(fn, pos, end, check.Claim{
		Subject: check.Name(fn), Does: "only reads", Advice: "mark it //tx:readonly to keep it so", What: "read-only function",
		Fix: &report.Fix{Title: "Mark it //tx:readonly", Edits: []report.Edit{{Pos: pos, End: end, Old: "func", New: "//tx:readonly\nfunc"}}},
	})
}
