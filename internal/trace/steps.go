package trace

import "slices"

// A View is one hold as one activation numbers it.
type View struct {
	*Activation
	Addr Addr
}

// ViewAt returns the activation of step i, with the hit's hold. The Addr is 0 if the activation cannot reach it.
func (h *Hit) ViewAt(i int) View { return View{h.path[i].act, h.path[i].addr} }

// Does returns the kinds of some of the activation's events, and of all that
// happens in some of its calls, that use the hold before it has ended.
func (v View) Does(events []*Event, calls []*Call) Kinds {
	return v.does(events, calls, map[View]bool{})
}

// DoesAt is Does for the events and the calls at one site.
func (v View) DoesAt(site int32) (itself, inCalls Kinds) {
	for _, e := range v.Events {
		if e.Site == site {
			itself |= v.Does([]*Event{e}, nil)
		}
	}
	for _, call := range v.Calls {
		if call.Site == site {
			inCalls |= v.Does(nil, []*Call{call})
		}
	}
	return itself, inCalls
}

func (v View) does(events []*Event, calls []*Call, seen map[View]bool) (kinds Kinds) {
	for _, e := range events {
		if use, ok := e.Uses(v.Addr); ok && !use.Ended {
			kinds |= e.Kind
		}
	}
	for _, call := range calls {
		callee := View{call.To, Addr(slices.Index(call.Passed, v.Addr))}
		if callee.Addr > 0 && !seen[callee] {
			seen[callee] = true
			kinds |= callee.does(callee.Events, callee.Calls, seen)
		}
	}
	return kinds
}

// UnderMutex reports whether a function on the hit's chain, or one of the
// holder's first callers, takes a mutex before it makes its call.
func (h *Hit) UnderMutex() bool {
	locksBefore := func(act *Activation, at Place) bool {
		return slices.ContainsFunc(act.Events, func(e *Event) bool { return e.Kind == Lock && Before(e.Place, at) })
	}
	for act := h.Scope.In; act.Caller != nil; act = act.Caller.From {
		if locksBefore(act.Caller.From, act.Caller.Place) {
			return true
		}
	}
	for i := range h.Last() + 1 {
		if locksBefore(h.path[i].act, h.Step(i)) {
			return true
		}
	}
	return false
}
