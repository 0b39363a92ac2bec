package probe

import (
	"fmt"
	"slices"
	"strings"
)

// verdicts gathers the violations of all the runs of a program. This file is the
// oracle's reading of each rule's definition.
type verdicts struct {
	seen  map[verdict]bool
	order []verdict
	// commits has the lines at which a transaction began that some run commits.
	commits map[*stack]bool
	reached map[int]bool
}

type verdict struct {
	rule                string
	begin, stack        *stack
	line                int
	abandoned, optional bool
}

func newVerdicts() *verdicts {
	return &verdicts{seen: map[verdict]bool{}, commits: map[*stack]bool{}, reached: map[int]bool{}}
}

func (vs *verdicts) note(v verdict) {
	if !vs.seen[v] {
		vs.seen[v] = true
		vs.order = append(vs.order, v)
	}
}

func (vs *verdicts) add(r *run) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, call := range r.calls {
		vs.reached[call.lines[0]] = true
	}
	for _, e := range r.events {
		abandoned := e.hold.end == nil && e.rule != Write
		// What a transaction holds, its rows and its connection do too.
		optional := e.optional || e.rule != Busy && !e.hold.answers(r)
		vs.note(verdict{rule: e.rule, begin: e.hold.begin, stack: e.stack, abandoned: abandoned, optional: optional})
	}
	for _, h := range r.holds {
		vs.reached[h.begin.lines[0]] = true
		if h.end == nil {
			// The end of a transaction closes its rows, and that of a context closes either, if late.
			vs.onReturns(verdict{rule: Leak, begin: h.begin, optional: !h.answers(r) || !h.abandoned}, h.outlived)
		}
		if h.kind == txHold {
			vs.transaction(r, h)
		}
	}
}

// answers reports whether h is the hold that a finding would name: not rows in a
// transaction, nor a connection that database/sql took by itself for another hold.
func (h *hold) answers(r *run) bool {
	if h.kind != connHold {
		return h.within == nil
	}
	return !slices.ContainsFunc(r.holds, func(other *hold) bool {
		return other != h && other.conn == h.conn && slices.Equal(other.begin.list(), h.begin.list())
	})
}

// onReturns notes v, and allows a finding at each of some return statements.
func (vs *verdicts) onReturns(v verdict, returns []int) {
	vs.note(v)
	v.optional = true
	for _, v.line = range returns {
		vs.note(v)
	}
}

func (vs *verdicts) transaction(r *run, h *hold) {
	if h.committed {
		vs.commits[h.begin] = true
	}
	if !h.wrote {
		return
	}
	// A write under read-only has a finding of its own, and a real database would have refused it.
	v := verdict{begin: h.begin, stack: h.end, optional: h.readOnly}
	if !h.committed {
		if h.owner == nil || h.owner.err == nil {
			// A leak has a finding of its own, and a rollback in so many words may be meant.
			v.rule, v.optional = Uncommitted, v.optional || !h.deferred
			vs.onReturns(v, h.returns)
		}
		return
	}

	if h.commitErr != nil {
		later := r.logged[h.logs:]
		mentions := func(text string) bool { return strings.Contains(text, h.commitErr.Error()) }
		if !mentions(fmt.Sprint(r.err)) && !slices.ContainsFunc(later, mentions) {
			replaced := r.err != nil || len(later) > 0
			// Dropping the error of an ordinary function is not this rule's business.
			reachedCaller := h.owner != nil && !h.owner.runner && mentions(fmt.Sprint(h.owner.err))
			v.rule, v.optional = Unchecked, v.optional || replaced || reachedCaller
			vs.onReturns(v, h.returns)
		}
		return
	}

	// An error that is returned after an explicit commit may be meant.
	if h.leaving != nil || h.failed && h.owner != nil && h.owner.err != nil {
		v.rule, v.optional = Partial, v.optional || h.leaving == nil
		vs.onReturns(v, h.returns)
	}
}

func (vs *verdicts) list() (list []Violation) {
	for _, v := range vs.order {
		if v.rule == Uncommitted {
			sameCall, sameLine := vs.committed(v.begin)
			if sameCall {
				continue // a dry run, or nothing to do
			}
			v.optional = v.optional || sameLine
		}
		list = append(list, Violation{v.rule, v.begin.list(), v.stack.list(), v.line, v.abandoned, v.optional})
	}
	return list
}

// committed reports whether some run commits a transaction that began by the same
// calls, and whether one does that began at the same line, for any caller.
func (vs *verdicts) committed(begin *stack) (sameCall, sameLine bool) {
	for other := range vs.commits {
		sameCall = sameCall || slices.Equal(other.lines, begin.lines)
		sameLine = sameLine || other.lines[0] == begin.lines[0]
	}
	return sameCall, sameLine
}
