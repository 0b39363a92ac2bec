package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// A Router is one place that makes a web or RPC router, or a group of routes. The
// "next" that a middleware is given is a Router too: the rest of the one that it is in.
type Router struct {
	entries []*entry
	// rest is the middleware that this is the "next" of.
	rest *entry
}

// An entry is something that was added to a router: a group, a middleware or a handler.
type entry struct {
	to *Router
	// fn and in are the call that added it, and index is its place among that call's arguments.
	fn    *program.Func
	in    *ir.Instr
	index int

	group      *Router
	value      node
	middleware bool
	// ordered says that a middleware covers only the routes that are added after it.
	ordered bool
	// service is the interface that a handler was registered as, if it is no function.
	service *program.Type
}

// routing applies a Branch, a Use or a Route.
func (w *Wiring) routing(site callSite, sym *program.Symbol, args []node, dst node) {
	if _, ok := w.routers[site.in]; ok { // an interface's method has been here before its implementation
		return
	}
	own := &Router{}
	w.routers[site.in] = own
	if sym.Op.Kind == model.Branch {
		w.put(dst, tokenInfo{router: own})
	}
	parts := w.routeParts(site, sym, args)
	attach := parts
	if sym.Op.Kind != model.Use { // the call's middleware covers only its own routes
		for _, part := range parts {
			w.attach(own, *part)
		}
		attach = []*entry{{fn: site.fn, in: site.in, group: own}}
	}
	addTo := func(t tokenInfo) {
		if t.router != nil && t.router != own {
			for _, part := range attach {
				w.attach(t.router, *part)
			}
		}
	}
	w.watch(w.defaultRouter(sym), addTo)
	skip := len(args) - len(sym.Params)
	for i, arg := range args {
		isParent := i < skip || isRouter(sym.Params[i-skip])
		if !isParent {
			w.giveRouter(sym, arg, own)
			continue
		}
		if sym.Op.Kind != model.Branch {
			w.flow(arg, dst, noTypes)
		}
		w.watch(arg, addTo)
	}
}

// defaultRouter returns the variable that a Route with no receiver adds to. Unless the
// program names that variable, no middleware can be around it.
func (w *Wiring) defaultRouter(sym *program.Symbol) node {
	lib := model.LibraryOf(sym.Pkg)
	if sym.Op.Kind != model.Route || sym.Recv != "" || lib == nil {
		return none
	}
	variable := w.prog.Slot(sym.Pkg + "." + lib.DefaultRouter)
	if variable == nil {
		return none
	}
	return w.slot(variable)
}

func isRouter(t *program.Type) bool {
	return t.Role == model.Router || t.Kind == ir.Slice && t.Elem.Role == model.Router
}

// giveRouter passes a new group to the callback that fills it.
func (w *Wiring) giveRouter(sym *program.Symbol, arg node, group *Router) {
	if sym.Op.Kind != model.Branch {
		return
	}
	w.watchFuncs([]node{arg}, func(callee Callee) {
		if fillsGroup(callee) {
			w.put(w.lastParam(callee), tokenInfo{router: group})
		}
	})
}

func fillsGroup(callee Callee) bool { return len(callee.Params) == 1 && isRouter(callee.Params[0]) }

func (w *Wiring) lastParam(callee Callee) node {
	if len(callee.Params) == 0 {
		return none
	}
	return w.reg(callee.Body, ir.Reg(callee.Body.Inputs-1))
}

// routeParts lists the middleware and handlers among a call's arguments. The handler
// of a Route is its first function or interface, or else the last of its variadic arguments.
func (w *Wiring) routeParts(site callSite, sym *program.Symbol, args []node) (parts []*entry) {
	needsHandler := sym.Op.Kind == model.Route
	add := func(value node, isHandler bool) *entry {
		e := &entry{fn: site.fn, in: site.in, index: len(parts), value: value, middleware: !isHandler, ordered: sym.Op.Ordered}
		parts = append(parts, e)
		return e
	}
	// Through a function value, the instruction's first argument is that value.
	regs := site.in.Args[len(site.in.Args)-len(sym.Params):]
	for i, t := range sym.Params {
		arg := args[len(args)-len(sym.Params)+i]
		switch {
		case isRouter(t):
		case t.Kind == ir.Function || t.Kind == ir.Interface:
			add(arg, needsHandler).service = declaredInterface(site.fn, regs[i])
			needsHandler = false
		case t.Kind == ir.Slice && t.Elem.Kind == ir.Function:
			list, known := elements(site.fn, regs[i])
			if !known {
				add(arg, needsHandler)
			}
			for j, r := range list {
				add(w.reg(site.fn, r), needsHandler && j == len(list)-1)
			}
		}
	}
	return parts
}

// declaredInterface returns the interface that a value had before it became an empty one, or nil.
func declaredInterface(fn *program.Func, r ir.Reg) *program.Type {
	if t := fn.Type(r); t != nil && t.Kind == ir.Interface && len(t.Methods) > 0 {
		return t
	}
	def := definition(fn, r)
	if def == nil || def.Op != ir.Copy {
		return nil
	}
	return declaredInterface(fn, def.Args[0])
}

// attach adds an entry to a router. A middleware gets the rest of that router in its last parameter.
func (w *Wiring) attach(to *Router, e entry) {
	e.to = to
	to.entries = append(to.entries, &e)
	if e.middleware {
		next := &Router{rest: &e}
		w.watchFuncs([]node{e.value}, func(callee Callee) {
			if !fillsGroup(callee) {
				w.put(w.lastParam(callee), tokenInfo{router: next})
			}
		})
	}
}

// A Handler is a function or a method that a router may pass a request to.
type Handler struct {
	// Func has the one function. If Wraps is set, that takes the next handler and returns the one to call.
	Func  *Set
	Wraps bool
	// Method is called on a value of type Receiver, if there is no Func.
	Method   *program.Method
	Receiver *program.Type
}

// Handlers lists all that the routers in a set may pass a request to, middleware included.
func (w *Wiring) Handlers(s *Set) []Handler {
	c := handlerCollector{w: w, seen: map[*Router]bool{}}
	for _, r := range s.Routers {
		c.router(r)
	}
	return c.found
}

// EndOfChain returns the "next" to give a middleware whose own handlers are run separately.
func (w *Wiring) EndOfChain() *Set { return w.intern([]token{w.token(tokenInfo{router: endOfChain})}) }

var endOfChain = &Router{}

// WithoutRouters returns what else is in a set.
func (w *Wiring) WithoutRouters(s *Set) *Set {
	return w.intern(slices.DeleteFunc(slices.Clone(s.tokens), func(t token) bool { return w.tokens[t].router != nil }))
}

type handlerCollector struct {
	w     *Wiring
	seen  map[*Router]bool
	found []Handler
}

func (c *handlerCollector) router(r *Router) {
	if c.seen[r] {
		return
	}
	c.seen[r] = true
	for _, e := range r.entries {
		c.entry(e)
	}
	if r.rest != nil {
		for _, e := range r.rest.to.entries {
			if c.w.covers(r.rest, e) {
				c.entry(e)
			}
		}
	}
}

func (c *handlerCollector) entry(e *entry) {
	if e.group != nil {
		c.router(e.group)
		return
	}
	for _, t := range c.w.nodes[e.value].tokens {
		switch info := c.w.tokens[t]; {
		case info.router != nil && info.router.rest == nil: // mounted
			c.router(info.router)
		case info.callee.Symbol != nil && info.callee.Body != nil && !fillsGroup(info.callee):
			wraps := len(info.callee.Params) == 1 && len(info.callee.Results) == 1 && !info.callee.Results[0].IsError()
			c.add(Handler{Func: c.w.intern([]token{t}), Wraps: wraps})
		case info.typ != nil && e.service != nil:
			for _, declared := range e.service.Methods {
				m := info.typ.Method(declared.Symbol)
				if m != nil && m.Followed() {
					c.add(Handler{Method: m, Receiver: info.typ})
				}
			}
		}
	}
}

func (c *handlerCollector) add(h Handler) {
	if !slices.Contains(c.found, h) {
		c.found = append(c.found, h)
	}
}

// covers reports whether a middleware runs around another entry of its router. If
// their order is not known, it covers routes but no other middleware.
func (w *Wiring) covers(middleware, e *entry) bool {
	if e.in == middleware.in {
		return !e.middleware || e.index > middleware.index
	}
	if !e.middleware && !middleware.ordered {
		return true
	}
	before, after := w.order(middleware, e)
	if !before && !after {
		after, before = w.order(e, middleware)
	}
	if e.middleware {
		return after && !before
	}
	return after || !before
}

// order reports whether the function that adds one entry adds another before it, and
// after it: directly, or through the functions that it calls.
func (w *Wiring) order(first, other *entry) (before, after bool) {
	for in := range first.fn.Instrs {
		adds := in == other.in
		if !adds && in.Op == ir.Call && other.fn != first.fn {
			body := first.fn.Package.Symbols[in.Aux].Body
			adds = body != nil && w.reaches(body, other.fn, map[*program.Func]bool{})
		}
		if adds {
			before, after = before || in.Site < first.in.Site, after || in.Site > first.in.Site
		}
	}
	return before, after
}

func (w *Wiring) reaches(from, to *program.Func, seen map[*program.Func]bool) bool {
	if from == to || seen[from] {
		return from == to
	}
	seen[from] = true
	return slices.ContainsFunc(w.callees[from.ID], func(callee *program.Func) bool { return w.reaches(callee, to, seen) })
}
