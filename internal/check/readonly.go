package check

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// Writing is the kinds of event that may write.
const Writing = trace.Statement | trace.Declared | trace.Join

// ReadOnlyWrites yields the writes that read-only code reaches. With each comes
// whether a read-only transaction refuses it; otherwise only a directive forbids it.
func (p *Pass) ReadOnlyWrites(yield func(h *trace.Hit, inTransaction bool) bool) {
	type written struct {
		in   *program.Func
		sink trace.Place
	}
	inTx := map[written]bool{} // writes that a transaction accounts for
	for s := range p.Scopes(trace.Tx, trace.Conn, trace.Part) {
		for h := range p.Walk(s, trace.Query{Kinds: Writing, On: true, Want: refused, Skip: EntersWriter}) {
			if !h.Use.ReadOnly || h.Use.Ended || opensOwn(h, false) {
				continue
			}
			if mixesCallers(h) && p.Hides(mixedCallers, h) {
				continue
			}
			inTx[written{h.Route().Blamed.Func.Decl(), h.Sink()}] = true
			if !yield(h, true) {
				return
			}
		}
	}
	skip := func(call *trace.Call) bool { return call.Detached || EntersWriter(call) }
	for _, d := range p.Declared {
		for h := range p.Walk(d.Scope, trace.Query{Kinds: Writing, Want: IsWrite, Skip: skip}) {
			if inTx[written{d.In.Func, h.Sink()}] || opensOwn(h, true) || p.reportedBelow(h) {
				continue
			}
			onCallers := d.Held && h.Given
			joins := onCallers && (h.Kind != trace.Statement || p.JoinAt(h, false) >= 0)
			if !yield(h, joins) {
				return
			}
		}
	}
}

func refused(e *trace.Event) bool {
	return IsWrite(e) && slices.ContainsFunc(e.On, func(use trace.Use) bool { return use.ReadOnly })
}

// IsWrite reports whether an event of the kinds in [Writing] does write.
func IsWrite(e *trace.Event) bool {
	return e.Kind != trace.Statement || e.Verdict.Effect == sqlclass.Write
}

// EntersWriter reports whether the call is one that a Declared event stands for.
func EntersWriter(call *trace.Call) bool {
	return call.Marks&ir.ReadWrite != 0 && call.Taints&trace.Replica == 0
}

// opensOwn reports whether a declared writer begins a transaction of its own, and so joins none.
func opensOwn(h *trace.Hit, onlyOnPurpose bool) bool {
	if h.Kind != trace.Declared {
		return false
	}
	for _, call := range h.In.Calls {
		if call.Site != h.Event.Site {
			continue
		}
		for begin := range (trace.Scope{In: call.To}).Walk(trace.Query{Kinds: trace.Begin}) {
			if begin.Intent || !onlyOnPurpose {
				return true
			}
		}
	}
	return false
}

var mixedCallers = guess.New("mixed-callers", guess.Hides,
	"When a function begins read-only and read-write transactions, and it is not known which callback goes with which, a callback that writes gets a read-write one.")

func mixesCallers(h *trace.Hit) bool {
	fromWiring := func(call *trace.Call) bool { return call.Guessed }
	otherAccess := func(other *trace.Hold) bool { return other.Kind == trace.Tx && other.Access != h.Hold.Access }
	return slices.ContainsFunc(h.Calls, fromWiring) && slices.ContainsFunc(h.Scope.In.Holds, otherAccess)
}

// reportedBelow reports whether the chain passes a read-only function that has the same finding itself.
func (c *Checker) reportedBelow(h *trace.Hit) bool {
	for _, call := range h.Calls {
		fn := call.To.Func
		if fn.Symbol.Marks&ir.ReadOnly == 0 || fn == h.Scope.In.Func {
			continue
		}
		for own := range (trace.Scope{In: c.Roots.Alone(fn)}).Walk(trace.Query{Kinds: Writing, Want: IsWrite}) {
			if own.Sink() == h.Sink() {
				return true
			}
		}
	}
	return false
}

// Wrote words a write, for a claim's Does and What.
func Wrote(h *trace.Hit) (does, what string) {
	if h.Kind == trace.Declared {
		return "writes (" + h.Symbol.Short() + " is marked //tx:readwrite)", h.Symbol.FullName()
	}
	return "writes (" + h.Verdict.What + ")", h.Verdict.What
}
