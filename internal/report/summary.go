package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/rule"
)

// count returns how many elements of a list pass a test.
func count[T any](list []T, test func(T) bool) (n int) {
	for _, element := range list {
		if test(element) {
			n++
		}
	}
	return n
}

// Tally returns "2 errors, 1 note".
func Tally(findings []Finding) string {
	var parts []string
	for _, severity := range Severities {
		if n := count(findings, func(f Finding) bool { return f.Severity == severity }); n > 0 {
			parts = append(parts, Count(n, severity.String()))
		}
	}
	return strings.Join(parts, ", ")
}

// Fixable counts the findings that have a safe fix, and those that have an unsafe one.
func Fixable(findings []Finding) (safe, unsafe int) {
	all := count(findings, func(f Finding) bool { return f.Fix != nil })
	safe = count(findings, func(f Finding) bool { return f.Fix != nil && f.Fix.Unsafe == "" })
	return safe, all - safe
}

func worst(findings []Finding) Finding {
	return slices.MaxFunc(findings, func(a, b Finding) int { return cmp.Compare(a.Severity, b.Severity) })
}

func (p *prettyWriter) countsByRule(findings []Finding) {
	byRule := map[rule.ID][]Finding{}
	width := 0
	for _, f := range findings {
		byRule[f.Rule] = append(byRule[f.Rule], f)
		width = max(width, len(f.Rule))
	}
	ids := slices.SortedFunc(maps.Keys(byRule), func(a, b rule.ID) int {
		return cmp.Or(cmp.Compare(worst(byRule[b]).Severity, worst(byRule[a]).Severity), cmp.Compare(len(byRule[b]), len(byRule[a])), cmp.Compare(a, b))
	})
	p.printf("%s", p.paint(bold, "Found "+Tally(findings)+":"))
	for _, id := range ids {
		p.printf("  %-*s  %s", width, id, Tally(byRule[id]))
	}
}

// nextSteps lists the flags that are of use now. folded says that some findings were not shown in full.
func (p *prettyWriter) nextSteps(findings []Finding, folded bool) {
	type step struct{ flag, effect string }
	steps := []step{{"-explain " + string(worst(findings).Rule), "says why it matters and how to mend it"}}
	if folded {
		steps = append(steps, step{"-v", "shows every finding in full"})
	}
	safe, unsafe := Fixable(findings)
	if safe > 0 && !p.Fixed {
		steps = append(steps, step{"-fix", "mends " + Count(safe, "finding")})
	}
	if unsafe > 0 {
		steps = append(steps, step{"-diff -unsafe-fixes", "shows fixes for " + Count(unsafe, "finding") + "; they may change behaviour"})
	}
	if p.Baseline == "" {
		steps = append(steps, step{"-write-baseline .rolint-baseline", "records these, so that -baseline reports only new ones"})
	} else {
		steps = append(steps, step{"-write-baseline " + Printable(p.Path(p.Baseline)), "accepts these too"})
	}
	width := 0
	for _, s := range steps {
		width = max(width, cells(s.flag))
	}
	p.printf("%s", p.paint(bold, "Next:"))
	for _, s := range steps {
		p.printf("  rolint %-*s  %s", width, s.flag, p.paint(faint, s.effect))
	}
}
