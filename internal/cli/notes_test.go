package cli

import (
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/report"
)

func TestLongListsOfNotesAreCut(t *testing.T) {
	out := &outcome{program: new(driver.Program), Result: report.Result{Warnings: make([]report.Note, listedNotes+5)}}
	for verbose, want := range map[bool]int{false: listedNotes + 1, true: listedNotes + 5} {
		var stderr strings.Builder
		(&linter{command: &command{options: options{verbose: verbose}, stderr: &stderr}}).notes(out)
		if got := stderr.String(); strings.Count(got, "\n") != want || strings.Contains(got, "and 5 more") == verbose {
			t.Errorf("verbose=%v:\n%s", verbose, got)
		}
	}
}

func TestRepeatedNotesAreFolded(t *testing.T) {
	got := folded([]report.Note{{Text: "a"}, {Text: "b"}, {Text: "a"}, {Text: "a"}})
	if len(got) != 2 || !strings.HasPrefix(got[0].Text, "a (and at 2 more places") || got[1].Text != "b" {
		t.Errorf("got %v", got)
	}
}

func TestFaultFailsAndWritesNoBaseline(t *testing.T) {
	out := &outcome{Result: report.Result{Faults: []report.Note{{Text: "p.F"}}}}
	if got := out.status(report.FailOnNote); got != failed {
		t.Errorf("exit status %d", got)
	}
	var stderr strings.Builder
	status, err := (&linter{command: &command{stderr: &stderr}}).record(out)
	if status != failed || err == nil || !strings.Contains(stderr.String(), "internal error, please report it: p.F") {
		t.Errorf("exit status %d, %v\n%s", status, err, &stderr)
	}
}
