package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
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
// beyond them is a graph of services or rows, and the wiring describes that well enough.
var (
	maxPlainDepth = guess.NewLimit("passed-depth", 2, guess.Blurs,
		"A callee is told about structs that have no transaction in them to this depth of nesting.")
	maxPlainCells = guess.NewLimit("passed-structs", 12, guess.Blurs,
		"One call tells its callee about this many structs that have no transaction in them.")
	maxCells = guess.NewLimit("passed-variables", 1024, guess.Blurs,
		"One call tells its callee about this many variables in all.")
)

// An exporter copies what crosses a call, numbering cells in the order it meets them.
type exporter struct {
	f      *Frame
	st     *State
	detail detail
	// callee is the function that arguments are exported for, if fields may be left out.
	callee *program.Func
	// returning is set when results are exported, and not arguments.
	returning bool
	// withheld is set when cell 0 is not passed.
	withheld bool

	from        []addr // the exporting frame's address for each number
	heap        []*value.Value
	projections map[addr]*value.Value // by number, the structs that were passed in part
	plain       int                   // cells so far that reach no hold
	dropped     []*value.Value        // what is passed as unknown, and so escapes

	taints             trace.Taints
	callbacks, carried []*program.Func
}

// noCells has no room to spare, so appending copies it.
var noCells = []addr{0}

func (f *Frame) newExporter(st *State, d detail) exporter {
	return exporter{f: f, st: st, detail: d, from: noCells, heap: []*value.Value{value.ZeroRecord}}
}

// CallbacksIn lists the program's functions that some function values are, or have captured.
func (f *Frame) CallbacksIn(st *State, fns []*value.Value) []*program.Func {
	x := f.newExporter(st, outline)
	for _, fn := range fns {
		x.value(fn, nil, 0)
	}
	return x.callbacks
}

// inputs exports the arguments of a call, and then cell 0 unless that is withheld.
func (x *exporter) inputs(fn *program.Func, args []*value.Value, withheld bool) []*value.Value {
	inputs := make([]*value.Value, len(args))
	if !x.f.policy.exact {
		x.callee = fn
	}
	for i, v := range args {
		r := ir.Reg(i)
		switch {
		case i >= int(fn.Inputs):
			inputs[i] = x.value(v, nil, 0)
		case x.f.relevance.Idle(fn, r):
			inputs[i] = value.Top
		default:
			inputs[i] = x.simplified(x.value(v, fn.Type(r), 0), fn, r)
		}
		if i == 0 && fn.IsMethod() {
			x.carried = nil // a receiver's functions are its dependencies
		}
	}
	x.withheld = withheld
	if !withheld {
		fields := x.elems(x.st.heap[0], nil, 0)
		x.heap[0] = fields
	}
	return inputs
}

// outcome exports a function's results, and those of the cells it was passed that it has changed.
func (x *exporter) outcome(results, passed []*value.Value) Outcome {
	x.returning = true
	for a := 1; a < len(passed); a++ {
		x.number(addr(a))
	}
	exported := make([]*value.Value, len(results))
	for i, v := range results {
		exported[i] = value.Top
		if !x.f.relevance.IdleResult(x.f.Func, i) {
			exported[i] = x.value(v, nil, 0)
		}
	}
	for a, before := range passed {
		cell := x.st.heap[a]
		switch {
		case cell == before:
			cell = nil
		case cell.Kind == value.Record: // the caller has it already, however large it is
			cell = x.elems(x.st.withoutTwins(cell), nil, 0)
		default:
			cell = x.value(cell, nil, 0)
		}
		x.heap[a] = cell
	}
	return Outcome{Results: exported, Cells: x.heap, loaded: x.st.loaded}
}

func (x *exporter) number(a addr) addr {
	x.from, x.heap = append(x.from, a), append(x.heap, nil)
	return addr(len(x.from) - 1)
}

// cell exports a cell of type t, and returns its number.
func (x *exporter) cell(a addr, t *program.Type, depth int) addr {
	known := slices.Index(x.from, a)
	if known >= 0 {
		return addr(known)
	}
	n := x.number(a)
	v := x.st.Cell(a).Or(value.Top)
	if v.Kind == value.Record {
		part := x.project(v, t)
		if part != v {
			if x.projections == nil {
				x.projections = map[addr]*value.Value{}
			}
			x.projections[n] = part
		}
		x.taints |= taintsOf(part)
		v = x.fields(x.st.withoutTwins(part), t, depth)
	} else {
		v = x.value(v, t, depth)
	}
	x.heap[n] = v
	return n
}

// value exports v, which is inside depth structs. t is its static type, or nil.
func (x *exporter) value(v *value.Value, t *program.Type, depth int) *value.Value {
	x.f.charge(1)
	if v.Tag != nil {
		t = v.Tag
	}
	x.taints |= taintsOf(v)
	v = x.st.withoutTwins(v)
	switch v.Kind {
	case value.Unknown:
		if !x.returning && depth > 0 && x.detail == outline && !v.Has(value.Given) {
			return v.Without(value.NotNil)
		}
		return v
	case value.Int, value.Text:
		return x.constant(v)
	case value.Sentinel:
		if x.detail == outline {
			return value.NonNil
		}
	case value.HoldCell:
		if !x.returning {
			v = asCalleeSees(v)
		}
	case value.Union:
		v = x.thinned(v)
	case value.List:
		if x.detail < full && !slices.ContainsFunc(v.Elems, isMoreThanData) {
			return &value.Value{Tag: v.Tag}
		}
	case value.Pointer:
		if !slices.Contains(x.from, v.Addr) && !x.keepsTarget(v, targetType(v, t), depth) {
			return x.drop(v)
		}
	case value.Record:
		return x.record(v, t, depth)
	case value.Closure:
		x.noteFunc(v.Symbol.Body, depth)
	case value.Context, value.Handle:
		return x.inFull(v)
	}
	return x.contents(v, t, depth)
}

// contents exports what is in v and what it points to.
func (x *exporter) contents(v *value.Value, t *program.Type, depth int) *value.Value {
	w := x.elems(v, t, depth)
	if v.Addr != 0 && w.Addr != 0 {
		return w.MovedTo(x.cell(v.Addr, targetType(v, t), depth))
	}
	return w
}

func (x *exporter) elems(v *value.Value, t *program.Type, depth int) *value.Value {
	i := -1
	return v.MapElems(func(e *value.Value) *value.Value {
		i++
		return x.value(e, elemType(v, t, i), depth)
	})
}

func taintsOf(v *value.Value) (taints trace.Taints) {
	if v.Has(value.Replica) || v.Set.ReadOnly() {
		taints |= trace.Replica
	}
	if v.Has(value.NoTx) {
		taints |= trace.NoTx
	}
	if v.Has(value.Opaque) {
		taints |= trace.Opaque
	}
	if v.IsContext() && v.Has(value.HasRefs) {
		taints |= trace.HoldInContext
	}
	return taints
}

func (x *exporter) constant(v *value.Value) *value.Value {
	named := v.Type != nil
	if x.detail == full || x.detail == options && named || v.IsSQL() || x.f.embedded.Selects(v.Text) {
		return v
	}
	return &value.Value{Tag: v.Tag}
}

// asCalleeSees returns a hold's cell without what matters only to its holder.
func asCalleeSees(cell *value.Value) *value.Value {
	h := cell.Hold
	info := trace.HoldInfo{Kind: h.Kind, Access: h.Access, Borrowed: h.Borrowed}
	return cell.WithHold(value.Hold{HoldInfo: info, Ended: h.Ended, Escaped: h.Escaped})
}

// isMoreThanData reports whether an element makes its list worth passing at any detail.
func isMoreThanData(e *value.Value) bool {
	isData := e.Kind == value.Unknown || e.Kind == value.Text
	return !isData || e.Has(value.Inherited)
}

// thinned drops the pointers from a union that has no hold in it and is too
// vague to decide anything: one with more than two choices, or an unknown one.
func (x *exporter) thinned(v *value.Value) *value.Value {
	isUnknown := func(v *value.Value) bool { return v.Kind == value.Unknown }
	vague := len(v.Elems) > 2 || v.May(isUnknown)
	if !vague || !v.Has(value.HasRefs) || x.f.ReachesHold(x.st, v) {
		return v
	}
	crowded := len(v.Elems) > value.MaxChoices.Value()
	return v.Each(func(v *value.Value) *value.Value {
		switch {
		case v.IsCellPointer():
			return x.drop(v)
		case v.IsClosure() && crowded: // such as middleware, wrapped in a loop
			x.dropped = append(x.dropped, v)
			return value.Top
		}
		return v
	})
}

// record exports a struct or an array that is not a cell of its own.
func (x *exporter) record(v *value.Value, t *program.Type, depth int) *value.Value {
	part := x.project(v, t)
	if !x.worthPassing(part, depth) && !x.f.ReachesHold(x.st, v) {
		return x.drop(v)
	}
	return x.fields(part, t, depth)
}

func (x *exporter) fields(v *value.Value, t *program.Type, depth int) *value.Value {
	before := len(x.carried)
	w := x.elems(v, t, depth+1)
	isPool := func(e *value.Value) bool { return e.RunsSQL() && e.Addr == 0 }
	if slices.ContainsFunc(v.Elems, isPool) {
		x.leaveDependencies(before)
	}
	return w
}

// inFull exports a context or a handle, whose keys and SQL matter at any detail.
func (x *exporter) inFull(v *value.Value) *value.Value {
	if v.IsContext() && x.detail < full {
		v = v.KeepBindings(func(bound *value.Value) bool { return bound.Kind == value.Handle || x.f.ReachesHold(x.st, bound) })
	}
	saved := x.detail
	x.detail = full
	v = x.contents(v, nil, 0)
	x.detail = saved
	return v
}

// noteFunc lists a function, which may be nil, as one that the callee is handed.
func (x *exporter) noteFunc(fn *program.Func, depth int) {
	switch {
	case fn == nil:
	case depth == 0:
		x.callbacks = append(x.callbacks, fn)
	default:
		x.carried = append(x.carried, fn)
	}
}

var serviceFuncs = guess.New("service-functions", guess.Blurs,
	"The named functions in a struct that has a pool are that service's dependencies. A finding below one stands at its call, and not inside it as for a callback.")

// leaveDependencies is for a struct with a pool, whose functions are x.carried[from:].
// It is a job if they are literals or were handed to the running function. Otherwise
// it is a service, and they are no more callbacks than its methods are.
func (x *exporter) leaveDependencies(from int) {
	if !serviceFuncs.On() {
		return
	}
	act := x.f.act
	kept := slices.DeleteFunc(x.carried[from:], func(fn *program.Func) bool {
		handed := slices.Contains(act.Callbacks, fn) || slices.Contains(act.Carried, fn)
		return fn.Parent == nil && !handed
	})
	x.carried = x.carried[:from+len(kept)]
}

// worthPassing reports whether a record is passed even if it reaches no hold.
func (x *exporter) worthPassing(v *value.Value, depth int) bool {
	switch {
	case x.f.policy.exact:
		return true
	case len(v.Elems) == 0 && v.Tag != nil: // such as a context's key
		return true
	case x.returning && depth == 0: // the caller may put a hold in it
		return true
	case depth >= maxPlainDepth.Value():
		return false
	case slices.ContainsFunc(v.Elems, isFunc): // the wiring would offer every function that any such struct has
		return true
	case x.detail == outline:
		return false
	}
	// Once parts of it are unknown, it is worth passing only for what is left.
	return !v.Has(value.Partial) || slices.ContainsFunc(v.Elems, isKnown)
}

func isFunc(v *value.Value) bool { return v.IsClosure() || v.Has(value.Opaque) }

// isKnown reports whether a field says something that the wiring does not.
func isKnown(v *value.Value) bool {
	return v.Kind != value.Handle && (v.Kind != value.Unknown || v.Has(value.NotNil|value.Partial))
}

// targetType returns the type of the cell that p, of type t, points into. It is nil if that is not known.
func targetType(p *value.Value, t *program.Type) *program.Type {
	if t == nil || t.Kind != ir.Pointer || p.Kind != value.Pointer || len(p.Path) > 0 {
		return nil
	}
	return t.Elem
}

// keepsTarget reports whether the cell that p points to, of type t, is passed.
func (x *exporter) keepsTarget(p *value.Value, t *program.Type, depth int) bool {
	cell := x.st.Cell(p.Addr).Or(value.Top)
	switch {
	case len(x.from) >= maxCells.Value():
		return false
	case value.Same(cell, value.UnknownMap):
		return false
	case cell.Kind != value.Record || x.f.ReachesHold(x.st, p):
		return true
	}
	x.plain++
	hasRoom := x.plain <= maxPlainCells.Value() || x.f.policy.exact
	return hasRoom && x.worthPassing(x.project(cell, t), depth)
}

// drop returns an unknown value to stand for a struct, or a pointer to one. It
// keeps the connection of a struct that has just one.
func (x *exporter) drop(v *value.Value) *value.Value {
	x.dropped = append(x.dropped, v)
	w := &value.Value{Flags: value.NotNil | v.Flags&value.Inherited, Tag: v.Tag}
	if v.Kind == value.Pointer {
		v = x.st.Cell(v.Addr).At(v.Path...).Or(value.Top)
	}
	w.Flags |= v.Flags & value.Inherited
	var handles []*value.Value
	for _, e := range v.Elems {
		if e.RunsSQL() {
			handles = append(handles, e)
		}
	}
	if len(handles) == 1 {
		w.Set = handles[0].Set
		w.Flags |= handles[0].Flags & value.Replica
	}
	return w
}

// simplified leaves out of an exported argument what the callee could work out
// for itself, so that the call can share an activation with others.
func (x *exporter) simplified(v *value.Value, fn *program.Func, r ir.Reg) *value.Value {
	t, w := fn.Type(r), x.f.Wiring
	isModel := t.Generic && x.f.Program.HasHooks(v.Tag)           // see tagModels
	if t.Kind != ir.Interface && t.Kind != ir.Param && !isModel { // it came through generic code
		v = v.Tagged(nil)
	}
	switch v.Kind {
	case value.Context:
		empty := len(v.Elems) == 1 && v.CustomParent() == nil && !v.Has(value.Given)
		if empty && !w.Does(fn, wiring.OpensScope) { // that it is empty matters only to a propagation mode
			return value.Top
		}
	case value.Unknown:
		oftenTested := t.Kind == ir.Function || t.IsError()
		if !oftenTested && !v.Has(value.Given) {
			v = v.Without(value.NotNil)
		}
	case value.Pointer:
		toPlainStruct := t.Kind == ir.Pointer && t.Elem.Kind == ir.Struct && !t.HasRole()
		if toPlainStruct && v.Addr == 0 && !v.Slot.Replica && !x.f.isRecord(x.st, v) {
			v = &value.Value{Flags: v.Flags, Set: w.In(v.Slot)}
		}
	}
	bare := v.Kind == value.Unknown && v.Flags == 0 && v.Tag == nil
	if bare && (v.Set == nil || v.Set == w.At(fn, r)) {
		return value.Top
	}
	return v
}
