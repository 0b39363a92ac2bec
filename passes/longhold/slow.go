package longhold

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "longhold/slow", Run: slow, Supersedes: rule.Wait})

func slow(p *check.Pass) {
	skip := func(call *trace.Call) bool { return call.Async || timed(call) }
	for s := range p.Connections {
		circumstance, remedy := check.Holding(s)
		for h := range p.Walk(s, trace.Query{Kinds: trace.Slow, Skip: skip}) {
			callee, what := check.Culprit(h.Event)
			cl := check.Claim{
				At: h.Last(), Does: check.Delay(h.Event) + callee, What: what, Start: check.IsDeclared,
				Circumstance: circumstance, Advice: remedy,
			}
			if sleepsToRetry(p, h) {
				cl.Severity, cl.Advice = report.SeverityNote, "retry the whole transaction instead"
				if s.Hold == nil || s.Hold.Kind != trace.Tx {
					cl.Advice = remedy
				}
			}
			p.Report(h, cl)
		}
	}
}

// timed reports whether a directive has the last word on how long a call takes.
func timed(call *trace.Call) bool { return call.Marks&(ir.Slow|ir.Fast) != 0 }

// sleepsToRetry reports whether the hit is a wait between tries, which runs only when something has failed.
func sleepsToRetry(p *check.Pass, h *trace.Hit) bool {
	does := check.Delay(h.Event)
	if strings.HasSuffix(does, "between retries") {
		return true
	}
	if h.Delay != trace.Timer && does != "sleeps" {
		return false
	}
	for i := h.Last(); i >= 0; i-- {
		if loop := h.Step(i).Loop(); loop != nil {
			return retries(p, h.Step(i).Func, loop)
		}
	}
	return false
}

// retries reports whether a loop goes on only after an error: some test of one
// leaves the loop unless it is a failure, or the failure that the loop waits out.
func retries(p *check.Pass, fn *program.Func, loop []bool) bool {
	var waitedOut, tolerated []ir.Reg // errors
	for b, block := range fn.Blocks {
		if !loop[b] || len(block.Edges) != 2 {
			continue
		}
		test := block.Instrs[len(block.Instrs)-1]
		ifTrue, ifFalse := loop[block.Edges[0].To], loop[block.Edges[1].To]
		if ir.Test(test.Aux) == ir.IsUnequal {
			ifTrue, ifFalse = ifFalse, ifTrue
		}
		err, withNil := testedError(p, fn, test)
		switch {
		case err == ir.Blank:
		case withNil && ifTrue:
			tolerated = append(tolerated, err)
		case withNil && ifFalse:
			return true
		case ifTrue && !ifFalse:
			waitedOut = append(waitedOut, err)
		}
	}
	return slices.ContainsFunc(waitedOut, func(err ir.Reg) bool { return !slices.Contains(tolerated, err) })
}

// testedError returns the error that an If compares or asks a function about, or ir.Blank.
func testedError(p *check.Pass, fn *program.Func, test ir.Instr) (err ir.Reg, withNil bool) {
	isError := func(r ir.Reg) bool { return fn.Type(r).IsError() }
	if ir.Test(test.Aux) != ir.NoTest && isError(test.Args[1]) {
		other := fn.Const(test.Args[2])
		return test.Args[1], other != nil && other.Kind == ir.ConstZero
	}
	call := p.Flow.Index(fn).Def(test.Args[0])
	if call == nil || call.Op != ir.Call && call.Op != ir.CallValue {
		return ir.Blank, false
	}
	if i := slices.IndexFunc(call.Args, isError); i >= 0 {
		return call.Args[i], false
	}
	return ir.Blank, false
}
