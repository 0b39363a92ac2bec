// Package baseline records the findings that a project has accepted, so that only new ones fail.
//
// An entry is a budget: so many calls with one cause may be reached from one function. When code
// is renamed or moved, what is left of a budget follows it, so no refactoring raises the total.
package baseline

import (
	"cmp"
	"maps"
	"slices"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

// A Key identifies one cause of a finding, wherever in its package the code stands.
type Key struct {
	Rule  rule.ID
	Func  string // as report.Finding.Func
	Cause string // as report.Cause.Key
}

// Packages returns the paths that the key's package may have.
func (k Key) Packages() (paths []string) {
	for _, n := range readings(k.Func) {
		paths = append(paths, n.pkg)
	}
	return paths
}

func (k Key) compare(o Key) int {
	return cmp.Or(cmp.Compare(k.Rule, o.Rule), cmp.Compare(k.Func, o.Func), cmp.Compare(k.Cause, o.Cause))
}

// A Version of the format decides what an entry counts.
type Version int

const (
	// CountsFindings counts the findings that have the cause.
	CountsFindings Version = 1
	// CountsSites counts, for each of them, the calls at which the cause ends.
	CountsSites Version = 2
)

// cost returns how much of an entry's count one finding uses for a cause.
func (v Version) cost(c report.Cause) int {
	if v == CountsFindings {
		return 1
	}
	return max(c.Sites, 1)
}

// An Entry accepts findings with one key, up to its Count.
type Entry struct {
	Key
	Count   int
	Version Version
	Mark    Mark // of Func, if it has one
	Line    int  // in the file it was read from
}

// A Baseline is a set of accepted findings. The nil baseline accepts none.
// Only Keep changes one, so it may be shared between goroutines.
type Baseline struct {
	entries map[Key]Entry
	dir     string // of the file it was read from
}

// New returns the baseline that accepts exactly the given findings. It reads their functions' source for marks.
func New(findings []report.Finding) *Baseline {
	b, code := tally(findings, CountsSites), newCode(findings, nil)
	for key, e := range b.entries {
		e.Mark = markOf(code.lookup(key.Func))
		b.entries[key] = e
	}
	return b
}

// tally returns the entries that the findings need in one version.
func tally(findings []report.Finding, v Version) *Baseline {
	b := &Baseline{entries: map[Key]Entry{}}
	for _, f := range findings {
		for key, c := range causes(f) {
			b.add(Entry{Key: key, Count: v.cost(c), Version: v})
		}
	}
	return b
}

// add merges an entry into the one with its key. If their versions differ, the
// older applies, since it accepts all that either did.
func (b *Baseline) add(e Entry) {
	if old, ok := b.entries[e.Key]; ok {
		e = Entry{e.Key, old.Count + e.Count, min(old.Version, e.Version), cmp.Or(old.Mark, e.Mark), cmp.Or(old.Line, e.Line)}
	}
	b.entries[e.Key] = e
}

// causes returns a finding's causes by their distinct keys.
func causes(f report.Finding) map[Key]report.Cause {
	byKey := map[Key]report.Cause{}
	for _, c := range f.Causes {
		byKey[Key{f.Rule, f.Func, c.Key}] = c
	}
	return byKey
}

// Entries returns the entries, sorted.
func (b *Baseline) Entries() []Entry {
	if b == nil {
		return nil
	}
	return slices.SortedFunc(maps.Values(b.entries), func(x, y Entry) int { return x.compare(y.Key) })
}

// A demand is what some findings need of each entry, in each version.
type demand map[Version]*Baseline

func demandOf(findings []report.Finding) demand {
	return demand{CountsFindings: tally(findings, CountsFindings), CountsSites: tally(findings, CountsSites)}
}

// surplus returns how much of an entry's count is not needed. It is negative if the count is too low.
func (d demand) surplus(e Entry) int { return e.Count - d[e.Version].entries[e.Key].Count }

// Stale returns the entries that accept more than there is, each with the
// surplus as its count. covered tells which keys the analysis looked for.
func (b *Baseline) Stale(findings []report.Finding, covered func(Key) bool) []Entry {
	needed := demandOf(findings)
	var stale []Entry
	for _, e := range b.Entries() {
		if e.Count = needed.surplus(e); e.Count > 0 && covered(e.Key) {
			stale = append(stale, e)
		}
	}
	return stale
}

// Keep copies from old the entries that the analysis did not look for, so that
// recording one package or one rule does not lose the others.
func (b *Baseline) Keep(old *Baseline, covered func(Key) bool) {
	for _, e := range old.Entries() {
		if _, found := b.entries[e.Key]; !found && !covered(e.Key) {
			b.add(e)
		}
	}
}

// Pruned returns the baseline without what is stale. It accepts nothing that b does not.
func (b *Baseline) Pruned(findings []report.Finding, covered func(Key) bool) *Baseline {
	needed, present := demandOf(findings), New(findings)
	pruned := tally(nil, CountsSites)
	for _, e := range b.Entries() {
		exact, found := present.entries[e.Key]
		switch {
		case !covered(e.Key), needed.surplus(e) < 0:
			pruned.add(e)
		case found:
			pruned.add(exact)
		}
	}
	return pruned
}
