package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// Invoke calls an interface's method. iface is the receiver's static type, or nil.
func (f *Frame) Invoke(c *Call, st *State, method *program.Symbol, iface *program.Type, args []*value.Value) []Fork {
	if len(args) == 0 || c.hops > value.MaxNesting.Value() {
		return f.Unfollowed(c, st, args)
	}
	c = f.ApplyDirectives(c, st, method, args)
	var targets []Target
	for _, recv := range args[0].Choices() {
		args := withReceiver(recv, args)
		switch {
		case recv.IsNil() == value.True:
		case recv.Kind == value.Handle && (recv.Tag == nil || recv.Tag.Package == nil):
			targets = append(targets, func(st *State) []Fork { return f.library.CallOnHandle(f, c, st, method, args) })
		case recv.Tag != nil:
			targets = append(targets, func(st *State) []Fork { return f.callMethod(c, st, recv.Tag, method, args) })
		default:
			targets = append(targets, f.wiredMethods(c, st, method, iface, args)...)
		}
	}
	if len(targets) == 0 { // a nil that came from a guess is likelier than a crash
		return f.Unfollowed(c, st, args)
	}
	return f.FanOut(st, c.Place, targets)
}

func withReceiver(recv *value.Value, args []*value.Value) []*value.Value {
	return append([]*value.Value{recv}, args[1:]...)
}

// wiredMethods returns the targets of a receiver whose type is not known.
func (f *Frame) wiredMethods(c *Call, st *State, method *program.Symbol, iface *program.Type, args []*value.Value) (targets []Target) {
	intercepted := f.library.Intercept(f, c, method, args)
	if intercepted != nil {
		return []Target{intercepted}
	}
	recv := args[0]
	types := instantiated(f.candidates(c, st, recv, method, iface), method, args[1:])
	wired := *c
	wired.Candidates = max(c.Candidates, len(types))
	if recv.Has(value.Keyed) {
		wired.Among = len(types)
	}
	if wired.promoted == nil {
		wired.promoted = new([]promotion)
	}
	if len(types) == 0 {
		return []Target{func(st *State) []Fork { return f.library.CallUnimplemented(f, &wired, st, method, iface, args) }}
	}
	for _, t := range types {
		// A type that only passes the call on to an interface it embeds adds nothing
		// the second time, unless that is another object of it, which may wrap something else.
		if t.Method(method).Abstract {
			step := promotion{t, recv.Set}
			if slices.Contains(*wired.promoted, step) {
				continue
			}
			*wired.promoted = append(*wired.promoted, step)
		}
		targets = append(targets, func(st *State) []Fork { return f.callCandidate(&wired, st, t, method, args) })
	}
	return targets
}

// callCandidate calls a method as if the unknown receiver had a type.
func (f *Frame) callCandidate(c *Call, st *State, t *program.Type, method *program.Symbol, args []*value.Value) []Fork {
	set := args[0].Set
	recv := &value.Value{Flags: value.NotNil | args[0].Flags&value.Inherited}
	switch {
	case t.Role.Handle():
		recv.Set = set
		h := f.library.UnknownHandle(f, st, recv, t, true)
		return f.library.CallOnHandle(f, c, st, method, withReceiver(h, args))
	case t.HandleField() != nil:
		recv.Set = f.Wiring.Connections(set)
	case t.Kind == ir.Function:
		recv.Set = set
	}
	return f.callMethod(c, st, t, method, withReceiver(f.withWrapped(recv, set, t), args))
}

// candidates lists the types that the wiring allows and that can be in use.
func (f *Frame) candidates(c *Call, st *State, recv *value.Value, method *program.Symbol, iface *program.Type) []*program.Type {
	if recv.Set == nil {
		return nil
	}
	types := slices.Clone(f.implementers(recv.Set, method, iface))
	types = slices.DeleteFunc(types, func(t *program.Type) bool { return !f.admits(recv, t) })
	if len(types) < 2 {
		return types
	}
	real := slices.DeleteFunc(slices.Clone(types), (*program.Type).IsTestDouble)
	if 0 < len(real) && len(real) < len(types) {
		f.record(program.TestDouble, st, c.Place)
		types = real
	}
	return f.withoutRivals(c, st, types)
}

// admits reports whether an unknown receiver can have a type, given its connections.
func (f *Frame) admits(recv *value.Value, t *program.Type) bool {
	inTx, hasPools := recv.Set.Has(wiring.InTx), len(recv.Set.Pools) > 0
	switch {
	case t.IsTx():
		return inTx || !hasPools
	case t.IsPool():
		return !inTx || hasPools && !recv.Has(value.Given)
	}
	return f.policy.traces || t.Role.Handle()
}

// instantiated drops the types that implement a generic interface for other type
// arguments. If an argument's type is unknown and they disagree on it, it drops all that name one.
func instantiated(types []*program.Type, method *program.Symbol, args []*value.Value) []*program.Type {
	for i, formal := range method.Params {
		if formal.Kind != ir.Param || i >= len(args) {
			continue
		}
		param := func(t *program.Type) *program.Type { return t.Method(method).Params[i] }
		concrete := func(t *program.Type) bool { return !param(t).Generic && param(t).Kind != ir.Interface }
		want := args[i].Tag
		differs := func(t *program.Type) bool { return concrete(t) && param(t) != want }
		first := slices.IndexFunc(types, concrete)
		if want == nil && first >= 0 {
			want = param(types[first])
			if slices.ContainsFunc(types, differs) {
				want = nil
			}
		}
		types = slices.DeleteFunc(types, differs)
	}
	return types
}

type dispatchKey struct {
	set    *wiring.Set
	method *program.Symbol
	iface  *program.Type
}

func (m *Machine) implementers(set *wiring.Set, method *program.Symbol, iface *program.Type) []*program.Type {
	key := dispatchKey{set, method, iface}
	types, ok := m.dispatch[key]
	if !ok {
		types = slices.DeleteFunc(slices.Clone(set.Types), func(t *program.Type) bool {
			return t.Method(method) == nil || iface != nil && !t.Implements(iface)
		})
		m.dispatch[key] = types
	}
	return types
}

// callMethod calls the method of a concrete type.
func (f *Frame) callMethod(c *Call, st *State, t *program.Type, method *program.Symbol, args []*value.Value) []Fork {
	m := t.Method(method)
	if m == nil { // the type's methods were not recorded
		return f.library.Call(f, c, st, method, method, args)
	}
	via := *c
	via.hops++
	if f.Wiring.IsBackend(t.Package) {
		via.backend = t.Package
	}
	args = withReceiver(f.receiverOf(st, args[0], t, m), args)
	if !m.Followed() && !m.Abstract && !m.Listed() {
		return f.library.Call(f, &via, st, m.Symbol, method, args) // the interface's row stands for its implementations
	}
	return f.callSymbol(&via, st, m.Symbol, args)
}

// receiverOf goes from v, of type t, through the fields that a method is promoted from.
func (f *Frame) receiverOf(st *State, v *value.Value, t *program.Type, m *program.Method) *value.Value {
	recv, isPointer := v.Tagged(nil), t.Kind == ir.Pointer
	for _, slot := range m.Path {
		switch {
		case !isPointer:
			recv = f.fieldOf(st, recv, slot)
		case slot.Type.Kind == ir.Struct:
			recv = f.fieldAddr(st, recv, slot)
			continue
		default:
			recv = f.Load(st, f.fieldAddr(st, recv, slot), slot.Type)
		}
		isPointer = slot.Type.Kind == ir.Pointer
		recv = recv.Each(func(v *value.Value) *value.Value { return f.Fill(st, v, slot.Type, f.Wiring.In(slot)) })
	}
	if isPointer && !m.Pointer {
		return f.Load(st, recv, nil)
	}
	return recv
}
