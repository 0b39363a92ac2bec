package interp

import (
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// A Library gives a meaning to the code that the machine does not run, and to the
// handles that such code makes. Package effects implements it from the tables.
//
// The arguments of a call start with its receiver.
type Library interface {
	// Call calls a function that has no body, or whose row stands in for that. The
	// row is that of the symbol rowOf, which may be an interface's method.
	Call(f *Frame, c *Call, st *State, sym, rowOf *program.Symbol, args []*value.Value) []Fork
	// CallOnHandle calls an interface's method on a handle.
	CallOnHandle(f *Frame, c *Call, st *State, method *program.Symbol, args []*value.Value) []Fork
	// CallUnimplemented calls an interface's method that nothing is known to implement.
	CallUnimplemented(f *Frame, c *Call, st *State, method *program.Symbol, iface *program.Type, args []*value.Value) []Fork
	// CallFunc calls a function value that is a handle, or of which nothing is known.
	CallFunc(f *Frame, c *Call, st *State, fn *value.Value, args []*value.Value) []Fork
	// Wrap returns what a function with the role of a middleware makes of next.
	Wrap(layer, next *value.Value) *value.Value
	// Intercept returns what a method of an unknown receiver does whichever type
	// implements it, or nil if the implementations are to be run.
	Intercept(f *Frame, c *Call, method *program.Symbol, args []*value.Value) Target

	// RootInput returns a root's parameter of type t, which the wiring says has some
	// connections. Any cell that it needs goes in st.
	RootInput(f *Frame, st *State, t *program.Type, connections *wiring.Set, inTx bool) *value.Value
	// UnknownHandle makes a handle of type t from a value that is not known.
	UnknownHandle(f *Frame, st *State, v *value.Value, t *program.Type, viaInterface bool) *value.Value
	// HandleField returns a field of the handle that base is or points to, or nil if there is no such handle.
	HandleField(f *Frame, st *State, base *value.Value, field *program.Slot) *value.Value
	// HandleHasType answers a type assertion on a handle.
	HandleHasType(st *State, h *value.Value, t *program.Type) value.Truth

	// Writes reports whether SQL text writes, in a package's dialect.
	Writes(sql string, pkg *program.Package) bool
}
