package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// query opens rows. It is assumed to succeed, unless something is held that failure could leak.
func (f frame) query(c *call, st *state, h *value.Value) []fork {
	if h.Traits()&model.DryRun != 0 {
		return only(st)
	}
	h = f.onOwnConnection(c, st, h)
	f.statement(c, st, h)
	if h.Pooled() {
		h = f.routed(c, h, f.statementText(c, st, h).Choices()[0])
	}
	t := c.handleResult()
	if t == nil {
		return only(st)
	}
	var failed []fork
	isOwn := func(a addr) bool { return !st.HoldAt(a).Borrowed }
	if slices.ContainsFunc(f.OpenHolds(st), isOwn) && c.usesError() {
		failed = only(f.Clone(st), c.failure()...)
	}
	rows := h.On(f.openRows(c, st, h)).As(t).WithoutSQL()
	return append(only(st, c.success(rows)...), failed...)
}

func (f frame) openRows(c *call, st *state, h *value.Value) addr {
	parent := h.Addr
	if h.Pooled() {
		parent = 0
	}
	return f.Begin(f.withCallbacks(c, st), st, holdOn(h, trace.Rows), parent)
}

// next advances rows, and frees them when it returns false.
func (f frame) next(c *call, st *state, rows *value.Value) []fork {
	f.readAfterEnd(c, st, rows)
	for _, v := range c.params { // a row to fill
		f.havocData(st, v)
	}
	// Rows that have ended may be on a further result set.
	if !isHold(st, rows.Addr, trace.Rows) || !st.IsOpen(rows.Addr) {
		return only(st)
	}
	done := f.Clone(st)
	f.End(done, rows.Addr)
	return append(only(st, value.TrueValue), only(done, value.FalseValue)...)
}

// readAfterEnd emits a use of a transaction, if its end has closed the rows that a call reads.
func (f frame) readAfterEnd(c *call, st *state, rows *value.Value) {
	tx := st.Within(rows.Addr, trace.Tx)
	// Rows that are open were opened after the end, and that query is the finding.
	closed := isHold(st, rows.Addr, trace.Rows) && !st.IsOpen(rows.Addr)
	if closed && tx != 0 && !st.IsOpen(tx) {
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Statement, Symbol: c.sym, On: st.Uses(tx)})
	}
}

// scan fills the destinations of a call that reads one row.
func (f frame) scan(c *call, st *state) {
	f.convert(c, st, (*program.Type).Scanner)
	for _, v := range c.params {
		f.havocData(st, v)
	}
}

// check applies a call that frees its rows if it fails.
func (f frame) check(c *call, st *state, rows *value.Value) []fork {
	f.scan(c, st)
	if !c.usesError() || !isHold(st, rows.Addr, trace.Rows) || !st.IsOpen(rows.Addr) {
		return only(st)
	}
	failed := f.Clone(st)
	f.End(failed, rows.Addr)
	return append(only(st, c.withError(nil, value.NilValue)...), only(failed, c.failure()...)...)
}

// onOwnConnection gives a hold to a single connection that was opened out of view, so
// that what runs on it next is known to share it.
func (f frame) onOwnConnection(c *call, st *state, h *value.Value) *value.Value {
	if h.Type.Role != model.Conn || h.Addr != 0 || !h.Has(value.Untracked) || c.Instr.Op != ir.Call || f.Func.Type(c.Instr.Args[0]) != h.Type {
		return h
	}
	h = h.On(f.Begin(c.Call, st, trace.HoldInfo{Kind: trace.Conn, Borrowed: true}, 0))
	f.Rebind(st, c.Instr.Args[0], h)
	return h
}

// drain reads rows to their end.
func (f frame) drain(c *call, st *state, rows *value.Value) []fork {
	f.readAfterEnd(c, st, rows)
	forks := f.visitRows(c, st, nil)
	f.endRows(forks, rows.Addr)
	return forks
}

func (f frame) endRows(forks []fork, a addr) {
	for _, k := range forks {
		if isHold(k.State, a, trace.Rows) {
			f.End(k.State, a)
		}
	}
}

// visitRows lets a library fill its destinations and call its callbacks, which are given h if they take a handle.
func (f frame) visitRows(c *call, st *state, h *value.Value) []fork {
	fns := append(c.functions(), slices.DeleteFunc(f.fieldCallbacks(c, st), isModifier)...)
	for _, v := range c.args {
		if c.op.With == "" && !slices.Contains(fns, v) {
			f.havocData(st, v)
		}
	}
	forks := only(st)
	for _, fn := range fns {
		forks = f.Then(forks, func(st *state) []fork { return f.repeat(c.InLoop(), st, fn, c.context(), h) })
	}
	return forks
}

// havocData havocs an argument that a library may fill, such as a model. It leaves a handle alone.
func (f frame) havocData(st *state, v *value.Value) {
	if v.Has(value.HasRefs) && f.directHandle(st, v) == nil {
		f.Havoc(st, v)
	}
}
