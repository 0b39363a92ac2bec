package effects

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// This file has what the chained calls of ORMs and query builders need.

// derive applies a Derive. operand is nil if the call was given no handle.
func (f frame) derive(c *call, st *state, operand *value.Value) []fork {
	result := c.handleResult()
	if operand == nil {
		if result == nil || result.RunsSQL() && result.Role != model.Session {
			return f.unlisted(c, st)
		}
		operand = value.EmptyHandle(result)
	}
	derived := operand.Each(func(h *value.Value) *value.Value {
		if !c.op.Prepares {
			h = f.overBridge(c, st, h)
		}
		if result != nil && result.Role == model.Stmt {
			h = f.inContext(st, h, c.context())
			if c.op.Prepares && h.Type.RunsSQL() && operand.Kind != value.Union && !h.Set.Bridged() {
				f.Emit(st, use(c, st, trace.Prepare, h))
			}
		}
		return f.step(c, st, h, result)
	})
	for _, v := range c.args { // such as a model, which a later call fills
		f.havocData(st, v)
	}
	recv, t := f.mutableReceiver(c, st)
	if recv != nil && !c.op.Copies && (result == nil || result.Deref() == t.Deref()) {
		f.Store(st, recv, eachAs(derived, t))
		return f.applied(c, st, recv.Tagged(nil), t)
	}
	if result == nil {
		return only(st)
	}
	if changesChain(c, operand, derived) {
		f.Rebind(st, c.Instr.Args[0], derived)
	}
	forks := f.applied(c, st, f.newHandle(c.Call, st, derived, result), result)
	for i, t := range c.sym.Results { // such as a manager and its getter
		for _, k := range forks {
			if isHandle(t) && k.Results[i] == nil {
				k.Results[i] = f.newHandle(c.Call, k.State, derived, t)
			}
		}
	}
	return forks
}

// changesChain reports whether a call adds a clause to its receiver, as well as to its result.
func changesChain(c *call, before, after *value.Value) bool {
	if before.Kind != value.Handle || after.Kind != value.Handle || c.Instr.Op != ir.Call || !c.hasReceiver() {
		return false
	}
	return before.Traits()&model.Chained != 0 && !value.Same(before.Suffix(), after.Suffix())
}

// step returns a handle as a Derive leaves it.
func (f frame) step(c *call, st *state, h *value.Value, result *program.Type) *value.Value {
	for op := c.op; op != nil; op = op.Also {
		part := &call{c.Call, c.sym, op, c.args}
		if _, ok := f.selected(part, st); ok {
			h = h.WithSQL(f.compose(part, st, h)).WithTraits(h.Traits()&^op.Clears | op.Trait)
		}
	}
	if c.op.Parts {
		h = withParts(h, c.args[len(c.args)-1])
	}
	if c.op.Hooks != nil {
		h = f.withModel(c, st, h)
	}
	if result != nil && result.Role == model.Pool && !h.Pooled() {
		h = poolBehind(st, h)
	}
	return h.With(value.NotNil)
}

// withParts returns h with the text and the clauses of the builders in a list.
func withParts(h, parts *value.Value) *value.Value {
	if parts.Kind != value.List {
		return h
	}
	for _, part := range parts.Elems {
		if part.Kind != value.Handle {
			continue
		}
		sql := h.SQL()
		if part.SQL().IsSQL() {
			sql = part.SQL()
		}
		h = h.WithSQL(sql, value.Bounded(value.Concat(h.Suffix(), part.Suffix())))
	}
	return h
}

// poolBehind returns the pool that a transaction's handle came from.
func poolBehind(st *state, h *value.Value) *value.Value {
	pool := *h
	hold := st.HoldAt(st.Base(h.Addr))
	if hold != nil && pool.Set == nil {
		pool.Set = hold.Pool
	}
	pool.Addr, pool.Flags = 0, h.Flags&value.Replica
	return value.Seal(pool)
}

// applied passes a new handle of type t through the callbacks that take and return one.
func (f frame) applied(c *call, st *state, h *value.Value, t *program.Type) []fork {
	forks, one := only(st, h), []*program.Type{t}
	for _, fn := range c.functions() {
		if !fn.IsClosure() || !slices.Equal(fn.Symbol.Params, one) || !slices.Equal(fn.Symbol.Results, one) {
			continue
		}
		var next []fork
		for _, k := range forks {
			for _, after := range f.CallValue(c.Call, k.State, fn, k.Results) {
				next = append(next, only(after.State, withTextOf(k.Result(0), after.Result(0)))...)
			}
		}
		forks = f.MergeForks(next)
	}
	for i, k := range forks {
		forks[i].Results = c.returning(k.Result(0), isHandle)
	}
	return forks
}

// withTextOf returns h with the text of what a callback built, as a subquery lends its own.
func withTextOf(h, built *value.Value) *value.Value {
	built = built.Choices()[0]
	if built.Kind != value.Handle {
		return h
	}
	return h.Each(func(h *value.Value) *value.Value { return h.WithSQL(built.SQL(), built.Suffix()) })
}

// selected returns the argument that a row's With names, or its Field, and
// reports whether the row applies.
func (f frame) selected(c *call, st *state) (*value.Value, bool) {
	if c.op.With == "" {
		return value.Top, true
	}
	if c.op.Is != "" {
		return value.Top, c.hasConstant(c.op.With, c.op.Is)
	}
	v, t := c.argumentOf(c.op.With)
	if v == nil || c.op.Field == "" {
		return value.Top, v != nil
	}
	field, t := f.fieldNamed(st, v, t, c.op.Field)
	if t == nil {
		return field, false
	}
	return field, t.Kind != ir.Bool || field.Truth() == value.True
}

// fieldNamed returns a field of v, which has type t, and the field's type: nil if no code uses it.
func (f frame) fieldNamed(st *state, v *value.Value, t *program.Type, name string) (*value.Value, *program.Type) {
	slot := f.Program.Slot(t.Deref().Name + "." + name)
	if slot == nil {
		return value.Top, nil
	}
	if t.Kind == ir.Pointer {
		v = f.Load(st, v, t.Elem)
	}
	return v.At(slot.Index).Or(value.ZeroOf(slot.Type)), slot.Type
}

// fieldCallbacks returns the functions known to be in the fields that a Run's row lists.
func (f frame) fieldCallbacks(c *call, st *state) (fns []*value.Value) {
	if c.op.With == "" {
		return nil
	}
	v, t := c.argumentOf(c.op.With)
	if v == nil {
		return nil
	}
	for name := range strings.FieldsSeq(c.op.Field) {
		field, _ := f.fieldNamed(st, v, t, name)
		st.Visit(field, func(v *value.Value, _ addr) bool {
			if v.IsClosure() {
				fns = append(fns, v)
			}
			return v.Kind == value.List || v.Kind == value.Union
		})
	}
	return fns
}

// isModifier reports whether a callback is given a builder to add clauses to.
func isModifier(fn *value.Value) bool {
	return len(fn.Symbol.Params) == 1 && fn.Symbol.Params[0].Mutable
}

// modified returns h with the clauses that a Run's callbacks add to its statement.
func (f frame) modified(c *call, st *state, h *value.Value) *value.Value {
	for _, fn := range f.fieldCallbacks(c, st) {
		if !isModifier(fn) {
			continue
		}
		t, own := fn.Symbol.Params[0], f.Clone(st)
		builder := f.newHandle(c.Call, own, value.EmptyHandle(t), t)
		for _, k := range f.CallValue(c.Call, own, fn, []*value.Value{builder}) {
			built := f.directHandle(k.State, builder)
			if built != nil {
				h = h.WithSQL(h.SQL(), value.Bounded(value.Concat(h.Suffix(), built.Each((*value.Value).Suffix))))
			}
		}
	}
	return h
}
