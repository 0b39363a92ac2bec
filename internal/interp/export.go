package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// A detail says how much a call tells its callee about values that reach no hold.
// More detail prunes more paths; less lets more callers share an activation.
type detail uint8

const (
	// outline keeps functions, handles, SQL, booleans and nil.
	outline detail = iota
	// options also keeps small structs and constants of named types.
	options
	// full also keeps other constants.
	full
)

// Limits on the structs that reach no hold and are passed as they are. Anything
// larger is a service object or a row, and the wiring describes it well enough.
const (
	maxPlainFields = 6
	maxPlainDepth  = 2
	maxPlainCells  = 12
	// maxCells bounds all that one call passes.
	maxCells = 1024
)

// An exporter copies what crosses a call, numbering cells in the order it meets them.
type exporter struct {
	f      *frame
	st     *state
	detail detail
	// returning is set when results are exported, and not arguments.
	returning bool
	// withheld is set when cell 0 is not passed.
	withheld bool

	from    []addr // by number
	heap    []*value
	plain   int
	dropped []*value // pointers that are passed as unknown

	taints             trace.Taints
	callbacks, carried []*program.Func
}

// noCells has no room to spare, so appending copies it.
var noCells = []addr{0}

func (f *frame) newExporter(st *state, d detail) exporter {
	return exporter{f: f, st: st, detail: d, from: noCells, heap: []*value{zeroRecord}}
}

func (x *exporter) number(a addr) addr {
	x.from, x.heap = append(x.from, a), append(x.heap, nil)
	return addr(len(x.from) - 1)
}

func (x *exporter) cell(a addr, depth int) addr {
	if n := slices.Index(x.from, a); n >= 0 {
		return addr(n)
	}
	n := x.number(a)
	v := x.value(orElse(x.st.cell(a), anything), depth)
	x.heap[n] = v
	return n
}

// value exports v, which is inside depth structs.
func (x *exporter) value(v *value, depth int) *value {
	if v.has(replica) || v.set.ReadOnly() {
		x.taints |= trace.Replica
	}
	if v.has(noTx) {
		x.taints |= trace.NoTx
	}
	if v.has(opaque) {
		x.taints |= trace.Opaque
	}
	if v.kind == ctxValue && v.has(refs) {
		x.taints |= trace.HoldInContext
	}
	switch v = x.st.withoutTwins(v); v.kind {
	case unknown:
		if !x.returning && v.has(nonNil) && !v.has(given) && depth > 0 {
			return v.without(nonNil)
		}
		return v
	case held:
		if !x.returning { // the rest matters only to the holder
			h := hold{HoldInfo: trace.HoldInfo{Kind: v.hold.Kind, Access: v.hold.Access, Borrowed: v.hold.Borrowed}, ended: v.hold.ended, escaped: v.hold.escaped}
			v = v.withHold(h)
		}
	case union:
		if v.has(refs) && !x.f.reachesHold(x.st, v, false) && (len(v.elems) > 2 || v.elems[0].kind == unknown || v.elems[1].kind == unknown) {
			crowd := len(v.elems) > maxChoices
			v = v.each(func(v *value) *value {
				if v.kind == pointer && v.addr != 0 {
					return x.drop(v)
				}
				if v.kind == closure && crowd { // such as middleware, wrapped in a loop
					x.dropped = append(x.dropped, v)
					return anything
				}
				return v
			})
		}
	case list:
		if x.detail < full && !slices.ContainsFunc(v.elems, func(e *value) bool { return e.kind != unknown && e.kind != text || e.has(inherited) }) {
			return &value{tag: v.tag}
		}
	case integer, text:
		if x.detail == full || x.detail == options && v.typ != nil || v.kind == text && looksLikeSQL(v.s) {
			return v
		}
		return &value{tag: v.tag}
	case pointer:
		if !slices.Contains(x.from, v.addr) && !x.keeps(v, depth) {
			return x.drop(v)
		}
	case record:
		if !x.small(v, depth) && !x.f.reachesHold(x.st, v, false) {
			return x.drop(v)
		}
		if depth++; slices.ContainsFunc(v.elems, isPool) {
			defer x.leaveDependencies(len(x.carried))
		}
	case closure:
		if v.sym.Body != nil && depth == 0 {
			x.callbacks = append(x.callbacks, v.sym.Body)
		} else if v.sym.Body != nil {
			x.carried = append(x.carried, v.sym.Body)
		}
	case ctxValue, handle: // keys and SQL text matter at any detail
		if v.kind == ctxValue && x.detail < full {
			v = x.f.essentials(x.st, v)
		}
		saved := x.detail
		x.detail, depth = full, 0
		defer func() { x.detail = saved }()
	}
	w := v.withElems(func(e *value) *value { return x.value(e, depth) })
	if v.addr != 0 && w.addr != 0 {
		return w.movedTo(x.cell(v.addr, depth))
	}
	return w
}

func (v *value) movedTo(a addr) *value {
	if v.addr == a {
		return v
	}
	if int(v.addr) < len(firstPointers) && v == pointerTo(v.addr) {
		return pointerTo(a)
	}
	moved := *v
	moved.addr = a
	return &moved
}

func isPool(v *value) bool { return v.kind == handle && v.addr == 0 && v.typ.RunsSQL() }

// leaveDependencies is for a struct with a pool, whose functions are x.carried[from:].
// It is a job if they are literals or were handed to the running function. Otherwise
// it is a service, and they are no more callbacks than its methods are.
func (x *exporter) leaveDependencies(from int) {
	kept := slices.DeleteFunc(x.carried[from:], func(fn *program.Func) bool {
		return fn.Parent == nil && !slices.Contains(x.f.act.Callbacks, fn) && !slices.Contains(x.f.act.Carried, fn)
	})
	x.carried = x.carried[:from+len(kept)]
}

func (x *exporter) small(v *value, depth int) bool {
	if x.f.setup != nil || len(v.elems) == 0 && v.tag != nil {
		return true
	}
	if x.returning && depth == 0 { // the caller may put a hold in it
		return true
	}
	if depth >= maxPlainDepth || len(v.elems) > maxPlainFields {
		return false
	}
	if slices.ContainsFunc(v.elems, func(e *value) bool { return e.kind == closure || e.has(opaque) }) {
		return true // the wiring would offer every function that any such struct has
	}
	if x.detail == outline {
		return false
	}
	// Once parts of it are unknown, it is worth passing only for what is left.
	return !v.has(open) || slices.ContainsFunc(v.elems, func(e *value) bool {
		return e.kind == boolean || e.kind != handle && e.typ != nil || e.kind == text && looksLikeSQL(e.s)
	})
}

// keeps reports whether the cell that p points to is passed.
func (x *exporter) keeps(p *value, depth int) bool {
	cell := orElse(x.st.cell(p.addr), anything)
	switch {
	case len(x.from) >= maxCells:
		return false
	case cell.kind != record || x.f.reachesHold(x.st, p, false):
		return true
	}
	x.plain++
	return x.small(cell, depth) && (x.plain <= maxPlainCells || x.f.setup != nil)
}

// drop returns an unknown value to stand for a struct, or a pointer to one. It
// keeps the connection of a struct that has just one.
func (x *exporter) drop(v *value) *value {
	x.dropped = append(x.dropped, v)
	w := &value{flags: nonNil | v.flags&inherited, tag: v.tag}
	if v.kind == pointer {
		v = orElse(at(x.st.cell(v.addr), v.path), anything)
	}
	w.flags |= v.flags & inherited
	var handles []*value
	for _, e := range v.elems {
		if e.kind == handle && e.typ.RunsSQL() {
			handles = append(handles, e)
		}
	}
	if len(handles) == 1 {
		w.set, w.flags = handles[0].set, w.flags|handles[0].flags&replica
	}
	return w
}

// input exports an argument. What the callee could work out for itself is left
// out, so that the call can share an activation with others.
func (x *exporter) input(v *value, fn *program.Func, r ir.Reg) *value {
	if v = x.value(v, 0); r >= ir.Reg(fn.Inputs) {
		return v
	}
	t := fn.Type(r)
	if t.Kind != ir.Interface && t.Kind != ir.Param { // it came through generic code
		v = v.tagged(nil)
	}
	if v.kind == ctxValue && len(v.elems) == 1 && v.elems[0].kind == null && !v.has(given) && !x.f.wiring.Does(fn, wiring.OpensScope) {
		return anything // that it is empty matters only to a mode
	}
	if v.kind == unknown && !v.has(given) && t.Kind != ir.Function && !t.IsError() {
		v = v.without(nonNil)
	}
	if v.kind == pointer && v.addr == 0 && t.Kind == ir.Pointer && t.Elem.Kind == ir.Struct && t.Role == model.NoRole &&
		!v.slot.Replica && !x.f.isRecord(x.st, v) {
		v = &value{flags: v.flags, set: x.f.wiring.In(v.slot)}
	}
	if v.kind == unknown && v.flags == 0 && v.tag == nil && (v.set == nil || v.set == x.f.wiring.At(fn, r)) {
		return anything
	}
	return v
}

// renumber returns v with its addresses translated.
func renumber(v *value, to []addr) *value {
	if v == nil || !v.has(refs) {
		return v
	}
	w := v.withElems(func(e *value) *value { return renumber(e, to) })
	if v.addr != 0 && w.addr != 0 {
		return w.movedTo(to[v.addr])
	}
	return w
}
