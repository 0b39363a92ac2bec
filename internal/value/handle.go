package value

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A Hold is a transaction, open rows or a pooled connection, as it stands in one state.
type Hold struct {
	trace.HoldInfo
	// Origin is the call of a library that began it.
	Origin *ir.Instr
	Ended  bool
	// Escaped says that it went where the interpreter cannot follow, so that any
	// unknown handle or context may be it, and unknown code may end it.
	Escaped bool
	// Optional says that on some of the state's paths it never began.
	Optional bool
}

func (h Hold) join(other *Hold) Hold {
	h.Optional = h.Optional || other.Optional
	h.Escaped = h.Escaped || other.Escaped
	h.Pool = h.Pool.Union(other.Pool)
	return h
}

// NewHoldCell returns the cell of a hold that is part of another, unless parent is 0.
func NewHoldCell(info trace.HoldInfo, parent trace.Addr) *Value {
	return Seal(Value{Kind: HoldCell, Addr: parent, Hold: &Hold{HoldInfo: info}})
}

// WithHold returns a HoldCell like v, with its hold changed.
func (v *Value) WithHold(h Hold) *Value {
	return Seal(Value{Kind: HoldCell, Addr: v.Addr, Hold: &h})
}

// EmptyHandle returns a handle with no text, and nothing known of its connection.
func EmptyHandle(t *program.Type) *Value {
	return Seal(Value{Kind: Handle, Type: t, Flags: NotNil, Elems: []*Value{NoText, NoText}})
}

// SQL returns the statement that a handle has built so far.
func (v *Value) SQL() *Value { return v.Elems[0] }

// Suffix returns the clauses that a handle adds to whatever statement it runs.
func (v *Value) Suffix() *Value { return v.Elems[1] }

// WithSQL returns a handle like v, with other text.
func (v *Value) WithSQL(sql, suffix *Value) *Value {
	if v.Kind != Handle {
		return v
	}
	w := *v
	w.Elems = append([]*Value{sql, suffix}, v.Elems[2:]...)
	return Seal(w)
}

// WithoutSQL returns a handle like v, as it is once its statement has run.
func (v *Value) WithoutSQL() *Value { return v.WithSQL(NoText, NoText).WithModel(nil) }

// Model returns a pointer to the model whose hooks a handle's statement calls, or nil.
func (v *Value) Model() *Value {
	if v.Kind != Handle || len(v.Elems) < 3 {
		return nil
	}
	return v.Elems[2]
}

// WithModel returns a handle like v, with another model or with none.
func (v *Value) WithModel(m *Value) *Value {
	if v.Kind != Handle || m == v.Model() {
		return v
	}
	w := *v
	w.Elems = v.Elems[:2:2]
	if m != nil {
		w.Elems = append(w.Elems, m)
	}
	return Seal(w)
}

// Traits returns those of a handle.
func (v *Value) Traits() model.Trait { return model.Trait(v.Int) }

// WithTraits returns a handle like v, with other traits.
func (v *Value) WithTraits(traits model.Trait) *Value {
	if v.Kind != Handle || v.Traits() == traits {
		return v
	}
	w := *v
	w.Int = int64(traits)
	return &w
}

// On returns a handle like v, on a hold.
func (v *Value) On(a trace.Addr) *Value {
	w := *v
	w.Addr = a
	w.Flags = v.Flags&^(Untracked|Ambiguous|NoTx|Given) | NotNil
	if !v.Type.Mutable { // a mutable handle goes back to its pool when the hold ends
		w.Set = nil
	}
	return Seal(w)
}

// As returns a handle like v, of another type.
func (v *Value) As(t *program.Type) *Value {
	if v.Kind != Handle || !t.Role.Handle() {
		return v
	}
	if v.Type == t && v.Tag == nil {
		return v
	}
	w := *v
	w.Type, w.Tag = t, nil
	return &w
}

// Connected reports whether a handle says where statements run, as a bare builder does not.
func (v *Value) Connected() bool {
	return v.Addr != 0 || v.Has(Untracked) || v.Set.Connected() || v.Type.RunsSQL()
}

// Pooled reports whether a statement on a handle takes a connection from a pool.
func (v *Value) Pooled() bool {
	onHold := v.Addr != 0 && !v.Has(NoTx|Ambiguous)
	return !onHold && !v.Has(Untracked) && v.Connected()
}

// RunsSQL reports whether v is a pool, a connection or a transaction.
func (v *Value) RunsSQL() bool { return v.Kind == Handle && v.Type.RunsSQL() }
