package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// database/sql rolls a transaction back, and closes rows, when the context that
// they began with ends. This file follows a context that a function can cancel to
// the holds that the function begins with it.

// A cancelScope is one call that makes such a context.
type cancelScope struct {
	call *ir.Instr
	// carriers are the registers that have the context, or something made from it.
	carriers []ir.Reg
	// begun has the holds that a library began with it. passed has those that came from
	// a call which was given it, and which may or may not have used it for them.
	begun, passed []addr
}

// NoteCancel says that a call returns a context, and a function that cancels it.
func (f *Frame) NoteCancel(c *Call) {
	known := slices.ContainsFunc(f.cancels, func(s *cancelScope) bool { return s.call == c.Instr })
	if !known && len(c.Instr.Dst) == 2 && c.Instr.Dst[0] != ir.Blank {
		f.cancels = append(f.cancels, &cancelScope{call: c.Instr, carriers: f.carriersOf(c.Instr.Dst[0])})
	}
}

// returnsCancel reports whether a function has the results of context.WithTimeout, as a helper around that does.
func returnsCancel(sym *program.Symbol) bool {
	r := sym.Results
	return len(r) == 2 && r[0].IsContext() && r[1].Kind == ir.Function && r[1].Pkg == "context"
}

// carriersOf lists the registers that a context can flow to, as itself or inside a
// handle or a variable. Blocks are in reverse postorder, so one pass finds them.
func (f *Frame) carriersOf(ctx ir.Reg) []ir.Reg {
	carriers := []ir.Reg{ctx}
	carries := func(r ir.Reg) bool { return slices.Contains(carriers, r) }
	add := func(r ir.Reg) {
		t := f.Func.Type(r)
		if r >= 0 && (t.Deref().IsContext() || t.HasRole() && !t.IsTx()) {
			carriers = append(carriers, r)
		}
	}
	for _, b := range f.Func.Blocks {
		for _, in := range b.Instrs {
			switch {
			case in.Op == ir.Store && carries(in.Args[1]):
				add(in.Args[0])
			case slices.ContainsFunc(in.Args, carries):
				for _, r := range in.Dst {
					add(r)
				}
			}
		}
		for _, e := range b.Edges {
			for i, src := range e.Src {
				if carries(src) {
					add(e.Dst[i])
				}
			}
		}
	}
	return carriers
}

// tieToContexts notes the contexts whose end may end the hold that a call has just begun.
func (f *Frame) tieToContexts(c *Call, st *State, a addr, byLibrary bool) {
	if !st.HoldAt(a).EndsWithContext {
		return
	}
	for _, s := range f.cancels {
		i := slices.IndexFunc(c.Instr.Args, func(r ir.Reg) bool { return slices.Contains(s.carriers, r) })
		switch {
		case i < 0:
		case byLibrary && c.Instr.Args[i] == s.call.Dst[0]:
			s.begun = append(s.begun, a)
		default:
			s.passed = append(s.passed, a)
		}
	}
}

// cancel ends the holds of a context, if a call is of that context's cancel function.
func (f *Frame) cancel(c *Call, st *State) {
	for _, s := range f.cancels {
		if c.Instr.Args[0] != s.call.Dst[1] {
			continue
		}
		for _, a := range s.begun {
			if !st.IsOpen(a) {
				continue
			}
			kind := trace.Release
			if st.HoldAt(a).Kind == trace.Tx {
				kind = trace.Rollback
			}
			f.Emit(st, trace.Event{Place: c.Place, Kind: kind, On: st.Uses(a)[:1], Excuse: trace.Cancelled})
			f.End(st, a)
		}
	}
}

// endsWithContext reports whether a context that the function has made may end a hold.
func (f *Frame) endsWithContext(a addr) bool {
	return slices.ContainsFunc(f.cancels, func(s *cancelScope) bool {
		return slices.Contains(s.begun, a) || slices.Contains(s.passed, a)
	})
}
