package effects

import (
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// This file stands in for the library functions that have no row. All that is
// known of one is its name and its signature, so most of this is guesswork.

var (
	fatalExits = guess.New("fatal-exits", guess.Hides,
		"An unknown function named Fatal or Panic, or that with f, ln or w, does not return.")
	fatalNames = []string{"Fatal", "Fatalf", "Fatalln", "Fatalw", "Panic", "Panicf", "Panicln", "Panicw"}
)

// unlisted applies a call that has no row, or whose row says only that it is slow or keeps its callbacks.
func (f frame) unlisted(c *call, st *state) []fork {
	if len(c.sym.Results) == 0 && slices.Contains(fatalNames, c.sym.Name) && fatalExits.On() {
		return nil
	}
	results := f.unlistedResults(c, st)
	if slices.ContainsFunc(c.sym.Results, (*program.Type).IsOptions) { // it builds options, and does nothing else
		return only(st, results...)
	}
	if c.op.Kind == model.Unlisted && mayBeRemote(c.sym) {
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Unfollowed, Symbol: c.sym})
	}
	fns := c.functions()
	kept := len(fns) > 0 && f.keepsCallbacks(c, st)
	for _, v := range c.args {
		switch {
		case !v.Has(value.HasRefs):
		case !slices.Contains(fns, v):
			f.handOver(c, st, v)
		case kept:
			f.Escape(st, v)
		}
	}
	if kept || c.op.Kind == model.Keep {
		return only(st, results...)
	}
	forks := only(st)
	for _, fn := range fns {
		forks = f.Then(forks, func(st *state) []fork { return f.repeat(c.Call, st, fn, c.context(), nil) })
	}
	forks = f.Then(forks, func(st *state) []fork { return f.callInterfaces(c, st) })
	return withResults(forks, results)
}

var writerWraps = guess.New("writer-wraps", guess.Causes,
	"If an unknown function is given a stream to a client and returns something with a Write method, that writes to the client.")

func (f frame) unlistedResults(c *call, st *state) []*value.Value {
	results := make([]*value.Value, len(c.sym.Results))
	for i, t := range c.sym.Results {
		writes := t.Role == model.Encoder || t.MethodNamed("Write") != nil && writerWraps.On()
		switch {
		case t.IsContext() || t.Role == model.Carrier:
			results[i] = f.resultContext(c, st)
		case t.IsOptions():
			results[i] = c.bundle(t)
			return results
		case writes && hasClient(c.args):
			results[i] = f.withTrait(wiring.Client)
		}
	}
	return results
}

// mayBeRemote reports whether a function looks like a client's call in a library
// that has no model. That is too little evidence for a finding.
func mayBeRemote(sym *program.Symbol) bool {
	if sym.Abstract || model.LibraryOf(sym.Pkg) != nil {
		return false
	}
	return slices.ContainsFunc(sym.Params, (*program.Type).IsContext) && slices.ContainsFunc(sym.Results, (*program.Type).IsError)
}

var (
	registersByName = guess.New("registers-by-name", guess.Hides,
		"A callback given to an unknown function runs at once, unless the function's name says that it is kept for later, as Add…, On…, Handle…, New… and …Func do.")
	registerNames = regexp.MustCompile(`^(Must)?(New|Add|Register|On|Set|Handle|Subscribe|QueueSubscribe|Use|Schedule|Every|Listen|Before|After|Provide|Append|Push|Put|Store|Submit|Enqueue|Spawn|Async|Start|Watch|Defer|Wrap)([A-Z0-9]|$)|(Func|Handler|Hook|Async)$`)

	runsAction = guess.New("runs-action", guess.Causes,
		"An unknown function that takes a func() error and returns an error runs it at once, unless its name begins with On or Register.")
	withDecorates = guess.New("with-decorates", guess.Hides,
		"An unknown function named With… that returns something other than an error makes an option or a decorator, and does not run its callback.")
)

// keepsCallbacks reports whether a call stores its callbacks, and does not run them.
func (f frame) keepsCallbacks(c *call, st *state) bool {
	if c.op.Kind != model.Unlisted {
		return slices.Contains([]model.Kind{model.Keep, model.Provide, model.Branch, model.Use, model.Route}, c.op.Kind)
	}
	g := namedAsKeeper(c.sym)
	return g != nil && f.Assume(g, st, c.Place)
}

// namedAsKeeper returns the guess by which a function keeps its callbacks, or nil.
func namedAsKeeper(sym *program.Symbol) *guess.Guess {
	root, _, _ := strings.Cut(sym.Pkg, "/")
	if !strings.Contains(root, ".") && !sym.Abstract {
		return nil // the tables list those in the standard library
	}
	isAction := func(t *program.Type) bool { return t.Name == "func()(error)" }
	passesError := slices.ContainsFunc(sym.Results, (*program.Type).IsError) && slices.ContainsFunc(sym.Params, isAction)
	if passesError && runsAction.On() {
		if strings.HasPrefix(sym.Name, "On") || strings.HasPrefix(sym.Name, "Register") {
			return registersByName
		}
		return nil
	}
	if registerNames.MatchString(sym.Name) {
		return registersByName
	}
	// WithTimeout(fn) returns an option or a decorated function, while WithLock(fn) returns only what fn does.
	returnsValue := len(sym.Results) > 0 && !sym.Results[len(sym.Results)-1].IsError()
	if strings.HasPrefix(sym.Name, "With") && returnsValue {
		return withDecorates
	}
	return nil
}

var readsRows = guess.New("reads-rows", guess.Hides,
	"An unknown function that is given open rows reads them to their end.")

// handOver gives a value to a library. One that is given a transaction may do anything with it.
func (f frame) handOver(c *call, st *state, v *value.Value) {
	isField := v.IsCellPointer() && len(v.Path) > 0 && !slices.Contains(v.Path, value.AnyIndex)
	if isField { // its neighbours are left alone
		field := f.Load(st, v, nil)
		st.SetTarget(v, field.Havocked())
		v = field
	}
	lib := model.LibraryOf(c.sym.Pkg)
	harmless := lib != nil && lib.Database() && !lib.Unmodelled // its table lists whatever ends a hold
	if !harmless {
		for _, a := range f.HoldsOutsideContexts(st, v) {
			if isHold(st, a, trace.Rows) && f.Assume(readsRows, st, c.Place) {
				f.End(st, a)
				break // the transaction behind the rows is not handed over
			}
			f.EscapeHold(st, a)
		}
	}
	f.QueueRoot(st, v)
	f.Havoc(st, v)
}

var callsInterfaces = guess.New("calls-interfaces", guess.Causes,
	"An unknown function that takes a context and an interface of its own package calls those methods of the interface that take a context.")

// callInterfaces calls back through the interfaces that a library declares for its parameters.
func (f frame) callInterfaces(c *call, st *state) []fork {
	forks := only(st)
	if !c.takesContext() || c.sym.Abstract || namedAsKeeper(c.sym) != nil || !callsInterfaces.On() {
		return forks
	}
	guessed := *c.Call
	guessed.Guess = callsInterfaces
	for iface, v := range c.params {
		isOwn := v.Tag != nil && v.Tag.Package != nil
		if iface.Kind != ir.Interface || iface.Pkg != c.sym.Pkg || !isOwn {
			continue
		}
		for _, m := range iface.Methods {
			if slices.ContainsFunc(m.Params, (*program.Type).IsContext) {
				method := value.ClosureOf(m.Symbol, v)
				forks = f.Then(forks, func(st *state) []fork { return f.repeat(&guessed, st, method, c.context(), nil) })
			}
		}
	}
	return forks
}
