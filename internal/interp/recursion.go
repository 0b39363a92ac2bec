package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// A recursive call with the same inputs finds its own summary, unfinished. One whose
// inputs keep growing never does, so this file says when it is to be treated as if it had.

var maxRecursion = guess.NewLimit("recursion", 16, guess.Hides,
	"A function may be running this many times at once, as nested wrappers are. One that builds ever larger arguments for itself stops there.")

// stopsRecursion reports whether a call of a running function is to share its innermost activation.
func (f *Frame) stopsRecursion(st *State, fn *program.Func, inputs []*value.Value, x *exporter) bool {
	if f.running[fn.ID] >= maxRecursion.Value() {
		f.record(maxRecursion.Guess, st, f.here())
		return true
	}
	running := f.innermost(fn)
	return goesRound(running, inputs, x.heap) || resubmits(running, inputs, x)
}

// goesRound reports whether a running function is called again on a structure that
// contains itself, and with nothing else new. A loop that wraps a value again and again
// builds one, since each turn has the same cell. Going round it shows no further calls.
func goesRound(running *summary, inputs, heap []*value.Value) bool {
	if len(inputs) == 0 || !inputs[0].IsCellPointer() || !slices.EqualFunc(inputs, running.inputs, value.Same) {
		return false
	}
	self, cyclic := inputs[0].Addr, false
	(&State{heap: heap}).Visit(heap[self], func(v *value.Value, _ addr) bool {
		cyclic = cyclic || v.Addr == self
		return !cyclic && v.Has(value.HasRefs)
	})
	return cyclic
}

// resubmits reports whether a running function is called again with no function that
// it does not have already, and with the same holds. A retry or a continuation does
// that, with its callback wrapped once more each time.
func resubmits(running *summary, inputs []*value.Value, x *exporter) bool {
	act, funcs := running.act, slices.Concat(x.callbacks, x.carried)
	isNew := func(fn *program.Func) bool {
		return !slices.Contains(act.Callbacks, fn) && !slices.Contains(act.Carried, fn)
	}
	if len(funcs) == 0 || slices.ContainsFunc(funcs, isNew) || x.taints != act.Taints {
		return false
	}
	sameFlag := func(a, b *value.Value) bool { return a.Kind != value.Bool && b.Kind != value.Bool || value.Same(a, b) }
	return slices.EqualFunc(inputs, running.inputs, sameFlag) && slices.EqualFunc(holdCells(x.heap), holdCells(running.heap), value.SameSurface)
}

func holdCells(heap []*value.Value) []*value.Value {
	return slices.DeleteFunc(slices.Clone(heap), func(cell *value.Value) bool { return cell.Kind != value.HoldCell })
}

// innermost returns the running activation of fn that began last.
func (m *Machine) innermost(fn *program.Func) *summary {
	for _, s := range slices.Backward(m.stack) {
		if s.act.Func == fn {
			return s
		}
	}
	return nil
}
