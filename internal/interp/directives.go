package interp

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// ApplyDirectives emits the events that a callee's directives and the settings
// declare, and returns the call with its marks. Those of an interface's method
// come before those of its implementation, and win.
func (f *Frame) ApplyDirectives(c *Call, st *State, sym *program.Symbol, args []*value.Value) *Call {
	if sym.Writes {
		e := declaredWrite(c, st, sym, args)
		e.Kind, e.Verdict = trace.Statement, sqlclass.Verdict{Effect: sqlclass.Write, What: sym.Short()}
		f.Emit(st, e)
	}
	marks := sym.Marks &^ c.Marks
	if c.Marks&(ir.Slow|ir.Fast) != 0 {
		marks &^= ir.Slow | ir.Fast
	}
	if marks == 0 {
		return c
	}
	if marks&ir.Slow != 0 {
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Slow, Symbol: sym, Delay: trace.MarkedSlow})
	}
	if marks&ir.ReadWrite != 0 {
		f.Emit(st, declaredWrite(c, st, sym, args))
	}
	marked := *c
	marked.Marks |= marks
	return &marked
}

// declaredWrite describes a call of a writer by the transactions and replicas among its arguments.
func declaredWrite(c *Call, st *State, sym *program.Symbol, args []*value.Value) trace.Event {
	e := trace.Event{Place: c.Place, Kind: trace.Declared, Symbol: sym}
	st.VisitAll(args, func(v *value.Value, _ addr) bool {
		if v.Kind == value.Handle && st.IsOpen(v.Addr) {
			e.On = append(e.On, st.Uses(v.Addr)...)
		}
		if v.Has(value.Replica) && v.Kind != value.Record {
			e.Taints |= trace.Replica
		}
		e.Given = e.Given || v.Has(value.Given)
		return !v.IsClosure()
	})
	return e
}
