package trace

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/program"
)

// A Scope is a stretch of a run that a rule looks at: the life of a hold, or
// without one the whole of an activation.
type Scope struct {
	In   *Activation
	Hold *Hold
}

// A Query selects what a walk yields.
type Query struct {
	Kinds Kinds
	// On keeps only events that use the hold, whether or not it has ended. OnBase
	// keeps only those that use its Base. Otherwise the hold need only be open.
	On, OnBase bool
	// Taint keeps only the calls and events that have it.
	Taint Taints
	// Want, if set, tells which events to yield.
	Want func(*Event) bool
	// Skip, if set, tells which calls not to follow.
	Skip func(*Call) bool
	// Marked, if set, tells which places matter to suppression. Chains that
	// differ in the last such place they pass are all yielded.
	Marked func(Place) bool
	// Hidden, if set, is told of each call that a guess keeps the walk from following.
	Hidden func(*guess.Guess, *Call)
}

// A Hit is an event with a chain of calls that leads to it: the shortest of those with the fewest guesses.
type Hit struct {
	Scope
	*Event
	Calls []*Call
	// Use is the event's relation to the hold, if the query asked for On.
	Use Use
	// In is the activation of the event.
	In *Activation

	path []*node // one for each step
}

// Step returns the place of the ith call, or after the last, of the event.
func (h *Hit) Step(i int) Place {
	if i < len(h.Calls) {
		return h.Calls[i].Place
	}
	return h.Event.Place
}

// ActivationAt returns the activation in which step i runs.
func (h *Hit) ActivationAt(i int) *Activation { return h.path[i].act }

// Blamed returns the step at which a finding about step i stands.
func (h *Hit) Blamed(i int) int {
	for h.path[i].blame.Func != nil {
		i--
	}
	return i
}

// Last returns the index of the event among the steps.
func (h *Hit) Last() int { return len(h.Calls) }

// Holding reports whether the hold is among open, a list from the activation of step i.
func (h *Hit) Holding(i int, open []Addr) bool {
	return h.path[i].addr == 0 || slices.Contains(open, h.path[i].addr)
}

// Passed reports whether the activation of step i can reach the hold.
func (h *Hit) Passed(i int) bool { return h.path[i].addr != 0 }

// Async returns the index of the first call that starts a goroutine, or -1.
func (h *Hit) Async() int { return slices.IndexFunc(h.Calls, func(c *Call) bool { return c.Async }) }

// Repeats reports whether any step up to i is in a loop.
func (h *Hit) Repeats(i int) bool {
	step := h.Step(i)
	return step.InLoop || i > 0 && !step.Func.StopsAfter(step.Site) && h.Repeats(i-1)
}

// Key returns a place in a form that can be compared: the same wherever it was reached from.
func (p Place) Key() Place { return Place{Func: p.Func, Site: p.Site} }

// Sink identifies where the chain ends.
func (h *Hit) Sink() Place { return h.Event.Place.Key() }

// A Route is where a finding about a hit's event stands, and where its chain ends.
type Route struct{ Blamed, Sink Place }

// Route returns the hit's route. Hits that share one are the same code, run with different values.
func (h *Hit) Route() Route { return Route{h.Step(h.Blamed(h.Last())).Key(), h.Sink()} }

// BeginsAgain reports whether the hit is the hold's own beginning, in a loop's next turn.
func (h *Hit) BeginsAgain() bool {
	if h.Hold == nil || h.Step(0).Site != h.Hold.Site {
		return false
	}
	return len(h.Calls) == 0 || !h.Calls[0].ByValue
}

// A cursor is what the walk remembers about how it got to an activation.
type cursor struct {
	act        *Activation
	addr, base Addr
	// blame is where a finding stands, or zero if it stands in act itself.
	blame  Place
	async  *Call
	marked Place
	looped bool
}

type node struct {
	cursor
	parent *node
	call   *Call
	depth  int
}

// Uncertain reports whether the choice of the callee rests on a guess.
func (m CallMode) Uncertain() bool { return m.Guess != nil || m.Candidates > 1 }

// Walk yields the events of the scope: those that take the fewest guesses to reach
// first, and among them the nearest. An event is yielded once for each place that is
// to blame for it: the call in the innermost callback handed to the holder, or else
// the call in the holder itself.
func (s Scope) Walk(q Query) func(yield func(*Hit) bool) {
	return func(yield func(*Hit) bool) {
		start := &node{cursor: cursor{act: s.In}}
		if s.Hold != nil {
			start.addr, start.base = s.Hold.Addr, s.Hold.Base
		}
		seen := map[cursor]bool{}
		todo := frontier{entered: []*node{start}}
		for n := todo.pop(); n != nil; n = todo.pop() {
			if seen[n.cursor] {
				continue
			}
			seen[n.cursor] = true
			for _, e := range n.act.Events {
				if use, ok := q.selects(n, e); ok && !yield(s.hit(n, e, use)) {
					return
				}
			}
			for _, c := range n.act.Calls {
				if next, ok := s.follow(q, n, c); ok && !seen[next] {
					todo.push(&node{next, n, c, n.depth + 1})
				}
			}
		}
	}
}

// A frontier orders nodes by the guesses on their chain, and then by depth. Each of its lists is in order of depth.
type frontier struct {
	// entered and reached have as many guesses as the last node popped. The last call to those in entered is one of them.
	entered, reached []*node
	later            []*node // with one guess more
}

func (f *frontier) push(n *node) {
	if n.call.Uncertain() {
		f.later = append(f.later, n)
	} else {
		f.reached = append(f.reached, n)
	}
}

// pop returns nil if no node is left.
func (f *frontier) pop() *node {
	if len(f.entered)+len(f.reached) == 0 {
		f.entered, f.later = f.later, nil
	}
	list := &f.entered
	if len(f.entered) == 0 || len(f.reached) > 0 && f.reached[0].depth < f.entered[0].depth {
		list = &f.reached
	}
	if len(*list) == 0 {
		return nil
	}
	n := (*list)[0]
	*list = (*list)[1:]
	return n
}

func (q *Query) selects(n *node, e *Event) (use Use, ok bool) {
	if e.kinds()&q.Kinds == 0 || e.Taints&q.Taint != q.Taint || q.Want != nil && !q.Want(e) {
		return use, false
	}
	if q.On {
		return e.Uses(n.addr)
	}
	if _, onBase := e.Uses(n.base); q.OnBase && !onBase {
		return use, false
	}
	return use, n.addr == 0 || slices.Contains(e.Open, n.addr)
}

func (s Scope) follow(q Query, n *node, c *Call) (next cursor, ok bool) {
	if !q.enters(n, c) || unlikely(c, q.Kinds) {
		return next, false
	}
	if s.wrapsItself(c) {
		if q.Hidden != nil {
			q.Hidden(middlewareOnce, c)
		}
		return next, false
	}
	next = n.cursor
	next.act, next.looped = c.To, n.looped || c.InLoop
	next.addr, next.base = c.Inside(n.addr), c.Inside(n.base)
	if q.On && next.addr == 0 || q.OnBase && next.base == 0 {
		return next, false
	}
	if next.async == nil && c.Async {
		next.async = c
	}
	if q.Marked != nil && q.Marked(c.Place) {
		next.marked = c.Place
	}
	if next.blame.Func == nil {
		next.blame = c.Place
	}
	if (next.async == nil || next.async.MayEnd) && s.isCallback(n, c, next) {
		next.blame = Place{}
	}
	return next, true
}

// Inside returns the callee's number for a hold of the caller's, or 0 if it cannot reach that.
func (c *Call) Inside(a Addr) Addr { return Addr(max(slices.Index(c.Passed, a), 0)) }

// enters reports whether a call may lead to something that the query wants.
func (q *Query) enters(n *node, c *Call) bool {
	if !c.To.Reaches(q.Kinds) || c.Taints&q.Taint != q.Taint {
		return false
	}
	if q.Skip != nil && q.Skip(c) {
		return false
	}
	return q.On || n.addr == 0 || slices.Contains(c.Open, n.addr)
}

var middlewareOnce = guess.New("middleware-once", guess.Hides,
	"A middleware that begins a transaction is not the next handler after itself, though it is among the handlers that reach that call.")

// wrapsItself reports whether c would enter the holder again as its own next handler.
func (s Scope) wrapsItself(c *Call) bool {
	return c.To.Func == s.In.Func && (c.Guessed || c.To.Func.Wraps()) && middlewareOnce.On()
}

// Many is the threshold of Registry.
const Many = 5

// Registry is the size from which a map of implementations is a registry.
var Registry = guess.NewLimit("registry", Many, guess.Hides,
	"A map of this many implementations is a registry, of which one caller reaches only a few. Apart from their statements, only what more than a third of them do counts.")

// FromRegistry reports whether a lookup in a registry chose the callee.
func (c *Call) FromRegistry() bool { return c.Among >= Registry.Value() }

// unlikely reports whether c is one of a registry's targets, and at most a third of them do what the query looks for.
func unlikely(c *Call, kinds Kinds) bool {
	if !c.FromRegistry() || kinds&Statement != 0 {
		return false
	}
	var doers []*program.Func
	for _, other := range c.From.Calls {
		if other.Site == c.Site && other.To.Reaches(kinds) && !slices.Contains(doers, other.To.Func) {
			doers = append(doers, other.To.Func)
			if 3*len(doers) > c.Among {
				return false
			}
		}
	}
	return true
}

// isCallback reports whether the blame moves into the function that c calls.
func (s Scope) isCallback(n *node, c *Call, next cursor) bool {
	fn := c.To.Func
	if fn.Generated() {
		return false
	}
	if c.Routed {
		return true
	}
	// A literal goes with the function that it is written in.
	for maker := n; maker != nil && fn.Parent != nil; maker = maker.parent {
		if maker.act.Func == fn.Parent {
			return maker.blame.Func == nil
		}
	}
	switch {
	case fn.Parent != nil && fn.Within(next.blame.Func.Decl()):
		return true
	case !c.ByValue || s.Hold == nil:
		return false
	case slices.ContainsFunc(s.In.Callbacks, fn.Within) || slices.ContainsFunc(s.Hold.Callbacks, fn.Within):
		return true
	}
	// One that was handed over in a struct, or captured by a middleware, is a
	// callback if the holder gives it the hold.
	if next.addr == 0 || n.blame.Func != nil {
		return false
	}
	isMiddleware := s.In.Func.Free > 0 && s.In.Caller == nil
	captured := isMiddleware && c.Guessed && n.act.Func.Within(s.In.Func)
	return captured || slices.Contains(s.In.Carried, fn)
}

func (s Scope) hit(last *node, e *Event, use Use) *Hit {
	h := &Hit{Scope: s, Event: e, Use: use, In: last.act, Calls: make([]*Call, last.depth), path: make([]*node, last.depth+1)}
	for n := last; n != nil; n = n.parent {
		h.path[n.depth] = n
		if n.depth > 0 {
			h.Calls[n.depth-1] = n.call
		}
	}
	return h
}

// Start returns where the hold begins as its user sees it. If the holder is a
// wrapper, that is the call which hands it the callback, or any if that is nil.
func (s Scope) Start(callback *program.Func) Place {
	place := s.Hold.Place
	if callback != nil && callback.Decl() == place.Func.Decl() {
		return place
	}
	handed := func(fn *program.Func) bool { return callback == nil || callback.Within(fn) }
	for a := s.In; a.Caller != nil; a = a.Caller.From {
		if !slices.ContainsFunc(a.Callbacks, handed) && !slices.ContainsFunc(a.Carried, handed) {
			break
		}
		place = a.Caller.Place
	}
	return place
}
