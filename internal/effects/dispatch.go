package effects

import (
	"path"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// This file finds the row for a call through an interface or a function value.

// CallOnHandle implements [interp.Library].
func (l *Library) CallOnHandle(f *interp.Frame, c *interp.Call, st *state, method *program.Symbol, args []*value.Value) []fork {
	t := args[0].Type
	if args[0].Tag != nil {
		t = args[0].Tag
	}
	sym := method
	m := t.Method(method)
	if m != nil && m.Symbol != method {
		sym, c = m.Symbol, f.ApplyDirectives(c, st, m.Symbol, args)
	}
	return frame{f, l}.apply(&call{c, sym, l.handleRow(t, sym, method), args}, st)
}

type methodKey struct {
	typ    *program.Type
	method *program.Symbol
}

// handleRow returns the row of an interface's method, which sym implements for a handle of type t.
func (l *Library) handleRow(t *program.Type, sym, method *program.Symbol) *model.Op {
	key := methodKey{t, method}
	if op, ok := l.handleRows[key]; ok {
		return op
	}
	// The most specific row wins: the type's, the embedded type's, the interface's.
	rows := []model.Op{method.OpOn(t), *sym.Op, *method.Op}
	if t.Kind == ir.Interface {
		rows = append(rows, method.OpByShape())
	}
	var op model.Op
	for _, row := range rows {
		implied := op == model.Op{Kind: model.Derive, Prepares: op.Prepares} // no table lists it
		if op.Kind == model.Unlisted || implied && row.Kind != model.Unlisted {
			op = row
		}
	}
	l.handleRows[key] = &op
	return &op
}

var commitEndsEscaped = guess.New("commit-ends-escaped", guess.Hides,
	"A method named Commit or Rollback, of an interface that nothing is known to implement, ends any transaction that has gone out of view.")

// CallUnimplemented implements [interp.Library].
func (l *Library) CallUnimplemented(f *interp.Frame, c *interp.Call, st *state, method *program.Symbol, iface *program.Type, args []*value.Value) []fork {
	if iface != nil && iface.RunsSQL() && !iface.HasRole() { // the program's own interface over pools and transactions
		op := method.OpByShape()
		if op.Kind != model.Unlisted {
			h := l.UnknownHandle(f, st, args[0], iface, true)
			return frame{f, l}.apply(&call{c, method, &op, append([]*value.Value{h}, args[1:]...)}, st)
		}
	}
	namedAsEnd := method.Name == "Commit" || method.Name == "Rollback"
	if namedAsEnd && f.AnyEscaped(st) && f.Assume(commitEndsEscaped, st, c.Place) {
		f.EndEscaped(st)
	}
	if !method.Listed() && iface != nil && iface.Package != nil {
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Unfollowed, Symbol: method})
	}
	return l.Call(f, c, st, method, method, args)
}

var sendWrites = guess.New("send-writes", guess.Causes,
	"A method whose name begins with Send writes to the client, if its receiver is a stream to one.")

var emitRow = &model.Op{Kind: model.Emit}

// Intercept implements [interp.Library].
func (l *Library) Intercept(f *interp.Frame, c *interp.Call, method *program.Symbol, args []*value.Value) interp.Target {
	if method.Op.Kind == model.Serve && hasRoutes(args[0]) {
		return func(st *state) []fork { return frame{f, l}.serveOrInvoke(c, st, method, args) }
	}
	if !args[0].Set.Has(wiring.Client) {
		return nil
	}
	if method.Op.Kind != model.Emit {
		if !strings.HasPrefix(method.Name, "Send") || !sendWrites.On() {
			return nil
		}
		guessed := *c
		guessed.Guess = sendWrites
		c = &guessed
	}
	return func(st *state) []fork { return frame{f, l}.apply(&call{c, method, emitRow, args}, st) }
}

// CallFunc implements [interp.Library].
func (l *Library) CallFunc(f *interp.Frame, c *interp.Call, st *state, fn *value.Value, args []*value.Value) []fork {
	if fn.Kind == value.Handle && len(args) == 1 { // it finds the transaction in a context
		return only(st, frame{f, l}.callGetter(c, st, fn, args[0]))
	}
	if hasRoutes(fn) {
		return frame{f, l}.serve(c, st, fn, args)
	}
	t := f.Func.Type(c.Instr.Args[0])
	if sym := funcOfType(t); sym != nil {
		return l.Call(f, c, st, sym, sym, nil)
	}
	isIterator := len(args) == 1 && args[0].IsClosure()
	// A library's iterator or cancel function hides nothing of the program's.
	isLibrarys := isIterator || t.Named && t.Package == nil
	if fn.Has(value.Opaque) || !isLibrarys {
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Unfollowed, Opaque: fn.Has(value.Opaque)})
	}
	if isIterator {
		return frame{f, l}.repeat(c.InLoop(), st, args[0], value.Top, nil)
	}
	return f.Unfollowed(c, st, args)
}

// funcOfType returns a symbol for the values of a function type that has a row, or nil.
func funcOfType(t *program.Type) *program.Symbol {
	lib := model.LibraryOf(t.Pkg)
	if t.Kind != ir.Function || lib == nil || lib.Funcs.Kind == model.Unlisted {
		return nil
	}
	return &program.Symbol{Symbol: &ir.Symbol{Pkg: t.Pkg, PkgName: path.Base(t.Pkg), Name: t.Base}, Op: &lib.Funcs}
}
