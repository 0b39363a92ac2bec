package report

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/rule"
)

func TestSeverityAndCertaintyInEveryFormat(t *testing.T) {
	sure, guessed := finding(1, cause("a", 5)), finding(2, cause("b", 6))
	sure.Severity = SeverityError
	guessed.Severity, guessed.Certainty = SeverityNote, Possible
	guessed.Causes[0].Guesses = []Guess{{Name: "wiring", Text: "m is a Mailer"}}
	for format, wants := range map[string][]string{
		"text":       {"a.go:2:2: slow (longhold/slow)\n    a.go:6: step 6\n    assumes that m is a Mailer\n"},
		"short":      {"a.go:1:2: error: slow (longhold/slow)\na.go:2:2: note: slow [possible] (longhold/slow)\n"},
		"json":       {`"severity": "error"`, `"certainty": "certain"`, `"severity": "note"`, `"certainty": "possible"`, `"name": "wiring"`},
		"sarif":      {`"level": "error"`, `"certainty": "possible"`, "b; assumes that m is a Mailer", `"tags"`},
		"github":     {"::error file=a.go,line=1", "::notice file=a.go,line=2", "slow [possible]"},
		"gitlab":     {`"severity": "critical"`, `"severity": "info"`, "slow [possible]", `"path": "a.go"`, `"begin": 2`},
		"checkstyle": {`severity="error"`, `<error line="2" column="2" severity="info" message="slow [possible]" source="longhold/slow">`},
	} {
		got := render(t, view, format, sure, guessed)
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("%s lacks %q:\n%s", format, want, got)
			}
		}
	}
}

func TestUnsafeFixesAreNotOfferedAsSafe(t *testing.T) {
	f := finding(1, cause("a", 5))
	f.Fix = &Fix{Title: "Use tx", Unsafe: "the row would be lost", Edits: []Edit{{Pos: at(1), End: at(1), New: "tx"}}}
	if got := decode[jsonResult](t, render(t, view, "json", f)).Findings[0]; got.Fix != nil || got.UnsafeFix.Reason != f.Fix.Unsafe {
		t.Errorf("JSON has %+v and %+v", got.Fix, got.UnsafeFix)
	}
	if got := decode[sarifLog](t, render(t, view, "sarif", f)).Runs[0].Results[0].Fixes; got != nil {
		t.Errorf("SARIF has %+v", got)
	}
}

func TestUncheckedInJSON(t *testing.T) {
	var out strings.Builder
	if err := view.JSON(&out, &Result{Unchecked: []Unchecked{{at(3), "p.F", []rule.ID{rule.Leak}, "it escapes"}}}); err != nil {
		t.Fatal(err)
	}
	if got := decode[jsonResult](t, out.String()).Unchecked[0]; got.Line != 3 || got.Reason != "it escapes" || got.Rules[0] != rule.Leak {
		t.Errorf("got %+v", got)
	}
}

func TestCheckstyleStaysWellFormed(t *testing.T) {
	f := finding(1)
	f.Message = "a < \"b\" & \x00\xff"
	var doc checkstyleReport
	if err := xml.Unmarshal([]byte(render(t, view, "checkstyle", f, finding(2))), &doc); err != nil || len(doc.Files) != 1 {
		t.Fatalf("%v: %+v", err, doc)
	}
	check(t, doc.Files[0].Errors[0].Message, `a < "b" & \x00\xff`)
}

// The values are those that github/codeql-action gives for these texts.
func TestLineHashesAreGitHubs(t *testing.T) {
	want := []string{"271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"}
	for _, text := range []string{"a\nb\nc\nd", "\ta \r\nb\rc\nd"} {
		if got := lineHashes(text); !slices.Equal(got, want) {
			t.Errorf("%q: got %v", text, got)
		}
	}
	got := lineHashes(strings.Repeat("Lorem ipsum dolor sit amet.\n", 10))
	if got[1] != "a7f2ff13bc495cf2:2" || got[10] != "c129715d7a2bc9a3:1" {
		t.Errorf("repeated lines: got %v", got)
	}
}

func TestThresholds(t *testing.T) {
	for name, want := range map[string]int{"NOTE": 3, "warning": 2, "error": 1, "never": 0} {
		var threshold Threshold
		if err := threshold.Set(name); err != nil {
			t.Fatal(err)
		}
		if got := count(Severities, func(s Severity) bool { return threshold.Fails(Finding{Severity: s}) }); got != want {
			t.Errorf("%s fails %d severities, want %d", name, got, want)
		}
	}
}
