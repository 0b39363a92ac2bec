package report

import (
	"cmp"
	"slices"
)

// A group is the findings that have one first cause, and so one cure. The one with the shortest chain leads.
type group []Finding

func (g group) lead() Finding { return g[0] }

// end returns the last step of a cause's chain at which a fix could go.
func (c Cause) end() (_ Step, ok bool) {
	if len(c.Chain) <= c.Plumbing {
		return Step{}, false
	}
	last := c.Chain[len(c.Chain)-1-c.Plumbing]
	return last, last.Pos.File != ""
}

// A causeID identifies a cause across findings.
type causeID struct {
	ending
	key string
}

func (f Finding) idOf(c Cause) causeID {
	at := f.Pos
	if last, ok := c.end(); ok {
		at = last.Pos
	}
	return causeID{ending{f.Rule, at.File, at.Line}, c.Key}
}

// first returns the cause that the message describes.
func (f Finding) first() Cause {
	if len(f.Causes) == 0 {
		return Cause{}
	}
	return f.Causes[0]
}

// groupByCause returns the worst group first. Within a severity, what is certain
// comes before what is possible, and then the cause with the most callers.
func groupByCause(findings []Finding) []group {
	type groupKey struct {
		causeID
		severity Severity
	}
	var groups []group
	index := map[groupKey]int{}
	for _, f := range findings {
		key := groupKey{f.idOf(f.first()), f.Severity}
		if _, ok := index[key]; !ok {
			index[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], f)
	}
	for _, g := range groups {
		slices.SortStableFunc(g, func(a, b Finding) int {
			return cmp.Or(cmp.Compare(a.Certainty, b.Certainty), cmp.Compare(len(a.first().Chain), len(b.first().Chain)))
		})
	}
	slices.SortStableFunc(groups, func(a, b group) int {
		return cmp.Or(cmp.Compare(b.lead().Severity, a.lead().Severity), cmp.Compare(a.lead().Certainty, b.lead().Certainty), cmp.Compare(len(b), len(a)))
	})
	return groups
}

// A sideCause is a further cause of some of a group's findings.
type sideCause struct {
	Cause
	id      causeID
	callers int
}

// sideCauses returns the group's other new causes, the worst and commonest first.
func (g group) sideCauses() []sideCause {
	var sides []sideCause
	index := map[causeID]int{}
	for _, f := range g {
		for i, c := range f.Causes {
			if i == 0 || c.Known {
				continue
			}
			id := f.idOf(c)
			if _, ok := index[id]; !ok {
				index[id] = len(sides)
				sides = append(sides, sideCause{Cause: c, id: id})
			}
			sides[index[id]].callers++
		}
	}
	slices.SortStableFunc(sides, func(a, b sideCause) int {
		return cmp.Or(cmp.Compare(b.Severity, a.Severity), cmp.Compare(b.callers, a.callers))
	})
	return sides
}
