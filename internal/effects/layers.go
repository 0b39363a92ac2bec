package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// This file has the functions with the role Middleware, such as ent's hooks. A loop
// that wraps a function in each of an unknown list would lose that function. So the
// result is a pair, of the layers and the function, and calling it runs each in turn.

// Wrap implements [interp.Library].
func (*Library) Wrap(layer, next *value.Value) *value.Value {
	return next.Each(func(next *value.Value) *value.Value {
		// Inside a layer, one that it wraps in turn is conditional, and runLayers decides that.
		if !next.IsClosure() || layer.Set == nil || len(layer.Set.Funcs) == 0 {
			return next
		}
		layers := &value.Value{Flags: value.NotNil, Set: layer.Set}
		return value.Seal(value.Value{Kind: value.List, Tag: next.Tag, Elems: []*value.Value{layers, next.Tagged(nil)}})
	})
}

// callReceiver applies a Call.
func (f frame) callReceiver(c *call, st *state) []fork {
	fn, args := c.args[0], c.args[1:]
	if fn.Kind == value.Box { // the end of a layer
		return only(st)
	}
	if !fn.IsWholeList() || len(fn.Elems) != 2 {
		return f.CallValue(c.Call, st, fn, args)
	}
	f.runLayers(c.Call, st, fn.Elems[0].Set, c.sym, args)
	return f.CallValue(c.Call, st, fn.Elems[1], args)
}

// runLayers runs each of the layers that applies to the subject of a call, which is its last argument.
func (f frame) runLayers(c *interp.Call, st *state, layers *wiring.Set, method *program.Symbol, args []*value.Value) {
	// Only with a hold in it is the argument known well enough to decide what a layer does.
	if len(f.HoldsOutsideContexts(st, args...)) == 0 {
		return
	}
	applied := []*wiring.Set{layers}
	for i := 0; i < len(applied); i++ { // it grows
		for _, layer := range f.Wiring.EachFunc(applied[i]) {
			f.runLayer(c, f.Clone(st), &value.Value{Flags: value.NotNil, Set: layer}, method, args)
		}
		for _, guarded := range applied[i].Guarded {
			inner := f.Wiring.Inner(guarded)
			isNew := inner != nil && !slices.Contains(applied, inner)
			if isNew && f.holds(c, st, guarded.When, args[len(args)-1]) != value.False {
				applied = append(applied, inner)
			}
		}
	}
}

// runLayer runs, for its events, what one layer does around a call of method.
func (f frame) runLayer(c *interp.Call, st *state, layer *value.Value, method *program.Symbol, args []*value.Value) {
	// The next function is one of the same type that does nothing.
	next := value.Boxed(value.NilValue).Tagged(f.Program.Type(method.Pkg + "." + method.Recv))
	for _, k := range f.CallValue(c, st, layer, []*value.Value{next}) {
		for _, wrapper := range k.Result(0).Choices() {
			if wrapper.Tag != nil && wrapper.IsClosure() {
				f.Invoke(c, f.Clone(k.State), method, nil, slices.Concat([]*value.Value{wrapper}, args))
			}
		}
	}
}
