// Package effects gives the rows of the library tables their meaning: what a call
// does to the interpreter's state, and which events it adds to the trace. It
// implements [interp.Library], and so also stands in for code that has no row.
//
// It finds a call's parts by type, as the comment on package model describes, and
// knows no library by name. Each file has one family of rows.
package effects

import (
	"go/token"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

type (
	addr  = trace.Addr
	state = interp.State
	fork  = interp.Fork
)

// A Library applies the tables to one program. It is not safe for concurrent use.
type Library struct {
	routines []string
	catalog  sqlclass.Catalog
	embedded *program.Embedded
	partial  bool

	handleRows map[methodKey]*model.Op
	verdicts   map[verdictKey]sqlclass.Verdict
	handlers   map[*wiring.Set][]wiring.Handler
	setFields  map[string]bool
}

// New returns a Library. routines names the stored routines that write, beside those of the schema.
func New(prog *program.Program, w *wiring.Wiring, routines []string) *Library {
	return &Library{
		routines: routines, catalog: prog.Catalog(), embedded: prog.Embedded(), partial: w.Partial,
		handleRows: map[methodKey]*model.Op{}, verdicts: map[verdictKey]sqlclass.Verdict{},
		handlers: map[*wiring.Set][]wiring.Handler{}, setFields: map[string]bool{},
	}
}

// A frame is the interpreter's, with this package's methods.
type frame struct {
	*interp.Frame
	lib *Library
}

func only(st *state, results ...*value.Value) []fork { return interp.Only(st, results...) }

// Call implements [interp.Library].
func (l *Library) Call(f *interp.Frame, c *interp.Call, st *state, sym, rowOf *program.Symbol, args []*value.Value) []fork {
	return frame{f, l}.apply(&call{c, sym, rowOf.Op, args}, st)
}

// apply does what a call's row says.
func (f frame) apply(c *call, st *state) []fork {
	if c.op.Reads || c.op.Kind == model.Emit {
		f.stream(c, st)
	}
	switch c.op.Kind {
	case model.Inert, model.Shared, model.Replica, model.Bridge: // the wiring knows the pools of all but the first
		return only(st)
	case model.Open, model.Dial, model.Derive, model.Begin, model.Transact, model.Acquire, model.Lend,
		model.Commit, model.Rollback, model.Complete, model.Release,
		model.Run, model.Query, model.Next, model.Check, model.Drain, model.Listen, model.Text:
		return c.withLibraryErrors(f.database(c, st))
	case model.Scope, model.Current, model.InScope, model.InReadOnlyScope, model.AfterCommit:
		return f.ambient(c, st)
	case model.Scan:
		f.scan(c, st)
		return c.withLibraryErrors(only(st))
	case model.Detach:
		return f.detach(c, st)
	case model.Bind:
		return f.carry(c, st)
	case model.Background, model.WithValue, model.Value, model.WithCancel:
		return f.contextCall(c, st)
	case model.Format, model.Concat, model.Join, model.Replace, model.Same:
		return only(st, c.returning(c.text(), isString)...)
	case model.JoinPath:
		return only(st, f.joinPath(c))
	case model.ReadFile, model.SubFS:
		return only(st, f.file(c)...)
	case model.Slow:
		if c.Marks&(ir.Slow|ir.Fast) == 0 { // a directive has the last word
			f.event(c, st, trace.Slow)
		}
		return f.unlisted(c, st)
	case model.Timer:
		return only(st, f.withTrait(wiring.Timer))
	case model.Emit:
		return f.write(c, st)
	case model.Go:
		return f.goroutines(c, st)
	case model.Wait:
		f.event(c, st, trace.Wait)
		return only(st)
	case model.Lock:
		f.event(c, st, trace.Lock)
		return only(st)
	case model.Once:
		return f.once(c, st)
	case model.Overlaps:
		return only(st, value.Equal(value.Arith(token.AND, c.args[0], c.args[1]), value.ZeroOf(c.sym.Params[0])).Not().Value())
	case model.Stash:
		for _, v := range c.params {
			f.Escape(st, v)
		}
		return only(st)
	case model.Call:
		return f.callReceiver(c, st)
	case model.New:
		return only(st, f.NewCell(st, c.Instr, value.UnknownRecord))
	case model.Pass:
		return only(st, c.args[len(c.args)-1])
	case model.Exit:
		return nil
	case model.Fail:
		return only(st, c.newError())
	case model.Is:
		return only(st, value.Wraps(c.args[0], c.args[1]).Value())
	case model.Wrap:
		return only(st, c.wrappedError())
	case model.Get:
		return only(st, f.loadAtomic(st, c.args[0], c.sym.Results[0]))
	case model.Set:
		f.Store(st, c.args[0], c.args[1])
		return only(st)
	case model.Contains:
		return only(st, c.args[0].Each(func(list *value.Value) *value.Value { return value.Contains(list, c.args[1]).Value() }))
	case model.True:
		return only(st, value.TrueValue)
	case model.False:
		return only(st, value.FalseValue)
	case model.Serve:
		if hasRoutes(c.args[0]) {
			return f.serve(c.Call, st, c.args[0], c.args[1:])
		}
		f.event(c, st, trace.Unfollowed)
		return f.unlisted(c, st)
	case model.Unlisted, model.Keep, model.Fetch, model.Provide, model.Filter, model.Branch, model.Use, model.Route:
		return f.unlisted(c, st)
	}
	panic("a kind of row has no effect")
}

// event emits an event that is about nothing but the call.
func (f frame) event(c *call, st *state, kind trace.Kinds) {
	f.Emit(st, trace.Event{Place: c.Place, Kind: kind, Symbol: c.sym, Row: c.op})
}

// withTrait returns a value that is not nil, and of which one thing is known.
func (f frame) withTrait(t wiring.Traits) *value.Value {
	return &value.Value{Flags: value.NotNil, Set: f.Wiring.Only(t)}
}

// loadAtomic reads an atomic variable of type t, which is a zero struct until it is set.
func (f frame) loadAtomic(st *state, p *value.Value, t *program.Type) *value.Value {
	return f.Load(st, p, t).Each(func(v *value.Value) *value.Value {
		switch {
		case v.Kind != value.Record:
			return v
		case v.Has(value.Partial):
			return value.Top
		}
		return value.ZeroOf(t)
	})
}
