package baseline

import (
	"cmp"
	"maps"
	"path"
	"slices"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

// A Move says that what was accepted in one function or module is now in another.
type Move struct{ From, To string }

func (m Move) compare(o Move) int {
	return cmp.Or(cmp.Compare(m.From, o.From), cmp.Compare(m.To, o.To))
}

// A follower hands the surplus of entries to the keys that their code has now.
type follower struct {
	baseline *Baseline // a copy, which it changes
	code     *code
	needed   demand
	moves    map[Move]bool
	// listed holds the functions that have entries of their own, and so are no new name for another.
	listed map[string]bool
	// Many entries share a function, so what is learnt about one is kept.
	hashes    map[*function][]string
	delegated map[[2]*function]bool
}

func (b *Baseline) follow(findings []report.Finding, overlay map[string][]byte) (*Baseline, []Move) {
	f := &follower{
		baseline: &Baseline{maps.Clone(b.entries), b.dir}, code: newCode(findings, overlay), needed: demandOf(findings),
		moves: map[Move]bool{}, listed: map[string]bool{}, hashes: map[*function][]string{}, delegated: map[[2]*function]bool{},
	}
	f.code.addModulesBelow(b.dir)
	f.followModules()
	for key := range f.baseline.entries {
		f.listed[key.Func] = true
	}
	for _, c := range f.candidates() {
		f.transfer(c.from, c.to)
	}
	return f.baseline, slices.SortedFunc(maps.Keys(f.moves), Move.compare)
}

// A candidate is an entry with a surplus, and a key in need that may be the same code.
type candidate struct {
	from, to Key
	likeness int
}

// candidates returns the most alike first.
func (f *follower) candidates() []candidate {
	spare := map[kind][]Entry{}
	for _, e := range f.baseline.Entries() {
		if f.needed.surplus(e) > 0 {
			spare[f.kindOf(e.Key)] = append(spare[f.kindOf(e.Key)], e)
		}
	}
	var list []candidate
	for _, wanted := range f.needed[CountsSites].Entries() {
		if e, ok := f.baseline.entries[wanted.Key]; ok && f.needed.surplus(e) >= 0 {
			continue
		}
		work, in := splitCause(wanted.Cause)
		for _, e := range spare[f.kindOf(wanted.Key)] {
			oldWork, oldIn := splitCause(e.Cause)
			sameWork := unversioned(oldWork) == unversioned(work) || f.code.lookup(oldWork).gone()
			if sameWork && f.holderBecame(e, wanted.Func) && f.causeBecame(oldIn, in) {
				list = append(list, candidate{e.Key, wanted.Key, f.likeness(e.Func, wanted.Func) + f.likeness(oldIn, in)})
			}
		}
	}
	slices.SortStableFunc(list, func(a, b candidate) int { return b.likeness - a.likeness })
	return list
}

// A kind is what two keys must share for one to become the other.
type kind struct {
	rule rule.ID
	// work is empty for a call of one of the user's functions, such as one marked //tx:slow, which may be renamed too.
	work string
}

func (f *follower) kindOf(k Key) kind {
	work, _ := splitCause(k.Cause)
	if f.code.lookup(work).ours {
		return kind{rule: k.Rule}
	}
	return kind{k.Rule, unversioned(work)}
}

// holderBecame reports whether the code of an entry's findings may now be in a function.
// A new function that merely has the cause of a deleted one must not inherit its entry.
func (f *follower) holderBecame(e Entry, qualified string) bool {
	old, now := f.code.lookup(e.Func), f.code.lookup(qualified)
	if _, known := f.hashes[now]; !known {
		f.hashes[now] = literalHashes(now)
	}
	switch {
	case e.Func == qualified:
		return true
	case old.declared:
		// A host that sees one package at a time cannot tell whether another still needs its entry.
		return (old.pkg == now.pkg || e.Mark.fits(f.hashes[now])) && f.delegates(old, now)
	case !old.ours:
		return false
	case old.local == now.local:
		return true
	case e.Mark != "":
		return e.Mark.fits(f.hashes[now])
	}
	return !f.listed[qualified]
}

// causeBecame reports whether what one function did may now be done by another.
func (f *follower) causeBecame(from, to string) bool {
	old := f.code.lookup(from)
	return from == to || old.gone() || old.declared && f.delegates(old, f.code.lookup(to))
}

func (f *follower) delegates(from, to *function) bool {
	pair := [2]*function{from, to}
	if _, known := f.delegated[pair]; !known {
		f.delegated[pair] = f.code.delegates(from, to)
	}
	return f.delegated[pair]
}

// likeness counts the parts that two names share.
func (f *follower) likeness(from, to string) (shared int) {
	a, b := f.code.lookup(from), f.code.lookup(to)
	for _, same := range []bool{a.local == b.local, a.bare() == b.bare(), a.pkg == b.pkg, path.Base(a.pkg) == path.Base(b.pkg)} {
		if same {
			shared++
		}
	}
	return shared
}

// transfer moves as much of an entry's surplus as a key needs.
func (f *follower) transfer(from, to Key) {
	entries := f.baseline.entries
	source, ok := entries[from]
	if !ok {
		return
	}
	target, ok := entries[to]
	if !ok {
		target = Entry{Key: to, Version: source.Version, Mark: source.Mark, Line: source.Line}
	}
	amount := min(f.needed.surplus(source), -f.needed.surplus(target))
	if amount <= 0 || source.Version != target.Version {
		return
	}
	source.Count -= amount
	target.Count += amount
	entries[from], entries[to] = source, target
	if source.Count == 0 {
		delete(entries, from)
	}
	oldWork, oldIn := splitCause(from.Cause)
	work, in := splitCause(to.Cause)
	for _, move := range []Move{{from.Func, to.Func}, {oldWork, work}, {oldIn, in}} {
		if move.From != move.To {
			f.moves[move] = true
		}
	}
}
