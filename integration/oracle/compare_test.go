package oracle

import (
	"go/ast"
	"slices"
	"testing"

	"github.com/rolint/rolint/integration/oracle/internal/probe"
	"github.com/rolint/rolint/integration/oracle/internal/source"
)

// The rules that are judged. Those about a call name that call, and the others name a hold.
var (
	callRules = []string{probe.Slow, probe.SecondConn, probe.Write, probe.Busy, probe.Escape}
	holdRules = []string{probe.Leak, probe.Uncommitted, probe.Unchecked, probe.Partial}
	judged    = slices.Concat(callRules, holdRules)
)

// ruleOf returns the rule under which runs record what a finding is about.
func ruleOf(f finding) string {
	if f.Rule == "propagation/join" { // a write under read-only, behind a wrapper that joins
		return probe.Write
	}
	return f.Rule
}

type side string

const (
	miss       side = "miss"
	falseAlarm side = "false alarm"
	// A false cause is a chain that no run takes, in a finding that has a true one too.
	falseCause side = "false cause"
)

// A disagreement is one difference between the runs of a program and its findings.
type disagreement struct {
	side side
	rule string
	// line is that of the offending call, or for a rule about a hold, of its beginning or its finding.
	line int
}

// A verdict is the outcome of comparing one program.
type verdict struct {
	result        probe.Result
	report        report
	disagreements []disagreement
	// findings and confirmed count by rule what rolint reports, and how much of it occurs.
	// mistakes, missed and excused count the lines at which runs go wrong.
	findings, confirmed, mistakes, missed, excused tally
}

type tally map[string]int

// judge runs and lints programs, and compares the two.
func judge(t testing.TB, programs []string) (verdicts []verdict, transactions int) {
	t.Helper()
	if len(programs) == 0 {
		return nil, 0
	}
	files := make([]*source.File, len(programs))
	for i, text := range programs {
		var err error
		files[i], err = source.Parse(text)
		must(t, err)
	}
	results := run(t, files)
	reports, transactions, _ := lint(t, programs)
	for i, file := range files {
		verdicts = append(verdicts, compare(newLayout(file), results[i], reports[i]))
	}
	return verdicts, transactions
}

func compare(l layout, result probe.Result, r report) verdict {
	v := verdict{result, r, nil, tally{}, tally{}, tally{}, tally{}, tally{}}
	disagree := func(d disagreement) {
		if !slices.Contains(v.disagreements, d) {
			v.disagreements = append(v.disagreements, d)
		}
	}

	for _, f := range r.Findings {
		rule := ruleOf(f)
		if !slices.Contains(judged, rule) {
			continue
		}
		var unseen []int
		for _, cause := range f.Causes {
			c := newClaim(f, cause.Chain)
			if !slices.ContainsFunc(result.Violations, func(seen probe.Violation) bool { return l.confirms(seen, c) }) {
				unseen = append(unseen, c.sink)
			}
		}
		v.findings[rule]++
		side := falseAlarm
		if len(unseen) < len(f.Causes) {
			v.confirmed[rule]++
			side = falseCause
		}
		for _, line := range unseen {
			disagree(disagreement{side, rule, line})
		}
	}

	// One line may go wrong by many routes. It counts once, and by the worst of them.
	mistakes, excused := map[disagreement]bool{}, map[disagreement]bool{}
	for _, seen := range result.Violations {
		if seen.Optional || !slices.Contains(judged, seen.Rule) {
			continue
		}
		d := disagreement{miss, seen.Rule, seen.Begin[0]}
		if slices.Contains(callRules, seen.Rule) {
			d.line = seen.Stack[0]
		}
		mistakes[d] = true
		switch {
		case l.reported(seen, r.Findings), sharesLeak(seen, result.Violations, r.Findings):
		case slices.ContainsFunc(r.Unchecked, func(s skip) bool { return s.excuses(seen) }):
			excused[d] = true
		default:
			disagree(d)
		}
	}
	for d := range mistakes {
		v.mistakes[d.rule]++
		if slices.Contains(v.disagreements, d) {
			v.missed[d.rule]++
		} else if excused[d] {
			v.excused[d.rule]++
		}
	}
	return v
}

// sharesLeak reports whether a leaked hold outlives a return that is reported as a leak.
// rolint gives one cause for all that a return leaves open, and names only one beginning.
func sharesLeak(seen probe.Violation, all []probe.Violation, findings []finding) bool {
	if seen.Rule != probe.Leak {
		return false
	}
	return slices.ContainsFunc(all, func(leak probe.Violation) bool {
		reportedThere := func(f finding) bool { return f.Rule == probe.Leak && f.Line == leak.Return }
		return leak.Rule == probe.Leak && slices.Equal(leak.Begin, seen.Begin) && slices.ContainsFunc(findings, reportedThere)
	})
}

func (s skip) excuses(seen probe.Violation) bool {
	return slices.Contains(seen.Begin, s.Line) && slices.Contains(s.Rules, seen.Rule)
}

// A claim is one cause of a finding: the lines where it stands, where its hold begins and where its chain ends.
type claim struct {
	rule            string
	at, begin, sink int
}

func newClaim(f finding, chain []position) claim {
	c := claim{ruleOf(f), f.Line, f.Line, f.Line}
	if len(chain) > 0 {
		c.begin, c.sink = chain[0].Line, chain[len(chain)-1].Line
	}
	return c
}

// A layout knows what is on each line of a program.
type layout struct {
	// decl and function give the first line of the declaration, and of the innermost function, around a line.
	decl, function  map[int]int
	defers, returns map[int]bool
}

func newLayout(file *source.File) layout {
	l := layout{map[int]int{}, map[int]int{}, map[int]bool{}, map[int]bool{}}
	mark := func(lines map[int]int, n ast.Node, margin int) {
		first, last := file.Line(n.Pos()), file.Line(n.End())
		for line := first + margin; line <= last-margin; line++ {
			lines[line] = first
		}
	}
	for n := range ast.Preorder(file.AST) {
		switch n := n.(type) {
		case *ast.FuncDecl:
			mark(l.decl, n, 0)
			mark(l.function, n, 0)
		case *ast.FuncLit:
			mark(l.function, n, 1)
		case *ast.DeferStmt:
			l.defers[file.Line(n.Pos())] = true
		case *ast.ReturnStmt:
			l.returns[file.Line(n.Pos())] = len(n.Results) > 0
		}
	}
	return l
}

// passes reports whether a stack goes through a line. While a deferred call runs,
// the stack shows where its function returns, not where it was deferred.
func (l layout) passes(stack []int, line int) bool {
	return slices.ContainsFunc(stack, func(frame int) bool {
		return frame == line || l.defers[line] && l.function[frame] == l.function[line]
	})
}

// confirms reports whether a run did what a claim says.
func (l layout) confirms(seen probe.Violation, c claim) bool {
	switch {
	case seen.Rule != c.rule:
		return false
	case slices.Contains(callRules, c.rule):
		return seen.Stack[0] == c.sink && l.passes(seen.Stack, c.at)
	case l.returns[c.at] && seen.Return != c.at && !slices.Contains(seen.Stack, c.at):
		return false
	}
	return c.names(seen)
}

func (c claim) names(seen probe.Violation) bool { return slices.Contains(seen.Begin, c.begin) }

// reported reports whether some finding tells the user of a violation.
func (l layout) reported(seen probe.Violation, findings []finding) bool {
	for _, f := range findings {
		for _, cause := range f.Causes {
			c := newClaim(f, cause.Chain)
			switch {
			case c.rule == probe.Leak && seen.Abandoned && c.names(seen):
				return true
			case c.rule != seen.Rule:
			case slices.Contains(holdRules, c.rule):
				if c.names(seen) {
					return true
				}
			// rolint gives one cause for like calls in one function.
			case l.passes(seen.Stack, c.at) && l.decl[c.sink] == l.decl[seen.Stack[0]]:
				return true
			}
		}
	}
	return false
}
