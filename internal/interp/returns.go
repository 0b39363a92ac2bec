package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// runDefersAtReturn runs a RunDefers. If a transaction is open, it records what
// the deferred calls did beside what the function was about to return, which the
// events alone would not relate.
func (f *Frame) runDefersAtReturn(st *State) []Fork {
	ret := &f.block.Instrs[len(f.block.Instrs)-1]
	isTx := func(a trace.Addr) bool { return st.HoldAt(a).Kind == trace.Tx }
	if ret.Op != ir.Return || !st.hasDefers() || !slices.ContainsFunc(f.OpenHolds(st), isTx) {
		return f.runDefers(st)
	}
	r := &trace.Return{Place: f.placeOf(ret)}
	if err := f.pendingError(ret, st); err != nil {
		succeeds := Fork{Results: []*value.Value{err}}.Succeeds()
		r.MayFail, r.MaySucceed = succeeds != value.True, succeeds != value.False
	}
	events, calls := len(f.act.Events), len(f.act.Calls)
	forks := f.runDefers(st)
	r.Events, r.Calls = slices.Clone(f.act.Events[events:]), slices.Clone(f.act.Calls[calls:])
	f.act.Returns = append(f.act.Returns, r)
	return forks
}

// pendingError returns the error that a Return would give if nothing were
// deferred, or nil if the function returns none.
func (f *Frame) pendingError(ret *ir.Instr, st *State) *value.Value {
	last := len(ret.Args) - 1
	if last < 0 || !f.Func.Symbol.Results[last].IsError() {
		return nil
	}
	// A result that is kept in a variable is loaded after the deferred calls.
	for _, in := range slices.Backward(f.block.Instrs) {
		if in.Op == ir.RunDefers {
			break
		}
		if in.Op == ir.Load && in.Dst[0] == ret.Args[last] {
			return f.Load(st, f.get(st, in.Args[0]), f.Func.Symbol.Results[last])
		}
	}
	return f.get(st, ret.Args[last])
}
