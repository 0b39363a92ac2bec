package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// A libCall is a call of code outside the program.
type libCall struct {
	*call
	sym  *program.Symbol
	op   *model.Op
	args []*value // the receiver first
}

// params yields the arguments after the receiver, with their declared types.
func (c *libCall) params(yield func(*program.Type, *value) bool) {
	skip := len(c.args) - len(c.sym.Params)
	for i, t := range c.sym.Params {
		if skip+i >= 0 && !yield(t, c.args[skip+i]) {
			return
		}
	}
}

// param returns the first argument whose declared type passes a test, or nil.
func (c *libCall) param(test func(*program.Type) bool) *value {
	for t, v := range c.params {
		if test(t) {
			return v
		}
	}
	return nil
}

func (c *libCall) context() *value { return orElse(c.param((*program.Type).IsContext), anything) }

// functions returns the arguments that are functions, or lists of them.
func (c *libCall) functions() (fns []*value) {
	for t, v := range c.params {
		switch {
		case t.Kind == ir.Function || v.kind == closure:
			fns = append(fns, v)
		case v.kind == list:
			fns = append(fns, slices.DeleteFunc(slices.Clone(v.elems), func(e *value) bool { return e.kind != closure })...)
		}
	}
	return fns
}

// returning gives results in which the first whose type passes a test is v.
func (c *libCall) returning(v *value, test func(*program.Type) bool) []*value {
	results := make([]*value, len(c.sym.Results))
	if i := slices.IndexFunc(c.sym.Results, test); i >= 0 {
		results[i] = v
	}
	return results
}

// failing sets the error among results.
func (c *libCall) failing(results []*value, err *value) []*value {
	if i := slices.IndexFunc(c.sym.Results, (*program.Type).IsError); i >= 0 {
		if results == nil {
			results = make([]*value, len(c.sym.Results))
		}
		results[i] = err
	}
	return results
}

func only(st *state, results ...*value) []fork { return []fork{{st, results}} }

// library applies a row of the models.
func (f *frame) library(base *call, st *state, sym *program.Symbol, op *model.Op, args []*value) []fork {
	c := &libCall{base, sym, op, args}
	event := func(kind trace.Kinds) {
		f.emit(st, trace.Event{Place: c.place, Kind: kind, Symbol: sym, Row: op})
	}
	switch op.Kind {
	case model.Inert:
		return only(st)
	case model.Open, model.Dial, model.Derive, model.Begin, model.Transact, model.Acquire, model.Commit, model.Rollback, model.Complete, model.Release,
		model.Run, model.Query, model.Next, model.Drain, model.Listen, model.Text:
		return f.database(c, st)
	case model.Scope, model.Current, model.InScope, model.InReadOnlyScope, model.AfterCommit:
		return f.ambient(c, st)
	case model.Background, model.WithValue, model.Value, model.WithCancel:
		return f.contextCall(c, st)
	case model.Format, model.Concat, model.Join, model.Replace, model.Same:
		return only(st, c.returning(f.textCall(c), func(t *program.Type) bool { return t.Kind == ir.String })...)
	case model.Slow:
		if c.Marks&(ir.Slow|ir.Fast) == 0 {
			event(trace.Slow)
		}
	case model.Timer:
		return only(st, &value{flags: nonNil, set: f.wiring.Only(wiring.Timer)})
	case model.Emit:
		if forks := f.write(c, st); forks != nil {
			return forks
		}
	case model.Go:
		for _, fn := range c.functions() {
			f.spawn(c.call, st, []*value{fn}, func(async *call, st *state) []fork { return f.callBack(async, st, fn, anything, nil) })
		}
		return only(st)
	case model.Wait:
		event(trace.Wait)
		return only(st)
	case model.Lock:
		event(trace.Lock)
		return only(st)
	case model.Once:
		return f.once(c, st)
	case model.Call:
		return f.callValue(c.call, st, args[0], args[1:])
	case model.New:
		a := f.alloc(cellKey{in: c.in, variant: -1})
		st.setCell(a, openRecord)
		return only(st, &value{kind: pointer, addr: a, flags: refs})
	case model.Pass:
		return only(st, args[len(args)-1])
	case model.Exit:
		return nil
	case model.Fail:
		return only(st, something)
	case model.Wrap:
		return only(st, wrapped(c))
	case model.Get:
		return only(st, f.load(st, args[0], sym.Results[0]).each(func(v *value) *value { return atomicValue(v, sym.Results[0]) }))
	case model.Set:
		f.store(st, args[0], args[1])
		return only(st)
	case model.Contains:
		return only(st, args[0].each(func(list *value) *value { return contains(list, args[1]).value() }))
	case model.True:
		return only(st, yes)
	}
	return f.unlisted(c, st)
}

// atomicValue reads an atomic variable, which is a zero struct until it is set.
func atomicValue(v *value, t *program.Type) *value {
	switch {
	case v.kind != record:
		return v
	case v.has(open):
		return anything
	}
	return zeroOf(t)
}

func contains(slice, v *value) truth {
	if slice.kind != null && (slice.kind != list || slice.has(open)) {
		return either
	}
	found := isFalse
	for _, e := range slice.elems {
		switch compare(e, v, equal) {
		case isTrue:
			return isTrue
		case either:
			found = either
		}
	}
	return found
}

func wrapped(c *libCall) *value {
	var errs []*value
	for t, v := range c.params {
		if t.IsError() {
			errs = append(errs, v)
		} else if t.Kind == ir.Slice && t.Elem.IsError() && v.kind != null {
			if errs = append(errs, v.elems...); v.kind != list || v.has(open) {
				errs = append(errs, anything)
			}
		}
	}
	result := nothing
	for _, err := range errs {
		switch compare(err, nothing, equal) {
		case isFalse:
			return something
		case either:
			result = anything
		}
	}
	return result
}

// write handles an Emit. It returns nil unless the destination is a builder of text.
func (f *frame) write(c *libCall, st *state) []fork {
	if len(c.args) == 0 {
		return nil
	}
	if to := c.args[0]; to.tag != nil && to.tag.Role == model.Stmt && to.tag.Mutable {
		written := textOf(hole)
		if rest := (&libCall{c.call, c.sym, &model.Op{Kind: model.Concat}, c.args[1:]}); c.sym.Recv == "" {
			if c.op.Formats {
				rest.op.Kind = model.Format
			}
			written = f.textCall(rest)
		}
		h := orElse(f.directHandle(st, to), emptyHandle(to.tag))
		f.store(st, to, h.each(func(h *value) *value { return h.withText(concat(h.text(), written), h.suffix()) }).tagged(nil))
		return only(st)
	}
	if clientIn(c.args) {
		f.emit(st, trace.Event{Place: c.place, Kind: trace.Emit, Symbol: c.sym})
	}
	return nil
}

func clientIn(args []*value) bool {
	return slices.ContainsFunc(args, func(v *value) bool {
		return slices.ContainsFunc(v.choices(), func(v *value) bool { return v.set.Has(wiring.Client) })
	})
}
