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

// This file calls the methods of models and columns that a library would. They are
// run for their events alone: what they do to memory is covered by havocking the
// model, and none has any business ending its caller's transaction.

// A hook is a method, with a receiver whose Tag is the type that has it.
type hook struct {
	method   *program.Method
	receiver *value.Value
}

// models returns a pointer to each model that a call is given or returns.
func (f frame) models(c *call, st *state) (models []*value.Value) {
	rest, _ := c.variadic()
	for _, v := range slices.Concat(c.args, rest) {
		for _, v := range v.Choices() {
			m := f.modelIn(st, v)
			if m != nil {
				models = append(models, m)
			}
		}
	}
	for i, t := range c.sym.Results { // as of gorm.G[T](db).Find
		if t.Generic && !isHandle(t) && i < len(c.Instr.Dst) && c.Instr.Dst[i] != ir.Blank {
			m := f.Program.Model(f.Func.Type(c.Instr.Dst[i]))
			if m != nil {
				models = append(models, value.NonNil.Tagged(m))
			}
		}
	}
	return models
}

// modelIn returns the model that v is, points to or has as elements, or nil.
func (f frame) modelIn(st *state, v *value.Value) *value.Value {
	if v.Tag == nil || v.Kind == value.Handle {
		return nil
	}
	t := f.Program.Model(v.Tag)
	switch {
	case t == nil && v.Tag.Generic && v.IsCellPointer(): // the address of a variable whose type is a parameter
		inner := f.Load(st, v, nil)
		if inner.Tag == nil || f.Program.Model(inner.Tag) == nil {
			return nil
		}
		return value.NonNil.Tagged(f.Program.Model(inner.Tag))
	case t == nil:
		return nil
	case t == v.Tag && v.IsCellPointer():
		v = f.Load(st, v, t.Elem)
	case t.Elem != v.Tag:
		v = value.Top
	}
	// A copy of its constants, since a hook often does nothing for an empty field.
	if v.Kind == value.Record && !v.Has(value.HasRefs) {
		return value.Boxed(v.Tagged(nil)).Tagged(t)
	}
	return value.NonNil.Tagged(t)
}

// withModel returns a handle with the model that a Derive gives it, if that has hooks.
func (f frame) withModel(c *call, st *state, h *value.Value) *value.Value {
	models := f.models(c, st)
	if len(models) == 0 || !f.Program.HasHooks(models[0].Tag) {
		return h.WithModel(nil)
	}
	return h.WithModel(models[0])
}

// runHooks runs the hooks and the columns' methods of a statement's models.
func (f frame) runHooks(c *call, st *state, h *value.Value) {
	spec := c.op.Hooks
	models := f.models(c, st)
	if h.Model() != nil {
		// An update's other arguments are only the values to assign.
		isOther := func(m *value.Value) bool { return m.Tag == h.Model().Tag }
		models = append(slices.DeleteFunc(models, isOther), h.Model().Choices()...)
	}
	var hooks []hook
	for _, m := range models {
		if m.Tag == nil {
			continue
		}
		isWrite := c.op.SQL != ""
		if isWrite && !strings.HasPrefix(c.op.SQL, "DELETE") {
			hooks = append(hooks, columnValuers(m.Tag)...)
		}
		if h.Traits()&model.SkipsHooks != 0 {
			continue
		}
		hooks = append(hooks, named(spec.Before, m)...)
		if !spec.AfterCommit || inTx(st, h) != value.True {
			hooks = append(hooks, named(spec.After, afterStatement(m, isWrite))...)
		}
	}
	if len(hooks) == 0 {
		return
	}
	st, h = f.Clone(st), h.WithoutSQL().WithTraits(h.Traits()&^model.Chained)
	if !f.beginsOwnTransaction(spec, st, h) {
		f.callHooks(c, st, hooks, h)
		return
	}
	info := holdOn(h, trace.Tx)
	info.HasOptions = true // the program did not ask for it, and so cannot be told that it is needless
	a := f.Begin(c.Call, st, info, h.Addr)
	f.callHooks(c, st, hooks, h.On(a))
	f.completing(c, st, a, value.Either)
	f.End(st, a)
}

// afterStatement returns a model as its After hooks see it: a read has filled it.
func afterStatement(m *value.Value, isWrite bool) *value.Value {
	if isWrite {
		return m
	}
	return value.NonNil.Tagged(m.Tag)
}

// beginsOwnTransaction reports whether a library begins a transaction around a statement and its hooks.
func (f frame) beginsOwnTransaction(spec *model.Hooks, st *state, h *value.Value) bool {
	if !spec.Transaction || h.Traits()&model.SkipsTransaction != 0 || inTx(st, h) == value.True {
		return false
	}
	if spec.Unless == "" {
		return true
	}
	// With part of the program in view, the rest may still set the field.
	return !f.Wiring.Partial && !f.lib.isSet(f.Program, spec.Unless)
}

// isSet reports whether any code gives a bool field, a "path.Type.Field", a value other than false.
func (l *Library) isSet(prog *program.Program, field string) bool {
	set, ok := l.setFields[field]
	if !ok {
		slot := prog.Slot(field)
		set = slot != nil && slices.ContainsFunc(prog.Funcs, func(fn *program.Func) bool { return sets(fn, slot) })
		l.setFields[field] = set
	}
	return set
}

func sets(fn *program.Func, slot *program.Slot) bool {
	var addresses []ir.Reg
	for in := range fn.Instrs {
		switch {
		case in.Op == ir.FieldAddr && fn.Package.Slots[in.Aux] == slot:
			addresses = append(addresses, in.Dst[0])
		case in.Op == ir.Store && slices.Contains(addresses, in.Args[0]):
			k := fn.Const(in.Args[1])
			if k == nil || value.Constant(fn.Package, k).Truth() != value.False {
				return true
			}
		}
	}
	return false
}

// named returns the hooks that a model has, of those listed.
func named(names string, m *value.Value) (hooks []hook) {
	for name := range strings.FieldsSeq(names) {
		method := m.Tag.Hook(name)
		if method != nil {
			hooks = append(hooks, hook{method, m})
		}
	}
	return hooks
}

// columnValuers returns the Value methods of the fields that the program uses in a model.
func columnValuers(t *program.Type) (hooks []hook) {
	for _, field := range t.Elem.Fields {
		if field.Type.Valuer() != nil {
			hooks = append(hooks, hook{field.Type.Valuer(), value.NonNil.Tagged(field.Type)})
		}
	}
	return hooks
}

// convert runs the Value or Scan methods, as method selects, of a call's variadic arguments.
func (f frame) convert(c *call, st *state, method func(*program.Type) *program.Method) {
	rest, _ := c.variadic()
	var hooks []hook
	for _, v := range rest {
		if v.Tag != nil && v.Kind != value.Nil && method(v.Tag) != nil {
			hooks = append(hooks, hook{method(v.Tag), v})
		}
	}
	f.callHooks(c, st, hooks, nil)
}

// callHooks runs each hook from a copy of st, and gives it h if it takes a handle.
func (f frame) callHooks(c *call, st *state, hooks []hook, h *value.Value) {
	callback := *c.Call
	callback.ByValue = true
	for _, k := range hooks {
		own := f.Clone(st)
		args := f.callbackArgs(c.Call, own, k.method.Params, c.context(), h)
		f.Invoke(&callback, own, k.method.Symbol, nil, append([]*value.Value{k.receiver}, args...))
	}
}
