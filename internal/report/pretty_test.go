package report

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/rule"
)

func TestPretty(t *testing.T) {
	mail := func(line int, steps ...int) Finding {
		f := finding(line, cause("sends mail", steps...))
		f.Message = "notify sends mail; send it after commit"
		return f
	}
	far := mail(1, 20, 21, 22, 23, 24, 25, 50)
	far.Causes = append(far.Causes, cause("sleeps", 60))
	guessed := finding(4, cause("guessed", 70))
	guessed.Certainty, guessed.Causes[0].Guesses = Possible, []Guess{{Pos: at(71), Text: "m is a Mailer"}}
	note := finding(5, cause("rare", 80))
	note.Severity = SeverityNote
	leak := finding(6, cause("leaks", 90))
	leak.Rule, leak.Severity, leak.Fix = rule.Leak, SeverityError, &Fix{Title: "Roll back", Unsafe: "it is handed on"}

	check(t, render(t, view, "pretty", far, mail(2, 30, 31, 32, 33, 34, 50), guessed, note, leak), `
error[longhold/leak]: slow
 --> a.go:6:2
  = path: a.go:90: step 90
  = unsafe fix: Roll back, but it is handed on

warning[longhold/slow]: notify sends mail
 --> a.go:2:2
  = path: a.go:30: step 30
          a.go:31: step 31
          ... 2 more steps
          a.go:34: step 34
          a.go:50: step 50
  = callers: 2, this and a.go:1:2
  = also: sleeps at a.go:60, for 1 of the 2
  = help: send it after commit

warning[longhold/slow]: slow
 --> a.go:4:2
  = path: a.go:70: step 70
  = possible: a.go:71: assumes that m is a Mailer

note[longhold/slow]
  a.go:5:2: slow

Found 1 error, 3 warnings, 1 note:
  longhold/leak  1 error
  longhold/slow  3 warnings, 1 note
Next:
  rolint -explain longhold/leak            says why it matters and how to mend it
  rolint -v                                shows every finding in full
  rolint -diff -unsafe-fixes               shows fixes for 1 finding; they may change behaviour
  rolint -write-baseline .rolint-baseline  records these, so that -baseline reports only new ones
`)
	check(t, render(t, view, "pretty"), "")
}

func TestPrettyIsBoundedButNamesEveryError(t *testing.T) {
	var list []Finding
	for line := 1; line <= 600; line++ {
		f := finding(line, cause("c", 1000+line))
		if line%2 == 0 {
			f.Severity = SeverityNote
		}
		if line > 585 {
			f.Severity = SeverityError
		}
		list = append(list, f)
	}
	got, all := render(t, view, "pretty", list...), render(t, View{Dir: view.Dir, Verbose: true}, "pretty", list...)
	if n := strings.Count(got, "\n"); n > 100 || !strings.Contains(got, "... and 289 more notes with 289 causes") {
		t.Errorf("%d lines:\n%s", n, got)
	}
	for _, f := range list {
		place := fmt.Sprintf(" a.go:%d:2", f.Pos.Line)
		if !strings.Contains(all, place) || f.Severity == SeverityError && !strings.Contains(got, place) {
			t.Errorf("%s is missing", place)
		}
	}
}

func TestSingleLinesFitTheTerminal(t *testing.T) {
	f := finding(1, cause("c", 9))
	f.Severity, f.Message = SeverityNote, strings.Repeat("é", 100)
	got := render(t, View{Dir: view.Dir, Width: 80}, "pretty", f, f)
	check(t, strings.Split(got, "\n")[1], "  a.go:1:2: "+strings.Repeat("é", 53)+"... (2 callers)")
}

func TestCarets(t *testing.T) {
	long := strings.Repeat("x", 100)
	for _, test := range []struct{ before, marked, after, want string }{
		{"\t\tif ", "f", "() {\r", "if f() {\n  |    ^"},
		{"\ufeff/*世é*/\t", "世", "()", "/*世é*/ 世()\n  |         ^^"},
		{"\x1b", "f", "", `\x1bf` + "\n  |     ^"},
		{long, "f", long, "..." + long[:60] + "f" + long[:60] + "...\n  | " + strings.Repeat(" ", 63) + "^"},
	} {
		file := filepath.Join(t.TempDir(), "a.go")
		if err := os.WriteFile(file, []byte(test.before+test.marked+test.after+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		f := Finding{Pos: Pos{File: file, Line: 1, Col: 1 + len(test.before)}, End: Pos{File: file, Line: 1, Col: 1 + len(test.before+test.marked)}}
		if got := render(t, view, "pretty", f); !strings.Contains(got, "\n1 | "+test.want+"\n") {
			t.Errorf("want\n1 | %s\nin\n%s", test.want, got)
		}
	}
}
