package interp

import (
	"encoding/binary"
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// deferInstrs lists the function's Defer instructions, which index State.defers.
func (f *Frame) deferInstrs() []*ir.Instr {
	if f.defers[f.Func] == nil {
		for in := range f.Func.Instrs {
			if in.Mode == ir.Defer {
				f.defers[f.Func] = append(f.defers[f.Func], in)
			}
		}
	}
	return f.defers[f.Func]
}

// deferCall keeps one call for each instruction. In a loop, that covers every turn's.
func (f *Frame) deferCall(st *State, in *ir.Instr, args []*value.Value) {
	i := slices.Index(f.deferInstrs(), in)
	deferred := value.Seal(value.Value{Kind: value.List, Elems: args})
	if st.defers[i] != nil {
		deferred = value.Join(st.defers[i], deferred, value.MaxLoopChoices)
	}
	st.defers[i] = deferred
	if f.reachesOpenHold(st, deferred) {
		if f.guards == nil {
			f.guards = make([]bool, len(st.defers))
		}
		f.guards[i] = true
	}
}

// guardKey is equal for states that have deferred the same calls on their holds.
func (f *Frame) guardKey(key []byte, st *State) []byte {
	for i, guards := range f.guards {
		if guards && st.defers[i] != nil {
			key = binary.AppendUvarint(append(key, 'd'), uint64(i))
		}
	}
	return key
}

// deferredOn reports whether some deferred call can reach an open hold, and so may end it.
func (f *Frame) deferredOn(st *State, a addr) bool {
	return slices.Contains(f.holdsIn(st, st.defers...), a)
}

func (st *State) hasDefers() bool {
	return slices.ContainsFunc(st.defers, func(d *value.Value) bool { return d != nil })
}

// runDefers also runs a call that only some of the state's paths deferred, which is one that was given no hold.
func (f *Frame) runDefers(st *State) []Fork {
	forks := Only(st)
	for i, deferred := range slices.Backward(st.defers) {
		if deferred == nil {
			continue
		}
		in, args := f.deferInstrs()[i], deferred.Elems
		if len(args) != len(in.Args) { // the list was too deeply nested to keep
			args = unknowns(len(in.Args))
		}
		forks = f.Then(forks, func(st *State) []Fork {
			st.defers[i] = nil
			return f.runDeferred(st, in, args)
		})
	}
	return forks
}

var deferEnds = guess.New("defer-ends", guess.Hides,
	"A deferred call that ends a transaction under a condition which rolint cannot decide does end it.")

func (f *Frame) runDeferred(st *State, in *ir.Instr, args []*value.Value) []Fork {
	open := f.OpenHolds(st)
	c := &Call{Instr: in, Place: trace.Place{Func: f.Func, Site: in.Site}}
	forks := f.call(c, st, args)
	var enders, others []Fork
	for _, k := range forks {
		if k.endsAny(open) {
			enders = append(enders, k)
		} else {
			others = append(others, k)
		}
	}
	if len(enders) > 0 && len(others) > 0 && f.Assume(deferEnds, others[0].State, c.Place) {
		return enders
	}
	return forks
}
