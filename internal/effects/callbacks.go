package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// repeat runs a callback that a library may call any number of times. What it
// does to holds is taken to happen; what it does to memory, only perhaps.
func (f frame) repeat(c *interp.Call, st *state, fn, ctx, h *value.Value) []fork {
	before := f.Clone(st)
	forks := f.callBack(c, st, fn, ctx, h)
	leavesHolds := func(k fork) bool { return f.HoldSame(k.State, before) }
	if len(forks) == 0 || slices.ContainsFunc(forks, leavesHolds) {
		forks = append(forks, fork{State: before})
	}
	for _, k := range forks {
		for _, v := range k.Results { // the library may hand it back, as a map or a retry does
			if v != nil && len(f.HoldsOutsideContexts(k.State, v)) > 0 {
				f.Escape(k.State, v)
			}
		}
	}
	return f.MergeForks(withResults(forks, nil))
}

// callBack calls fn with a context and a handle, which may be nil, where it has parameters for them.
func (f frame) callBack(c *interp.Call, st *state, fn, ctx, h *value.Value) []fork {
	var targets []interp.Target
	for _, fn := range fn.Choices() {
		if fn.Kind == value.Nil {
			continue
		}
		args := f.callbackArgs(c, st, paramsOf(fn), ctx, h)
		targets = append(targets, func(st *state) []fork { return f.CallValue(c, st, fn, args) })
	}
	return f.FanOut(st, c.Place, targets)
}

func (f frame) callbackArgs(c *interp.Call, st *state, params []*program.Type, ctx, h *value.Value) (args []*value.Value) {
	for _, t := range params {
		arg := value.Top
		switch {
		case t.IsContext():
			arg = ctx
		case t.Kind == ir.Function:
			arg = value.OpaqueFunc
		case h != nil && t.RunsSQL():
			arg = f.newHandle(c, st, h, t)
		}
		args = append(args, arg)
	}
	return args
}

// paramsOf returns the parameters of a function value, if anything is known of it.
func paramsOf(fn *value.Value) []*program.Type {
	switch {
	case fn.IsClosure():
		return fn.Symbol.Params
	case fn.Set != nil && len(fn.Set.Funcs) > 0:
		return fn.Set.Funcs[0].Params
	}
	return nil
}

// goroutines runs each of a call's callbacks in a goroutine.
func (f frame) goroutines(c *call, st *state) []fork {
	for _, fn := range c.functions() {
		f.Spawn(c.Call, st, []*value.Value{fn}, func(async *interp.Call, st *state) []fork {
			return f.callBack(async, st, fn, value.Top, nil)
		})
	}
	return only(st)
}

// spent is a sync.Once that has run. Unlike a constant, a box survives a join.
var spent = value.Boxed(value.TrueValue)

// once runs the callback of a sync.Once, unless some path here has. A lazy
// accessor would otherwise make another object at every call.
func (f frame) once(c *call, st *state) []fork {
	p, fn := c.args[0], c.args[1]
	if p.Kind == value.Pointer && p.Addr == 0 {
		if f.IsLoaded(st, p) {
			return only(st)
		}
		f.MarkLoaded(st, p)
	}
	if !p.IsCellPointer() || !f.Traces() {
		return f.unlisted(c, st)
	}
	before := st.Target(p).Or(value.ZeroRecord)
	if before.May(func(v *value.Value) bool { return v.Kind == value.Box }) {
		return only(st)
	}
	f.Store(st, p, spent)
	if value.Same(before, value.ZeroRecord) {
		return f.CallValue(c.Call, st, fn, nil)
	}
	return f.repeat(c.Call, st, fn, value.Top, nil)
}
