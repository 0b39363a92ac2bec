package explain

import (
	"fmt"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// This file says why a call that is reached does not lead where a reader would expect.

// notCalled says why a call that runs with the hold open does not lead to the next goal's function.
// It has nothing to say of a function value that is known to be some other function.
func (a *answer) notCalled(v visit, g *goal) []reason {
	callee, in := g.next.Func, locate(g.Place).instr
	r := reason{pos: g.Pos(), notes: append(guessesAt(v.act, g.Site), a.limitsOf(callee)...)}
	var others []string
	calledLater, calledHolding, known := false, false, false
	for _, c := range v.act.Calls {
		switch {
		case c.Site != g.Site:
		case c.To.Func == callee:
			calledHolding, calledLater = calledHolding || v.holds(c.Open), true
		default:
			others, known = appendNew(others, qualified(c.To.Func, callee)), !c.Guessed
		}
	}
	switch {
	case calledHolding:
		r.text = fmt.Sprintf("%s may be %s, but a handler is taken not to follow itself", g.Text(), callee.Name())
	case calledLater && in.Mode == ir.Defer:
		r.text = "the call of " + callee.Name() + " is deferred, and the transaction has ended when it runs"
	case calledLater:
		r.text = g.Text() + " runs " + callee.Name() + " after the transaction has ended"
	case !callee.Symbol.Followed():
		r.text = callee.Name() + " is not followed, because rolint has a model of it"
	case g.route == handedOver:
		r.text = a.handedOverText(g, in)
	case g.route == viaInterface:
		r.text = fmt.Sprintf("%s is not taken to be %s", g.Text(), callee.Name())
		r.notes = slices.Insert(r.notes, 0, a.interfaceNote(g, in, others))
	case g.route == viaValue && len(r.notes) == 0 && (known || !isUnfollowed(v.act, g.Site)):
		return nil
	default:
		r.text = "the call of " + g.Text() + " is not followed to " + callee.Name()
	}
	return []reason{r}
}

// qualified names a function, with its package if that alone tells it from another.
func qualified(fn, other *program.Func) string {
	if fn.Name() == other.Name() {
		return fn.Name() + " in " + fn.Package.Path
	}
	return fn.Name()
}

func (a *answer) handedOverText(g *goal, in *ir.Instr) string {
	name := g.next.Func.Name()
	isCall := in.Op == ir.Call || in.Op == ir.CallValue
	takesFunc := slices.ContainsFunc(in.Args, func(r ir.Reg) bool { return r != ir.Blank && g.Func.Type(r).HasFuncs() })
	if isCall && takesFunc {
		return fmt.Sprintf("%s is given %s, and is not seen to run it while the transaction is open", g.Text(), name)
	}
	return name + " is made into a value by this point, and nothing is seen to call that while the transaction is open"
}

func (a *answer) interfaceNote(g *goal, in *ir.Instr, others []string) string {
	call := methodCall{g.Place, g.Func.Package.Symbols[in.Aux], in.Args[0]}
	note := fmt.Sprintf("no %s is seen to reach that interface", g.next.Func.Symbol.Recv)
	if a.callers.wires(call, g.next.Func) {
		note = fmt.Sprintf("the type %s can reach that interface, but not on this chain", g.next.Func.Symbol.Recv)
	}
	if len(others) > 0 {
		note += "; the call leads to " + a.joinSome(others)
	}
	return note
}

func isUnfollowed(act *trace.Activation, site int32) bool {
	return slices.ContainsFunc(act.Events, func(e *trace.Event) bool { return e.Site == site && e.Kind == trace.Unfollowed && !e.Opaque })
}

// limitsOf has a note for each limit or fault that a function met.
func (a *answer) limitsOf(fn *program.Func) (notes []string) {
	for _, n := range slices.Concat(a.machine.Limits, a.machine.Faults) {
		if n.Func == fn {
			notes = append(notes, fn.Name()+" "+n.Text)
		}
	}
	return notes
}
