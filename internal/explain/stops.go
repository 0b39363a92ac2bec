package explain

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/trace"
)

// This file finds where, within one activation, the paths to an instruction break off.

// A backtrack goes against the edges from an instruction that a visit does not reach,
// and on each path stops at the last thing that the visit does.
type backtrack struct {
	*answer
	visit
	seen    []bool
	reasons []reason
	// lasts says that on some path the hold is open until the deferred calls of a return.
	lasts bool
}

// stops says why a visit does not reach a place of its function. It has no reason
// if no path leads to the place from where the hold begins.
func (a *answer) stops(v visit, goal trace.Place) []reason {
	b := a.backtrack(v, goal)
	for _, note := range a.limitsOf(goal.Func) {
		b.reasons = append(b.reasons, reason{pos: goal.Func.Package.Position(goal.Func.Pos), text: note})
	}
	return b.reasons
}

// arrives reports whether a visit gets to a place with its hold open. A return counts as
// coming before the deferred calls, as it does for a reader.
func (a *answer) arrives(v visit, place trace.Place) bool {
	return v.reaches(place.Site) || locate(place).instr.Op == ir.Return && a.backtrack(v, place).lasts
}

func (a *answer) backtrack(v visit, goal trace.Place) *backtrack {
	b := &backtrack{answer: a, visit: v, seen: make([]bool, len(goal.Func.Blocks))}
	at := locate(goal)
	b.from(at.block, at.index, false)
	return b
}

// from goes back from before a block's instruction. pastDefers says that the deferred calls run on the way.
func (b *backtrack) from(block, index int, pastDefers bool) {
	fn := b.act.Func
	for _, in := range slices.Backward(fn.Blocks[block].Instrs[:index]) {
		pastDefers = pastDefers || in.Op == ir.RunDefers
		if in.Site == ir.None {
			continue
		}
		begins := b.isOwn() && b.hit.Hold.Site == in.Site
		if begins || b.reaches(in.Site) {
			b.after(trace.Place{Func: fn, Site: in.Site}, in, pastDefers)
			return
		}
	}
	for from, earlier := range fn.Blocks {
		for edge, e := range earlier.Edges {
			if int(e.To) != block || b.decided(from, edge) || b.seen[from] {
				continue
			}
			b.seen[from] = true
			b.from(from, len(earlier.Instrs), pastDefers)
		}
	}
}

// decided reports whether the visit came to a branch, and left one edge out.
func (b *backtrack) decided(block, edge int) bool {
	i := slices.IndexFunc(b.detailsOf(b.act).pruned, func(p pruned) bool { return p.block == block && p.edge == edge && b.holds(p.open) })
	if i < 0 {
		return false
	}
	b.reasons = append(b.reasons, b.branchReason(b.act, b.detailsOf(b.act).pruned[i]))
	return true
}

// after says why the visit does not get past an instruction that it reaches.
func (b *backtrack) after(place trace.Place, in ir.Instr, pastDefers bool) {
	r := reason{pos: place.Pos(), notes: guessesAt(b.act, place.Site)}
	end, ends := b.ending(place.Site)
	switch {
	case ends && in.Mode != ir.Defer:
		r.text = end
	case pastDefers && b.defersEnd():
		b.lasts = true
		return
	case b.hit != nil && b.returnsFrom(place):
		r.text = "the transaction is no longer open when " + place.Text() + " returns"
	default:
		r.text = place.Text() + " is taken never to return"
		for _, c := range b.act.Calls {
			if c.Site == place.Site {
				r.notes = appendNew(r.notes, b.summary(c.To))
				r.notes = appendNew(r.notes, b.limitsOf(c.To.Func)...)
			}
		}
	}
	b.reasons = append(b.reasons, r)
}

// ending says how the call at a site ends the hold, if it does.
func (b *backtrack) ending(site int32) (text string, ends bool) {
	if b.hit == nil {
		return "", false
	}
	if b.isOwn() && b.hit.Hold.Site == site && len(b.hit.Hold.Callbacks) > 0 {
		return endedOnReturn(b.start), true
	}
	for _, e := range b.act.Events {
		if e.Site == site && e.Kind&(trace.Commit|trace.Rollback) != 0 && b.holds(e.Open) {
			return e.Text() + " ends the transaction", true
		}
	}
	for _, c := range b.act.Calls {
		if c.Site == site && c.MayEnd && b.holds(c.Open) {
			return c.To.Func.Name() + " ends the transaction", true
		}
	}
	return "", false
}

// defersEnd reports whether a deferred call ends the hold.
func (b *backtrack) defersEnd() bool {
	for in := range b.act.Func.Instrs {
		if in.Mode != ir.Defer {
			continue
		}
		_, ends := b.ending(in.Site)
		if ends {
			return true
		}
	}
	return false
}

// returnsFrom reports whether anything ran after an instruction, whatever was open.
func (b *backtrack) returnsFrom(place trace.Place) bool {
	at := locate(place)
	if slices.ContainsFunc(b.detailsOf(b.act).pruned, func(p pruned) bool { return p.block == at.block }) {
		return true
	}
	return slices.ContainsFunc(nextSites(place.Func.Func, at.block, at.index+1), visit{act: b.act}.reaches)
}

// nextSites returns the first site on each path from a block's instruction.
func nextSites(fn *ir.Func, block, index int) (sites []int32) {
	seen := make([]bool, len(fn.Blocks))
	var search func(b *ir.Block, index int)
	search = func(b *ir.Block, index int) {
		for _, in := range b.Instrs[index:] {
			if in.Site != ir.None {
				sites = append(sites, in.Site)
				return
			}
		}
		for _, e := range b.Edges {
			if !seen[e.To] {
				seen[e.To] = true
				search(&fn.Blocks[e.To], 0)
			}
		}
	}
	search(&fn.Blocks[block], index)
	return sites
}
