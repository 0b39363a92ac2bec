package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// branch takes the edges that the condition allows, and tells each what it proves.
func (f *Frame) branch(b int, in *ir.Instr, st *State) {
	cond, subject, against, variable := in.Args[0], in.Args[1], in.Args[2], in.Args[3]
	edges := f.Func.Blocks[b].Edges
	outcome := f.get(st, cond).Truth()
	if outcome == value.True || outcome == value.False {
		taken := 0
		if outcome == value.False {
			taken = 1
		}
		if f.Observer != nil {
			f.Observer.Pruned(f.act, b, 1-taken, f.peek(st, subject).Or(outcome.Value()), f.OpenHolds(st))
		}
		f.take(b, edges[taken], st)
		return
	}
	before, constant := f.get(st, subject), f.get(st, against)
	// Other states may yet run the end of this block, and the temporaries are theirs too.
	defer f.set(nil, f.temporary(subject), f.peek(st, subject))
	defer f.set(nil, f.temporary(cond), f.peek(st, cond))
	for i, st := range []*State{f.Clone(st), st} {
		holds := i == 0
		refined := refine(ir.Test(in.Aux), before, constant, holds)
		f.set(st, subject, refined)
		f.set(st, cond, value.BoolOf(holds))
		p := f.peek(st, variable)
		if p != nil && p.IsCellPointer() && !slices.Contains(p.Path, value.AnyIndex) {
			st.SetTarget(p, refined)
		}
		if p != nil && p.Slot != nil && f.relevance.Lazy(p.Slot) && isSet(refined, p.Slot) == value.True {
			f.MarkLoaded(st, p)
		}
		f.take(b, edges[i], st)
	}
}

// temporary returns r if it does not outlive its block, and else ir.Blank.
func (f *Frame) temporary(r ir.Reg) ir.Reg {
	if r < ir.Reg(f.Func.Shared) {
		return ir.Blank
	}
	return r
}

// refine returns what the subject of a test can be, given whether the test holds.
func refine(test ir.Test, subject, against *value.Value, holds bool) *value.Value {
	if test == ir.Wraps {
		return value.RefineWraps(subject, against, holds)
	}
	return value.Refine(subject, against, holds == (test == ir.IsEqual))
}

// assert runs a type assertion. Code that tests ok uses the result only if it
// is true, so the result is then what matches and nothing else.
func (f *Frame) assert(st *State, in *ir.Instr) {
	t := f.Func.Package.Types[in.Aux]
	var ok value.Truth
	var results []*value.Value
	for _, v := range f.get(st, in.Args[0]).Choices() {
		matches := f.hasType(st, v, t)
		ok |= matches
		if matches&value.True == 0 {
			continue
		}
		if t.Kind != ir.Interface && t.Kind != ir.Param {
			v = v.Tagged(nil)
		}
		if v.Kind == value.Unknown && (t.Kind == ir.Interface || t.RunsSQL()) {
			v = v.With(value.NotNil)
		}
		results = append(results, v)
	}
	ignoresOK := len(in.Dst) > 1 && in.Dst[1] == ir.Blank
	if len(results) == 0 || ignoresOK && ok&value.False != 0 {
		results = append(results, value.ZeroOf(t))
	}
	f.setPair(st, in, value.JoinAll(results), ok)
}

// hasType answers a type assertion on a value that is not a union.
func (f *Frame) hasType(st *State, v *value.Value, t *program.Type) value.Truth {
	switch {
	case v.IsNil() == value.True:
		return value.False
	case t.Kind == ir.Param:
		return value.Either
	case v.Tag != nil && t.Kind != ir.Interface: // type arguments are erased, so generic types may match
		return value.Certainly(v.Tag == t || v.Tag.Generic || t.Generic)
	case v.Tag != nil && (len(v.Tag.Methods) > 0 || len(t.Methods) == 0): // or else its methods were not recorded
		return value.Certainly(v.Tag.Implements(t))
	case v.IsContext() && !mayBeLibraryContext(t):
		return value.False
	case v.Kind == value.Handle:
		return f.library.HandleHasType(st, v, t)
	case v.Kind == value.Unknown && v.Has(value.Given) && !t.IsScalar():
		return value.Certainly(!t.IsPool())
	}
	return value.Either
}

// mayBeLibraryContext reports whether a context that a library made can have a type.
func mayBeLibraryContext(t *program.Type) bool {
	return t.Kind == ir.Interface && (t.Package == nil || t.ExtendsContext())
}
