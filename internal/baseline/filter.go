package baseline

import (
	"cmp"
	"slices"

	"github.com/rolint/rolint/internal/report"
)

// A Match is a baseline applied to the findings of one analysis.
type Match struct {
	// Fresh holds, in their order, the findings that the baseline does not accept.
	Fresh []report.Finding
	// Followed is the baseline under the names that the code has now, and Moves says what changed.
	Followed *Baseline
	Moves    []Move
}

// Match follows renames, and then filters the findings. overlay replaces files, by absolute path.
func (b *Baseline) Match(findings []report.Finding, overlay map[string][]byte) Match {
	if b == nil {
		return Match{Fresh: findings}
	}
	fresh := b.filter(findings)
	if len(fresh) == 0 {
		return Match{Followed: b}
	}
	followed, moves := b.follow(findings, overlay)
	return Match{followed.filter(findings), followed, moves}
}

// Filter returns the fresh findings of a Match with the code as it is on disk.
func (b *Baseline) Filter(findings []report.Finding) []report.Finding {
	return b.Match(findings, nil).Fresh
}

// Added returns the findings that a change to the code has brought. It follows no rename.
func Added(before, after []report.Finding) []report.Finding {
	return tally(before, CountsSites).filter(after)
}

// filter accepts a finding only if there is room for all its causes. Of the
// rest, it marks the accepted causes as Known, and puts the new ones first.
func (b *Baseline) filter(findings []report.Finding) []report.Finding {
	used := map[Key]int{}
	fits := func(k Key, c report.Cause) bool { return used[k]+b.entries[k].Version.cost(c) <= b.entries[k].Count }
	allFit := func(f report.Finding) bool {
		return len(f.Causes) > 0 && !slices.ContainsFunc(f.Causes, func(c report.Cause) bool { return !fits(Key{f.Rule, f.Func, c.Key}, c) })
	}
	spend := func(f report.Finding) {
		for k, c := range causes(f) {
			used[k] += b.entries[k].Version.cost(c)
		}
	}

	// Findings with more causes choose first. Otherwise a new call with one old
	// cause could take the place of an old call, which would get the blame.
	order := make([]int, len(findings))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return len(findings[j].Causes) - len(findings[i].Causes) })
	accepted := make([]bool, len(findings))
	for _, i := range order {
		if allFit(findings[i]) {
			accepted[i] = true
			spend(findings[i])
		}
	}

	var fresh []report.Finding
	for i, f := range findings {
		if accepted[i] {
			continue
		}
		f.Causes = slices.Clone(f.Causes)
		for j := range f.Causes {
			c := &f.Causes[j]
			key := Key{f.Rule, f.Func, c.Key}
			c.Known = fits(key, *c)
			c.Grown = !c.Known && used[key] < b.entries[key].Count
		}
		spend(f)
		fresh = append(fresh, leadWithNew(f))
	}
	return fresh
}

// leadWithNew makes a finding speak of its worst new cause.
func leadWithNew(f report.Finding) report.Finding {
	var added, known []report.Cause
	for _, c := range f.Causes {
		if c.Known {
			known = append(known, c)
		} else {
			added = append(added, c)
		}
	}
	if len(known) == 0 || len(added) == 0 || added[0].Message == "" {
		return f
	}
	slices.SortStableFunc(added, func(a, b report.Cause) int { return cmp.Compare(b.Severity, a.Severity) })
	f.Causes = append(added, known...)
	f.Message, f.Severity, f.Certainty = added[0].Message, added[0].Severity, report.Certain
	if len(added[0].Guesses) > 0 {
		f.Certainty = report.Possible
	}
	return f
}
