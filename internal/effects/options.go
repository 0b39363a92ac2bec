package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// A request is what a call's options ask for.
type request struct {
	access trace.Access
	mode   model.Mode
	// unsure is set if an option that may be a mode is not known, and more if
	// one asks for more than access and mode.
	unsure, more bool
}

// bundle returns the result of a function that builds options: its arguments, each with its type.
func (c *call) bundle(t *program.Type) *value.Value {
	var parts []*value.Value
	if c.hasReceiver() {
		parts = append(parts, c.args[0])
	}
	for t, v := range c.params {
		if !t.HasOptions() {
			continue
		}
		if v.Tag == nil && t.Kind != ir.Interface {
			v = v.Tagged(t)
		}
		parts = append(parts, v)
	}
	return value.Seal(value.Value{Kind: value.List, Type: t, Elems: parts})
}

// options reads a call's options. The last to speak wins.
func (f frame) options(c *call, st *state) request {
	r := request{mode: c.op.Mode}
	if c.op.ReadOnly {
		r.access = trace.ReadOnly
	}
	for t, v := range c.params {
		if t.HasOptions() {
			f.readOption(st, &r, v, t)
		}
	}
	return r
}

// readOption adds v, whose declared type is t, to a request.
func (f frame) readOption(st *state, r *request, v *value.Value, t *program.Type) {
	if v.Tag != nil {
		t = v.Tag
	} else if v.Type != nil {
		t = v.Type
	}
	switch {
	case v.Kind == value.Nil:
	case v.IsWholeList():
		if v.Type != nil && len(v.Elems) == 0 { // a bundle of something else, such as a time-out
			r.more = true
		}
		if t.Kind == ir.Slice {
			t = t.Elem
		}
		for _, e := range v.Elems {
			f.readOption(st, r, e, t)
		}
	case t.Modes != nil && v.Kind == value.Int:
		r.mode = t.Modes[v.Int]
	case t.Flag != "":
		access, more := f.accessOf(st, v, t)
		r.access, r.more = access, r.more || more
		if t.ModeField != "" {
			f.readMode(st, r, v, t)
		}
	case t.Kind == ir.Slice && t.Elem.Flag != "":
		r.access, r.more = trace.Unsure, true
	case t.HasOptions():
		r.unsure, r.more = true, true
	}
}

// readMode reads the mode that an options struct of type t names.
func (f frame) readMode(st *state, r *request, options *value.Value, t *program.Type) {
	name, declared := f.fieldNamed(st, options, t, t.ModeField)
	if declared == nil { // no code sets it
		return
	}
	mode, ok := t.ModeNames[name.Text]
	if ok && name.Kind == value.Text {
		r.mode = mode
	} else {
		r.unsure = true
	}
}

// accessOf reads an options struct of type t, and reports whether it sets more than its flag.
func (f frame) accessOf(st *state, options *value.Value, t *program.Type) (access trace.Access, more bool) {
	flag := f.Program.Slot(t.Deref().Name + "." + t.Flag) // nil if no code sets it
	isOther := func(index int32) bool { return flag == nil || index != flag.Index }
	var readOnly value.Truth
	for _, v := range options.Choices() {
		if v.Kind == value.Nil {
			readOnly |= value.False
			continue
		}
		if t.Kind == ir.Pointer {
			v = f.Load(st, v, t.Elem)
		}
		known := v.Kind == value.Record && !v.Has(value.Partial)
		if !known || slices.ContainsFunc(v.Path, isOther) {
			more = true
		}
		readOnly |= asksReadOnly(v, flag, t.ReadOnly)
	}
	switch readOnly {
	case value.True:
		return trace.ReadOnly, more
	case value.False:
		return trace.ReadWrite, more
	}
	return trace.Unsure, more
}

// asksReadOnly compares a struct's flag, which may be nil, with the value that a table spells as want.
func asksReadOnly(options *value.Value, flag *program.Slot, want string) value.Truth {
	if flag == nil {
		return value.False
	}
	set := options.At(flag.Index).Or(value.ZeroOf(flag.Type))
	if flag.Type.Kind == ir.Bool {
		return set.Truth()
	}
	return value.Equal(set, value.TextOf(want))
}
