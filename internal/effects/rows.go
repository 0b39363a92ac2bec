package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// query opens rows. It is assumed to succeed, unless a transaction is open that failure could leak.
func (f frame) query(c *call, st *state, h *value.Value) []fork {
	f.statement(c, st, h)
	t := c.handleResult()
	if t == nil {
		return only(st)
	}
	var failed []fork
	base := st.Base(h.Addr)
	if isHold(st, base, trace.Tx) && !st.HoldAt(base).Borrowed && c.usesError() {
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
func (f frame) next(st *state, rows *value.Value) []fork {
	// Rows that have ended may be on a further result set.
	if !isHold(st, rows.Addr, trace.Rows) || !st.IsOpen(rows.Addr) {
		return only(st)
	}
	done := f.Clone(st)
	f.End(done, rows.Addr)
	return append(only(st, value.TrueValue), only(done, value.FalseValue)...)
}

// drain reads rows to their end.
func (f frame) drain(c *call, st *state, rows *value.Value) []fork {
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
