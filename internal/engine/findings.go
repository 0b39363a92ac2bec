package engine

import (
	"cmp"
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

// findings gives one finding for each rule and call.
func (a *analysis) findings(problems []check.Problem) (findings []report.Finding) {
	problems = slices.DeleteFunc(problems, func(p check.Problem) bool { return !a.reports(p.Package, p.Pos) })
	slices.SortStableFunc(problems, func(p, q check.Problem) int {
		return cmp.Or(comparePos(p.Pos, q.Pos), cmp.Compare(p.Rule, q.Rule), cmp.Compare(len(p.Cause.Chain), len(q.Cause.Chain)),
			cmp.Compare(p.Cause.Key, q.Cause.Key), comparePos(lastStep(p), lastStep(q)))
	})
	for len(problems) > 0 {
		first, n := problems[0], 1
		// Problems with no chain are about a comment, and each needs a message of its own.
		for n < len(problems) && problems[n].Pos == first.Pos && problems[n].Rule == first.Rule && len(first.Cause.Chain) > 0 {
			n++
		}
		findings = append(findings, finding(problems[:n]))
		problems = problems[n:]
	}
	return findings
}

// finding merges the problems at one call. Its first cause is the worst, and among those the surest and nearest.
func finding(problems []check.Problem) report.Finding {
	causes := distinct(problems)
	slices.SortStableFunc(causes, worseFirst)
	lead := causes[0]
	f := report.Finding{
		Rule: lead.Rule, Pos: lead.Pos, End: lead.End, Func: lead.Func,
		Message: lead.Cause.Message, Severity: lead.Cause.Severity, Fix: lead.Fix,
	}
	if len(lead.Cause.Guesses) > 0 {
		f.Certainty = report.Possible
	}
	for _, p := range causes {
		f.Causes = append(f.Causes, p.Cause)
	}
	for _, p := range problems {
		if f.Fix != nil {
			f.Fix = check.LessSafe(f.Fix, p.Fix)
		}
	}
	return f
}

func worseFirst(p, q check.Problem) int {
	return cmp.Or(cmp.Compare(q.Cause.Severity, p.Cause.Severity), cmp.Compare(len(p.Cause.Guesses), len(q.Cause.Guesses)))
}

// distinct keeps one problem for each key, and counts the calls at which those with that key end.
// Which keys remain depends only on the order of the problems, since baselines have them.
func distinct(problems []check.Problem) (kept []check.Problem) {
	ends := map[string][]report.Pos{}
	for _, p := range problems {
		key, end := p.Cause.Key, lastStep(p)
		i := slices.IndexFunc(kept, func(k check.Problem) bool { return k.Cause.Key == key })
		// One slow call that several library types implement is one cause.
		sameCall := func(k check.Problem) bool { return k.Cause.Key != key && ends[k.Cause.Key][0] == end }
		switch {
		case p.Rule.Analyzer() == rule.Slow.Analyzer() && slices.ContainsFunc(kept, sameCall):
			continue
		case i < 0:
			kept = append(kept, p)
		case worseFirst(p, kept[i]) < 0:
			kept[i] = p
		}
		if !slices.Contains(ends[key], end) {
			ends[key] = append(ends[key], end)
		}
	}
	for i := range kept {
		kept[i].Cause.Sites = len(ends[kept[i].Cause.Key])
	}
	return kept
}

// lastStep returns where a problem's chain ends, or zero if it has none.
func lastStep(p check.Problem) report.Pos {
	if len(p.Cause.Chain) == 0 {
		return report.Pos{}
	}
	return p.Cause.Chain[len(p.Cause.Chain)-1].Pos
}
