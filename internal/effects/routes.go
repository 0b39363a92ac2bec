package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

var routeTable = guess.New("route-table", guess.Causes,
	"A middleware that passes a request on reaches every route of the routers and groups that it was added to.")

func hasRoutes(v *value.Value) bool { return v.Set != nil && len(v.Set.Routers) > 0 }

// serve passes a request, which is among args, to each handler that next may lead to.
// A handler may end the request's transaction, but the middleware cannot count on
// that, so only the handlers' events are kept.
func (f frame) serve(c *interp.Call, st *state, next *value.Value, args []*value.Value) []fork {
	if !f.Traces() || !routeTable.On() {
		return f.Unfollowed(c, st, args)
	}
	routed := *c
	routed.Guess, routed.Routed = routeTable, true
	ctx := value.Top
	if i := slices.IndexFunc(args, func(v *value.Value) bool { return v.May((*value.Value).IsContext) }); i >= 0 {
		ctx = args[i]
	} else if slices.ContainsFunc(args, func(v *value.Value) bool { return f.streamHasHold(st, v) }) {
		ctx = value.GivenContext
	}
	// Without a hold, each handler is no different from the root that it is anyway.
	if len(f.OpenHolds(st)) > 0 || f.AnyEscaped(st) {
		for _, handler := range f.lib.handlersOf(f.Wiring, next.Set) {
			f.callHandler(&routed, f.Clone(st), handler, ctx)
		}
	}
	for _, v := range args {
		f.Havoc(st, v)
	}
	return only(st)
}

// streamHasHold reports whether v is the program's wrapper of a stream, with a hold for its Context method to return.
func (f frame) streamHasHold(st *state, v *value.Value) bool {
	return v.Tag != nil && v.Tag.Hook("Context") != nil && f.ReachesHold(st, v)
}

func (l *Library) handlersOf(w *wiring.Wiring, routers *wiring.Set) []wiring.Handler {
	handlers, ok := l.handlers[routers]
	if !ok {
		handlers = w.Handlers(routers)
		l.handlers[routers] = handlers
	}
	return handlers
}

func (f frame) callHandler(c *interp.Call, st *state, handler wiring.Handler, ctx *value.Value) {
	if handler.Method != nil {
		params := handler.Method.Params
		if f.passesContext(c) == slices.ContainsFunc(params, (*program.Type).IsContext) { // unary, or streaming
			receiver := value.NonNil.Tagged(handler.Receiver)
			f.Invoke(c, st, handler.Method.Symbol, nil, append([]*value.Value{receiver}, f.requestArgs(params, ctx)...))
		}
		return
	}
	fn := &value.Value{Flags: value.NotNil, Set: handler.Func}
	if !handler.Wraps {
		f.CallValue(c, st, fn, f.requestArgs(paramsOf(fn), ctx))
		return
	}
	for _, k := range f.CallValue(c, st, fn, []*value.Value{f.endOfChain()}) {
		for _, wrapper := range k.Result(0).Choices() {
			if wrapper.IsClosure() {
				f.CallValue(c, f.Clone(k.State), wrapper, f.requestArgs(wrapper.Symbol.Params, ctx))
			}
		}
	}
}

// passesContext reports whether a call has an argument that is declared as a context.
func (f frame) passesContext(c *interp.Call) bool {
	for _, r := range c.Instr.Args {
		if f.Func.Type(r).IsContext() {
			return true
		}
	}
	return false
}

func (f frame) endOfChain() *value.Value {
	return &value.Value{Flags: value.NotNil, Set: f.Wiring.EndOfChain()}
}

// requestArgs returns a handler's arguments. Its last is where a middleware finds the
// rest of its chain, which serve runs by itself.
func (f frame) requestArgs(params []*program.Type, ctx *value.Value) []*value.Value {
	args := make([]*value.Value, len(params))
	for i, t := range params {
		switch {
		case t.IsContext() || t.Role == model.Carrier:
			args[i] = ctx
		case i < len(params)-1:
			args[i] = value.Top
		case t.Role == model.Client:
			args[i] = &value.Value{Flags: value.NotNil, Set: f.Wiring.EndOfChain().Union(f.Wiring.Only(wiring.Client))}
			if ctx.Has(value.Given) { // which resultContext passes on to the stream's context
				args[i] = args[i].With(value.Given)
			}
		case t.HasFuncs() && t.Package == nil:
			args[i] = f.endOfChain()
		default:
			args[i] = value.Top
		}
	}
	return args
}

// serveOrInvoke calls a handler that may be a router, or one of the program's own.
func (f frame) serveOrInvoke(c *interp.Call, st *state, method *program.Symbol, args []*value.Value) []fork {
	others := f.Wiring.WithoutRouters(args[0].Set)
	if others == nil || len(others.Types) == 0 {
		return f.serve(c, st, args[0], args[1:])
	}
	forks := f.serve(c, f.Clone(st), args[0], args[1:])
	own := append([]*value.Value{{Flags: args[0].Flags, Set: others}}, args[1:]...)
	return f.MergeForks(append(forks, f.Invoke(c, st, method, nil, own)...))
}
