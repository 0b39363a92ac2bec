package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

func (f frame) contextCall(c *call, st *state) []fork {
	switch c.op.Kind {
	case model.Background:
		return only(st, value.Background)
	case model.WithCancel:
		f.NoteCancel(c.Call)
		return only(st, c.args[0].Each(value.DerivedContext), value.NonNil)
	case model.WithValue:
		key, v := c.args[1], c.args[2]
		return only(st, c.args[0].Each(func(ctx *value.Value) *value.Value { return f.bind(st, value.DerivedContext(ctx), key, v) }))
	}
	var targets []interp.Target
	for _, ctx := range c.args[0].Choices() {
		targets = append(targets, func(st *state) []fork { return f.lookup(c, st, ctx, c.args[1]) })
	}
	return f.FanOut(st, c.Place, targets)
}

// bind keeps only the values that can matter to transactions, so that a logger
// or a request ID does not make each context different.
func (f frame) bind(st *state, ctx, key, v *value.Value) *value.Value {
	if key.Kind == value.Unknown {
		key = &value.Value{Tag: key.Tag}
	}
	i := binding(ctx, key)
	if i >= 0 && f.isOtherKey(st, ctx.Elems[i], v) {
		return ctx
	}
	hasHold := f.ReachesHold(st, v)
	if i < 0 && !hasHold && !v.May(worthBinding) {
		f.Havoc(st, v) // whoever looks it up may change it
		if ctx.IsContext() {
			return ctx.With(value.Partial)
		}
		return ctx
	}
	ctx = ctx.WithBinding(i, key, v)
	if hasHold {
		return ctx.Without(value.NoTx)
	}
	return ctx
}

// isOtherKey reports whether binding v would replace a hold with something that
// cannot be one. The key then only looks the same, with its type arguments erased.
func (f frame) isOtherKey(st *state, old, v *value.Value) bool {
	if v.Tag == nil || v.Tag == old.Tag || v.Tag.MayHold() {
		return false
	}
	return v.Kind != value.Handle && v.Kind != value.Nil && f.ReachesHold(st, old)
}

func worthBinding(v *value.Value) bool {
	switch v.Kind {
	case value.Unknown:
		isString := v.Tag != nil && v.Tag.Kind == ir.String
		return !isString && (v.Set.Connected() || v.Has(value.Replica|value.Given))
	case value.Handle, value.Bool:
		return true
	case value.Text, value.Int:
		return v.Type != nil
	case value.Pointer, value.Record: // it may be given a hold later
		return v.Has(value.HasRefs) && v.Tag != nil && v.Tag.MayHold()
	}
	return false
}

// binding returns the index of key's value in a context, or -1.
func binding(ctx, key *value.Value) int {
	return ctx.Binding(func(other *value.Value) bool { return sameKey(other, key) })
}

// sameKey takes keys of one type for equal unless they provably differ.
func sameKey(a, b *value.Value) bool {
	switch {
	case a.Tag != b.Tag || (a.Kind == value.Handle) != (b.Kind == value.Handle):
		return false
	case a.Kind != b.Kind:
		return true
	case a.Kind == value.Box, a.Kind == value.Pointer && a.Addr == 0 && b.Addr == 0:
		return a.Slot == b.Slot
	case a.Kind == value.Record:
		differs := func(i int32) bool { return b.Field(i) != nil && value.Equal(a.Field(i), b.Field(i)) == value.False }
		return !slices.ContainsFunc(a.Path, differs)
	}
	return value.Equal(a, b) != value.False
}

// lookup finds a key. A context that the interpreter never saw a hold go into
// does not have it, but may have a caller's.
func (f frame) lookup(c *call, st *state, ctx, key *value.Value) []fork {
	i := binding(ctx, key)
	switch {
	case i >= 0:
		return only(st, ctx.Elems[i])
	case ctx.IsContext() && ctx.CustomParent() != nil:
		return f.Invoke(c.Call, st, c.sym, nil, []*value.Value{ctx.CustomParent(), key})
	case ctx.IsContext() && !ctx.Has(value.Partial):
		return only(st, value.NilValue)
	case ctx.Has(value.Given), f.AnyEscaped(st) && !ctx.Has(value.NoTx):
		return only(st, &value.Value{Flags: value.NotNil | value.Given})
	}
	if len(c.Instr.Dst) == 1 && f.Wiring.At(f.Func, c.Instr.Dst[0]) != nil {
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Lookup})
	}
	return only(st)
}

// resultContext returns the context that comes out of a function with no row: the
// last one that went in. If none did, it may be any, unless it is a request's own.
func (f frame) resultContext(c *call, st *state) *value.Value {
	skip := len(c.args) - len(c.sym.Params)
	for i, v := range slices.Backward(c.args) {
		declared := i >= skip && c.sym.Params[i-skip].IsContext()
		if declared || v.May((*value.Value).IsContext) {
			return value.PassedContext(v)
		}
	}
	if model.TypeOf(c.sym.Pkg, c.sym.Recv).Role == model.Carrier {
		return value.Top
	}
	if c.hasReceiver() && c.args[0].Set.Has(wiring.Client) && c.args[0].Has(value.Given) {
		return value.GivenContext
	}
	return f.ContextFromUnknownCode(st, nil)
}
