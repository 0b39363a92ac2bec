package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

var noText = textOf("")

func (h *value) text() *value   { return h.elems[0] }
func (h *value) suffix() *value { return h.elems[1] }

func (h *value) withText(sql, suffix *value) *value {
	if h.kind != handle {
		return h
	}
	w := *h
	w.elems = []*value{sql, suffix}
	return seal(w)
}

// on returns a handle like h, on a hold.
func (h *value) on(a addr) *value {
	w := *h
	w.addr, w.flags = a, h.flags&^(foreign|ambiguous|noTx|given)|nonNil
	if !h.typ.Mutable { // that goes back to its pool
		w.set = nil
	}
	return seal(w)
}

// as returns a handle like h, of another type.
func (h *value) as(t *program.Type) *value {
	if h.kind != handle || !t.Role.Handle() || h.typ == t && h.tag == nil {
		return h
	}
	w := *h
	w.typ, w.tag = t, nil
	return &w
}

// connected reports whether a handle says where statements run, as a bare builder does not.
func (h *value) connected() bool {
	return h.addr != 0 || h.has(foreign) || h.set.Connected() || h.typ.RunsSQL()
}

// pooled reports whether a statement on the handle takes a connection from a pool.
func (h *value) pooled() bool {
	return (h.addr == 0 || h.has(noTx|ambiguous)) && !h.has(foreign) && h.connected()
}

func (st *state) inTx(h *value) truth {
	switch {
	case h.has(ambiguous):
		return either
	case h.has(noTx):
		return isFalse
	case h.has(foreign):
		return certainly(h.typ.Role != model.Conn)
	}
	return certainly(st.within(h.addr, func(h *hold) bool { return h.Kind == trace.Tx || h.Kind == trace.Part }) != 0)
}

func emptyHandle(t *program.Type) *value {
	return seal(value{kind: handle, typ: t, flags: nonNil, elems: []*value{noText, noText}})
}

// fill completes an unknown value of static type t from the wiring.
func (f *frame) fill(st *state, v *value, t *program.Type, set *wiring.Set) *value {
	if v.kind != unknown {
		return v
	}
	if set != nil && v.set != set && (v.set == nil || v.set == f.wiring.Connections(v.set) && v.tag == nil && t.Kind == ir.Interface) {
		w := *v
		if w.set = set; v.set != nil {
			w.set = f.wiring.Reconnect(set, v.set)
		}
		v = &w
	}
	if !t.Role.Handle() || v.tag != nil {
		return v
	}
	if t.Kind == ir.Interface && v.set != nil && slices.ContainsFunc(v.set.Types, func(t *program.Type) bool { return t.Package != nil && !t.Mock() }) {
		return v // the program implements it too
	}
	return f.unknownHandle(st, v, t, false)
}

// unknownHandle makes a handle of type t from what the wiring allows. Memory
// that the interpreter never saw a hold go into cannot have that hold, so unless
// one escaped, a handle that is sometimes a pool is a pool here.
func (f *frame) unknownHandle(st *state, v *value, t *program.Type, viaInterface bool) *value {
	set := f.wiring.Connections(v.set)
	h := value{kind: handle, typ: t, set: set, flags: v.flags & (nonNil | replica | given), elems: []*value{noText, noText}}
	if t.Role == model.Stmt {
		h.elems[0] = textOf(hole)
	}
	fixed := t.Role == model.Pool || t.Role == model.Ambient
	inTx, pools := set.Has(wiring.InTx), set != nil && len(set.Pools) > 0
	inTx = inTx || v.set != nil && slices.ContainsFunc(v.set.Types, hasTxField)
	switch lost := v.has(given) || f.escaped(st); {
	case t.Role == model.Tx || t.Role == model.Conn || t.Role == model.Rows:
		if h.flags |= foreign; lost {
			h.flags |= nonNil
		}
	case fixed && !viaInterface: // code that tests a pool for nil has one, in practice
		if h.flags &^= given; !lost {
			h.flags |= nonNil
		}
	case !fixed && inTx && !pools, lost && (inTx || !pools && !fixed):
		h.flags |= foreign
	case inTx:
		h.flags |= ambiguous
	}
	if set.ReadOnly() {
		h.flags |= replica
	}
	if pools && !slices.ContainsFunc(set.Pools, func(p *wiring.Pool) bool { return !p.Dedicated }) {
		h.flags |= foreign
	}
	if h.has(foreign) {
		h.set = nil
	}
	return seal(h)
}

// handleField returns a field of a library's handle. One that is a handle too is the same one.
func (f *frame) handleField(st *state, h *value, slot *program.Slot) *value {
	switch {
	case h.has(begun) && slot.Type.IsError():
		return nothing
	case h.kind != handle || !slot.Type.RunsSQL() && slot.Type.Role != slot.Owner.Role:
		return anything
	case slot.Type.Role != model.Tx || h.typ.Role == model.Tx:
		return h.as(slot.Type).tagged(nil)
	}
	if st.inTx(h) == isTrue {
		return h.as(slot.Type).with(nonNil)
	}
	return nothing
}

// directHandle returns the handles that v is or points to, or nil.
func (f *frame) directHandle(st *state, v *value) *value {
	var found []*value
	for _, v := range v.choices() {
		if v.kind == box || v.kind == pointer && (v.addr != 0 || v.slot.Type.Role.Handle()) {
			p := v
			if v = f.load(st, p, nil); p.slot != nil {
				v = f.fill(st, v, p.slot.Type, f.wiring.In(p.slot))
			}
		}
		for _, v := range v.choices() {
			if v.kind == handle {
				found = append(found, v)
			}
		}
	}
	return joinAll(found)
}

// handleIn also looks inside structs, and prefers a handle on a hold. t is v's declared type.
func (f *frame) handleIn(st *state, v *value, t *program.Type) *value {
	if h := f.directHandle(st, v); h != nil {
		return h
	}
	if v.kind == ctxValue || t != nil && (t.Kind == ir.Slice || t.Kind == ir.Function || t.Kind == ir.Param || t.Name == "interface{}") {
		return nil
	}
	var best *value
	st.visit(v, new([]addr), func(v *value, _ addr) bool {
		if v.kind == handle && v.typ.RunsSQL() && (best == nil || best.addr == 0 && v.addr != 0) {
			best = v
		}
		return v.kind == pointer || v.kind == record || v.kind == union || v.kind == box
	})
	if best == nil && v.kind == unknown && t != nil && (v.set.Connected() || t.RunsSQL()) {
		return f.unknownHandle(st, v, t, true)
	}
	return best
}

// operand returns the handle that a library call works on, or nil. It has the
// text of whichever argument has some, and the connection of the last that has one.
func (f *frame) operand(c *libCall, st *state) *value {
	var conn, stmt *value
	skip := len(c.args) - len(c.sym.Params)
	for i, v := range c.args {
		var t *program.Type
		if i >= skip {
			t = c.sym.Params[i-skip]
		} else if c.in.Op == ir.Call && i < len(c.in.Args) {
			t = f.fn.Type(c.in.Args[i])
		}
		if t != nil && t.Kind <= ir.String && !t.Role.Handle() || t.IsContext() {
			continue
		}
		h := f.handleIn(st, v, t)
		if h == nil && t != nil && t.Role.Handle() && v.kind != null {
			h = emptyHandle(t) // a zero value, such as a new batch
		}
		if h == nil {
			continue
		}
		first := h.choices()[0]
		subquery := first.typ.Role == model.Stmt || first.typ.Role == model.Rows && c.op.Kind == model.Run || t != nil && t.Name == "interface{}"
		if conn == nil || first.connected() && (!subquery || !conn.choices()[0].connected()) {
			conn = h
		}
		if hasText := !same(first.text(), noText) || !same(first.suffix(), noText); stmt == nil && hasText {
			stmt = h
		}
	}
	if conn == nil || stmt == nil || stmt == conn {
		return conn
	}
	return conn.each(func(h *value) *value {
		return stmt.each(func(s *value) *value { return h.withText(s.text(), s.suffix()) })
	})
}

// callHandle calls an interface's method on a library's handle.
func (f *frame) callHandle(c *call, st *state, method *program.Symbol, args []*value) []fork {
	t := args[0].typ
	if args[0].tag != nil {
		t = args[0].tag
	}
	sym, called := method, c
	if m := t.Method(method); m != nil && m.Symbol != method {
		sym, called = m.Symbol, f.marked(c, st, m.Symbol, args)
	}
	key := methodKey{t, method}
	op, ok := f.handleOps[key]
	if !ok {
		// The most specific row wins: the type's, the embedded type's, the interface's.
		rows := []model.Op{method.OpOn(t), *sym.Op, *method.Op}
		if t.Kind == ir.Interface {
			rows = append(rows, method.OpByShape())
		}
		for _, row := range rows {
			if op.Kind == model.Unlisted || op == (model.Op{Kind: model.Derive, Prepares: op.Prepares}) && row.Kind != model.Unlisted {
				op = row
			}
		}
		f.handleOps[key] = op
	}
	return f.library(called, st, sym, &op, args)
}

type methodKey struct {
	typ    *program.Type
	method *program.Symbol
}

// usage describes a call that the program or its settings declare a writer,
// by the transactions and replicas among its arguments.
func (f *frame) usage(st *state, args []*value) (e trace.Event) {
	var seen []addr
	for _, v := range args {
		st.visit(v, &seen, func(v *value, _ addr) bool {
			if v.kind == handle && st.isOpen(v.addr) {
				e.On = append(e.On, st.uses(v.addr)...)
			}
			if v.has(replica) && v.kind != record {
				e.Taints |= trace.Replica
			}
			e.Given = e.Given || v.has(given)
			return v.kind != closure
		})
	}
	return e
}
