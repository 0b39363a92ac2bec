package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// A field has one node for all the objects of its type, so a decorator that wraps a
// local store in one place and a remote one in another would seem to wrap both in both.
// For decorators, and for closures around a function, a second token therefore flows
// beside the type or the function. It says where that one was made, and around what.

// An object is the decorators or closures that one place makes.
type object struct {
	// One of typ and literal is set.
	typ     *program.Type
	literal *program.Func
	// parts is what it wraps. It is empty if that is not known.
	parts []part
	// maker is the function whose nodes the parts are, and depth the number of
	// constructors that it has come out of.
	maker *program.Func
	depth int
}

// A part is one value that goes into a field, or a captured variable, with an index.
type part struct {
	index int32
	from  node
}

// maxConstructors stops a recursive constructor from making objects for ever.
var maxConstructors = guess.NewLimit("constructor-depth", 4, guess.Causes,
	"Two decorators of one type are told apart through this many nested constructors. Past that, each seems to wrap what the other does.")

// wrapsField reports whether a field is where a decorator of type t keeps what it decorates.
func wrapsField(t *program.Type, field *program.Slot) bool {
	inner := field.Type
	if inner.Kind == ir.Interface {
		return len(inner.Methods) > 0 && t.Implements(inner)
	}
	return inner.Kind == ir.Function
}

func (w *Wiring) isDecorator(t *program.Type) bool {
	is, ok := w.decorators[t]
	if !ok {
		is = t.Package != nil && len(t.Methods) > 0 &&
			slices.ContainsFunc(t.Deref().Fields, func(field *program.Slot) bool { return wrapsField(t, field) })
		w.decorators[t] = is
	}
	return is
}

// tagObject adds the object for a value of type t that goes into an interface.
func (w *Wiring) tagObject(fn *program.Func, in *ir.Instr, t *program.Type) {
	if w.isDecorator(t) {
		o := &object{typ: t, maker: fn, parts: w.partsOf(fn, in.Args[0], t, 0)}
		w.put(w.reg(fn, in.Dst[0]), tokenInfo{object: o})
	}
}

// partsOf returns what fn puts in the struct that a register has or points to, or nil if it was made out of view.
func (w *Wiring) partsOf(fn *program.Func, r ir.Reg, t *program.Type, depth int) []part {
	def := definition(fn, r)
	switch {
	case def == nil || depth == maxConstructors.Value():
	case def.Op == ir.Alloc:
		return w.fieldStores(fn, r, t)
	case def.Op == ir.Load && fn.Type(r).Kind == ir.Struct:
		return w.partsOf(fn, def.Args[0], t, depth)
	case def.Op == ir.Call && fn.Package.Symbols[def.Aux].Followed():
		return w.partsFromCall(fn, def, slices.Index(def.Dst, r), t, depth)
	}
	return nil
}

func (w *Wiring) partsFromCall(fn *program.Func, call *ir.Instr, result int, t *program.Type, depth int) (parts []part) {
	callee := fn.Package.Symbols[call.Aux].Body
	for in := range callee.Instrs {
		if in.Op != ir.Return || callee.Const(in.Args[result]) != nil { // nil, beside an error
			continue
		}
		more := w.partsOf(callee, in.Args[result], t, depth+1)
		if more == nil {
			return nil
		}
		parts = append(parts, more...)
	}
	parts, _ = w.substitute(parts, callee, w.regList(fn, call.Args))
	return parts
}

// fieldStores returns what fn stores in the wrapping fields of a variable, or nil if it copies another struct there.
func (w *Wiring) fieldStores(fn *program.Func, variable ir.Reg, t *program.Type) (parts []part) {
	fields := map[ir.Reg]*program.Slot{}
	for in := range fn.Instrs {
		switch {
		case in.Op == ir.FieldAddr && in.Args[0] == variable && wrapsField(t, fn.Package.Slots[in.Aux]):
			fields[in.Dst[0]] = fn.Package.Slots[in.Aux]
		case in.Op == ir.Store && in.Args[0] == variable:
			return nil
		case in.Op == ir.Store && fields[in.Args[0]] != nil:
			parts = append(parts, part{fields[in.Args[0]].Index, w.reg(fn, in.Args[1])})
		}
	}
	return parts
}

// closureObject adds the object for a literal that a function makes around its own parameters.
func (w *Wiring) closureObject(fn *program.Func, in *ir.Instr, literal *program.Func) {
	o := &object{literal: literal, maker: fn}
	for i, variable := range in.Args {
		t := fn.Type(variable).Deref()
		if t.Kind != ir.Function && (t.Kind != ir.Interface || t.RunsSQL()) || !w.IsWired(t) {
			continue
		}
		param, ok := soleParameter(fn, variable)
		if ok && !assigns(literal, ir.Reg(i)) {
			o.parts = append(o.parts, part{int32(i), w.reg(fn, param)})
		}
	}
	if len(o.parts) > 0 && len(fn.Symbol.Results) > 0 {
		w.put(w.reg(fn, in.Dst[0]), tokenInfo{object: o})
	}
}

// soleParameter returns the parameter that a variable is the copy of, if fn stores nothing else there.
func soleParameter(fn *program.Func, variable ir.Reg) (param ir.Reg, ok bool) {
	for in := range fn.Instrs {
		if in.Op == ir.Store && in.Args[0] == variable {
			if ok || in.Args[1] < 0 || in.Args[1] >= ir.Reg(fn.Inputs) {
				return 0, false
			}
			param, ok = in.Args[1], true
		}
	}
	return param, ok
}

func assigns(fn *program.Func, variable ir.Reg) bool {
	for in := range fn.Instrs {
		if in.Op == ir.Store && in.Args[0] == variable {
			return true
		}
	}
	return false
}

// substitute returns parts with a call's arguments in place of its callee's parameters, and whether there was one.
func (w *Wiring) substitute(parts []part, callee *program.Func, args []node) (_ []part, found bool) {
	parts = slices.Clone(parts)
	for i, p := range parts {
		for k, arg := range args[:min(len(args), int(callee.Inputs-callee.Free))] {
			if p.from != none && p.from == w.reg(callee, ir.Reg(int(callee.Free)+k)) {
				parts[i].from, found = arg, true
			}
		}
	}
	return parts, found
}

// returnObjects passes the objects in a function's result to one call's. One that
// the function has made around its parameters becomes that call's own.
func (w *Wiring) returnObjects(site callSite, callee *program.Func, args []node, result, dst node) {
	w.watch(result, func(t tokenInfo) {
		o := t.object
		if o == nil {
			return
		}
		if o.maker == callee && o.depth < maxConstructors.Value() {
			parts, found := w.substitute(o.parts, callee, args)
			if found {
				o = &object{typ: o.typ, literal: o.literal, parts: parts, maker: site.fn, depth: o.depth + 1}
			}
		}
		w.put(dst, tokenInfo{object: o})
	})
}

// Wrapped returns what the decorators of a type in a set can have in a field. It is nil if that is not known.
func (w *Wiring) Wrapped(s *Set, t *program.Type, field *program.Slot) *Set {
	return w.inObjects(s, field.Index, func(o *object) bool { return o.typ == t })
}

// Captured returns what the closures of a literal in a set can have in a captured variable. It is nil if that is not known.
func (w *Wiring) Captured(s *Set, literal *program.Func, variable int32) *Set {
	return w.inObjects(s, variable, func(o *object) bool { return o.literal == literal })
}

func (w *Wiring) inObjects(s *Set, index int32, wanted func(*object) bool) (all *Set) {
	for _, o := range s.objects {
		if !wanted(o) {
			continue
		}
		known := false
		for _, p := range o.parts {
			if p.index == index {
				all, known = all.Union(w.setOf(p.from)), true
			}
		}
		if !known {
			return nil
		}
	}
	return all
}

// OpenedBy returns a callee's result as one call sees it. Inside a helper that opens a pool,
// there is one pool. The set of the call's own result, dst, has one for that call alone.
func (w *Wiring) OpenedBy(result, dst *Set) *Set {
	if result == nil || dst == nil || len(result.Pools) == 0 {
		return result
	}
	var own []token
	for _, p := range dst.Pools {
		if p.opened && slices.Contains(result.Pools, p.parent) {
			own = append(own, w.token(tokenInfo{pool: p}))
		}
	}
	if len(own) < len(result.Pools) {
		return result
	}
	return w.Reconnect(result, w.intern(own))
}
