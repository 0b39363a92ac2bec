package value

import "slices"

var (
	// Background is the empty context.
	Background = Seal(Value{Kind: Context, Flags: NoTx, Elems: []*Value{NilValue}})
	// GivenContext is taken to have a transaction, and anything else that is asked of it.
	GivenContext = Seal(Value{Kind: Context, Flags: Partial | Given, Elems: []*Value{NilValue}})
)

// DerivedContext returns the context that a library makes from another, and binds nothing in.
func DerivedContext(ctx *Value) *Value {
	switch {
	case ctx.Kind == Context:
		return ctx
	case ctx.Tag != nil && ctx.Tag.Package != nil: // the program's own kind, which answers lookups itself
		return Seal(Value{Kind: Context, Elems: []*Value{ctx}})
	case ctx.Has(Given):
		return GivenContext
	}
	return Top
}

// PassedContext returns what comes back from unknown code that was given a context.
func PassedContext(ctx *Value) *Value {
	return ctx.Each(func(ctx *Value) *Value {
		ctx = DerivedContext(ctx)
		if ctx.Kind == Context {
			return ctx.With(Partial)
		}
		return ctx
	})
}

// IsContext reports whether v is a context that the interpreter has built.
func (v *Value) IsContext() bool { return v.Kind == Context }

// CustomParent returns the program's own context that a Context was derived from, or nil.
func (v *Value) CustomParent() *Value {
	if v.Elems[0].Kind == Nil {
		return nil
	}
	return v.Elems[0]
}

// Binding returns the index in Elems of the value whose key passes a test, or -1.
func (v *Value) Binding(isKey func(*Value) bool) int {
	if v.Kind == Context {
		for i := 1; i < len(v.Elems); i += 2 {
			if isKey(v.Elems[i]) {
				return i + 1
			}
		}
	}
	return -1
}

// WithBinding returns a context like v, in which key has another value. at is the
// result of Binding. If v is not a Context, the result may have other bindings too.
func (v *Value) WithBinding(at int, key, bound *Value) *Value {
	w := Value{Kind: Context, Flags: Partial, Elems: []*Value{NilValue}}
	if v.Kind == Context {
		w = *v
	}
	w.Elems = slices.Clone(w.Elems)
	if at >= 0 {
		w.Elems[at] = bound
	} else {
		w.Elems = append(w.Elems, key, bound)
	}
	return Seal(w)
}

// KeepBindings returns a context with only the bindings whose values pass a test.
func (v *Value) KeepBindings(keep func(*Value) bool) *Value {
	w := *v
	w.Elems = v.Elems[:1:1]
	for i := 1; i < len(v.Elems); i += 2 {
		if keep(v.Elems[i+1]) {
			w.Elems = append(w.Elems, v.Elems[i], v.Elems[i+1])
		} else {
			w.Flags |= Partial
		}
	}
	return Seal(w)
}

// plainContext reports whether a context has nothing in it that a statement could run on.
func (v *Value) plainContext() bool {
	connects := func(e *Value) bool { return e.Kind == Handle || e.Set.Connected() }
	return !v.Has(HasRefs|Given) && !slices.ContainsFunc(v.Elems, connects)
}
