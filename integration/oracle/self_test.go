package oracle

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/integration/oracle/internal/probe"
	"github.com/rolint/rolint/integration/oracle/internal/shrink"
	"github.com/rolint/rolint/integration/oracle/internal/source"
)

// These tests check the oracle itself, on a program whose mistakes are marked. None runs rolint.

var ruleComment = regexp.MustCompile(`// (\w+/\w+)$`)

func markedProgram(t *testing.T) (file *source.File, marked []mark) {
	text, err := os.ReadFile(filepath.Join("testdata", "mistakes.go"))
	must(t, err)
	file, err = source.Parse(string(text))
	must(t, err)
	for i, line := range strings.Split(file.Text, "\n") {
		if match := ruleComment.FindStringSubmatch(line); match != nil {
			marked = append(marked, mark{match[1], i + 1})
		}
	}
	return file, marked
}

func TestOracleJudgesAMarkedProgram(t *testing.T) {
	file, marked := markedProgram(t)
	result, lines := run(t, []*source.File{file})[0], newLayout(file)
	check := func(name string, r report, side side, want []mark) {
		t.Helper()
		var got []mark
		for _, d := range compare(lines, result, r).disagreements {
			if d.side == side {
				got = append(got, mark{d.rule, d.line})
			}
		}
		slices.SortFunc(got, func(a, b mark) int { return a.line - b.line })
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v as %s, want %v", name, got, side, want)
		}
	}
	reportOn := func(marks []mark) (r report) {
		for _, m := range marks {
			at := position{Line: m.line}
			r.Findings = append(r.Findings, finding{position: at, Rule: m.rule, Causes: []cause{{[]position{at}}}})
		}
		return r
	}
	check("no findings", report{}, miss, marked)
	check("the marked findings", reportOn(marked), miss, nil)
	check("the marked findings", reportOn(marked), falseAlarm, nil)

	var misplaced []mark
	for _, m := range marked {
		misplaced = append(misplaced, mark{m.rule, m.line + 1})
	}
	check("findings a line too low", reportOn(misplaced), falseAlarm, misplaced)

	leak := slices.IndexFunc(marked, func(m mark) bool { return m.rule == probe.Leak })
	skipped := func(rule string) report {
		return report{Unchecked: []skip{{position{Line: marked[leak].line}, []string{rule}}}}
	}
	check("unchecked for leaks", skipped(probe.Leak), miss, slices.Delete(slices.Clone(marked), leak, leak+1))
	check("unchecked for another rule", skipped(probe.Slow), miss, marked)
}

func TestShrinkingKeepsOnlyWhatIsNeeded(t *testing.T) {
	file, _ := markedProgram(t)
	const needed = "time.Sleep(time.Second) // longhold/slow"
	line := func(text string) int { return strings.Count(text[:strings.Index(text, needed)], "\n") }
	small := shrink.All([]string{file.Text}, tools(t).importer, func(candidates []shrink.Candidate) (keeps []bool) {
		for _, c := range candidates {
			keeps = append(keeps, strings.Contains(c.Text, needed))
		}
		return keeps
	})[0]
	if line(small) != line(file.Text) {
		t.Errorf("the call has moved from line %d to %d", line(file.Text), line(small))
	}
	for _, gone := range []string{"ExecContext", "rows", "defer", "if late", "ids", "Partial", `"log"`} {
		if strings.Contains(small, gone) {
			t.Errorf("%s is left in\n%s", gone, source.Format(small))
		}
	}
}
