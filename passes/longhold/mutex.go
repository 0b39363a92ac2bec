package longhold

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

var _ = check.Register(check.Rule{ID: "longhold/mutex", Run: mutex})

var ownMutex = guess.New("own-mutex", guess.Hides,
	"A mutex in a struct that has a transaction in it, or that is made inside one, is that transaction's own.")

// A waiter asks a pool for a connection while it holds a mutex.
type waiter struct {
	flow.Section
	hit *trace.Hit
}

func mutex(p *check.Pass) {
	var sections map[*program.Slot][]flow.Section
	waiters := map[*program.Slot][]waiter{}
	for s := range p.Connections {
		if s.Hold == nil || !s.Hold.Pooled {
			continue
		}
		var reported []*program.Slot
		for h := range p.Walk(s, trace.Query{Kinds: trace.Lock, Skip: func(c *trace.Call) bool { return c.Async }}) {
			taken, ok := p.Flow.LockAt(h.Event.Place)
			if !ok || slices.Contains(reported, taken.Mutex) {
				continue
			}
			if sections == nil {
				sections = p.Flow.Sections(p.Program, p.Wiring.Callers)
			}
			if _, known := waiters[taken.Mutex]; !known {
				waiters[taken.Mutex] = waitersIn(p, sections[taken.Mutex])
			}
			blocks := func(w waiter) bool { return !(w.Shared && taken.Shared) && p.Wiring.SamePool(s.Hold.Pool, w.hit.Pool) }
			i := slices.IndexFunc(waiters[taken.Mutex], blocks)
			if i >= 0 && (!isOwn(h, taken.Mutex) || !p.Hides(ownMutex, h)) {
				reported = append(reported, taken.Mutex)
				reportMutex(p, h, waiters[taken.Mutex][i])
			}
		}
	}
}

func isOwn(h *trace.Hit, mutex *program.Slot) bool {
	if mutex.Owner == nil {
		return false
	}
	if slices.ContainsFunc(mutex.Owner.Fields, func(f *program.Slot) bool { return f.Type.Role == model.Tx }) {
		return true
	}
	return slices.ContainsFunc(flow.Chain(h), func(at trace.Place) bool { return makes(at.Func, mutex.Owner) })
}

func makes(fn *program.Func, t *program.Type) bool {
	for in := range fn.Instrs {
		if in.Op == ir.Alloc && fn.Type(in.Dst[0]).Elem == t {
			return true
		}
	}
	return false
}

// isEarly reports whether a section runs before anyone else can want its mutex: at start-up, or only for the constructor of its struct.
func isEarly(p *check.Pass, section flow.Section) bool {
	callers := p.Wiring.Callers(section.Func)
	usesIt := func(caller *program.Func) bool {
		for in := range caller.Instrs {
			if in.Mode == ir.Go && p.Flow.Index(caller).Callee(in) == section.Func.Symbol {
				return true
			}
		}
		return !makes(caller, section.Mutex.Owner)
	}
	allInView := len(callers) > 0 && !section.Func.Symbol.Exported() && !p.Wiring.Taken(section.Func)
	return allInView && !slices.ContainsFunc(callers, usesIt) || p.StartsUp(section.Func)
}

// waitersIn lists the places in some critical sections that take a connection.
func waitersIn(p *check.Pass, sections []flow.Section) (waiters []waiter) {
	onPool := p.OnlyOnPool()
	for _, section := range sections {
		if !p.Wiring.Does(section.Func, wiring.UsesHandles) || isEarly(p, section) {
			continue
		}
		q := trace.Query{Kinds: trace.Pooled, Skip: func(c *trace.Call) bool { return c.Async }}
		for h := range (trace.Scope{In: p.Roots.Alone(section.Func)}).Walk(q) {
			if slices.Contains(section.Sites, h.Step(0).Site) && onPool(h) {
				waiters = append(waiters, waiter{section, h})
			}
		}
	}
	return waiters
}

func reportMutex(p *check.Pass, h *trace.Hit, w waiter) {
	holding, _ := check.Holding(h.Scope)
	other := w.hit.Step(0).Pos()
	cl := check.Claim{
		At: h.Last(), What: w.Mutex.Name, Does: "takes the mutex " + w.Mutex.Short(),
		Circumstance: fmt.Sprintf("%s, and %s holds it while it waits for a connection (%s)", holding, check.Name(w.Func), filepath.Base(other.File)),
		Advice:       "always take the mutex before the connection",
	}
	if p.Database.Pool(h.Hold.Pool).Single {
		cl.Severity = report.SeverityError
	}
	p.Report(h, cl)
}
