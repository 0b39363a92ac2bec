package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// A Fork is one way for a call, or a function, to return.
type Fork struct {
	State *State
	// Results may be short, or have nils, for what is not known.
	Results []*value.Value
	// fallible says that the last result is an error, and that the rest depends on it.
	fallible bool
}

// Only returns the one fork of a call that has no other.
func Only(st *State, results ...*value.Value) []Fork { return []Fork{{State: st, Results: results}} }

// Result returns the ith result.
func (k Fork) Result(i int) *value.Value {
	if i < len(k.Results) {
		return k.Results[i].Or(value.Top)
	}
	return value.Top
}

// Succeeds tells whether the last result, which is taken for an error, is nil.
func (k Fork) Succeeds() value.Truth {
	if len(k.Results) == 0 {
		return value.Either
	}
	return k.Result(len(k.Results) - 1).IsNil()
}

// endsAny reports whether any of some holds has ended.
func (k Fork) endsAny(holds []addr) bool {
	return slices.ContainsFunc(holds, func(a addr) bool { return !k.State.IsOpen(a) })
}

// MergeForks joins the forks that hold the same. Those whose results differ in a flag
// or an error, as (v, true) and (nil, false) do, stay apart until the caller has tested it.
func (f *Frame) MergeForks(forks []Fork) []Fork { return f.mergeBy(forks, Fork.flags) }

func (k Fork) flags() (key []byte) {
	if k.fallible {
		key = append(key, 1, byte(k.Succeeds()))
	}
	if len(k.Results) < 2 {
		return key
	}
	for i := range k.Results {
		v := k.Result(i)
		if v.Kind == value.Bool {
			key = append(key, 0, byte(i), byte(v.Int), byte(k.Succeeds()))
		}
	}
	return key
}

// mergeBy joins the forks that hold the same, and to which apart gives one key.
func (f *Frame) mergeBy(forks []Fork, apart func(Fork) []byte) []Fork {
	if len(forks) < 2 {
		return forks
	}
	var merged []Fork
	var keys []string
	for _, k := range forks {
		key := string(f.holdKey(k.State)) + string(apart(k))
		i := slices.Index(keys, key)
		if i < 0 {
			merged, keys = append(merged, k), append(keys, key)
			continue
		}
		f.join(merged[i].State, k.State, value.MaxChoices)
		results := make([]*value.Value, max(len(k.Results), len(merged[i].Results)))
		for j := range results {
			results[j] = value.Join(merged[i].Result(j), k.Result(j), value.MaxChoices)
		}
		merged[i].Results = results
	}
	return merged
}

// A Target is one of the things that a call may run. It uses up its state.
type Target func(*State) []Fork

// Then runs next after each fork.
func (f *Frame) Then(forks []Fork, next Target) []Fork {
	var all []Fork
	for _, k := range forks {
		all = append(all, next(k.State)...)
	}
	return f.MergeForks(all)
}

var standIns = guess.New("stand-ins", guess.Hides,
	"If one implementation of a method ends a transaction and another never does, the second is a stand-in that is not used with real transactions.")

// FanOut runs each of the targets of the call at a place.
func (f *Frame) FanOut(st *State, place trace.Place, targets []Target) []Fork {
	switch len(targets) {
	case 0:
		return Only(st)
	case 1:
		return targets[0](st)
	}
	open := f.OpenHolds(st)
	var enders, others []Fork
	for _, run := range targets {
		forks := run(f.Clone(st))
		if slices.ContainsFunc(forks, func(k Fork) bool { return k.endsAny(open) }) {
			enders = f.MergeForks(append(enders, forks...))
		} else {
			others = f.MergeForks(append(others, forks...))
		}
	}
	switch {
	case len(enders) == 0:
		return others
	case len(others) == 0 || f.Assume(standIns, st, place):
		return enders
	}
	return f.MergeForks(append(enders, others...))
}
