package report

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/rule"
)

var view = View{Dir: filepath.FromSlash("/project")}

func at(line int) Pos { return Pos{File: filepath.Join(view.Dir, "a.go"), Line: line, Col: 2} }

// cause has a step at each of the lines.
func cause(name string, lines ...int) Cause {
	return Cause{Key: name, Text: name, Chain: each(lines, func(n int) Step { return Step{at(n), fmt.Sprint("step ", n)} })}
}

func finding(line int, causes ...Cause) Finding {
	return Finding{Rule: rule.Slow, Pos: at(line), Func: "p.F", Message: "slow", Causes: causes}
}

var formats = map[string]Format{
	"text": View.Text, "pretty": View.Pretty, "short": View.Short, "json": View.JSON,
	"sarif": View.SARIF, "github": View.GitHub, "gitlab": View.GitLab, "checkstyle": View.Checkstyle,
}

func render(t *testing.T, v View, format string, findings ...Finding) string {
	t.Helper()
	var out strings.Builder
	if err := formats[format](v, &out, &Result{Findings: findings}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func check(t *testing.T, got, want string) {
	t.Helper()
	if want = strings.TrimPrefix(want, "\n"); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestTextFoldsRepeatedEndings(t *testing.T) {
	other := finding(4, cause("a", 50, 51, 52, 53))
	other.Rule = rule.Wait
	list := []Finding{finding(1, cause("a", 10, 50, 51, 52, 53)), finding(2, cause("a", 20, 50, 51, 52, 53)), finding(3, cause("a", 51, 52, 53)), other}
	check(t, render(t, view, "text", list...), `
a.go:1:2: slow (longhold/slow)
    a.go:10: step 10
    a.go:50: step 50
    a.go:51: step 51
    a.go:52: step 52
    a.go:53: step 53
a.go:2:2: slow (longhold/slow)
    a.go:20: step 20
    a.go:50: step 50
    ... 2 steps as under a.go:1
    a.go:53: step 53
a.go:3:2: slow (longhold/slow)
    a.go:51: step 51
    a.go:52: step 52
    a.go:53: step 53
a.go:4:2: slow (longhold/wait)
    a.go:50: step 50
    a.go:51: step 51
    a.go:52: step 52
    a.go:53: step 53
`)
	if got := render(t, View{Dir: view.Dir, Verbose: true}, "text", list...); strings.Contains(got, "...") {
		t.Errorf("verbose text is folded:\n%s", got)
	}
}

func TestTextListsFurtherCauses(t *testing.T) {
	f := finding(1, cause("a", 9, 10), cause("b", 9, 11), cause("c", 8, 12), cause("d", 8, 13), cause("e", 9, 14), cause("f", 9, 15))
	check(t, render(t, view, "text", f), `
a.go:1:2: slow (longhold/slow)
    a.go:9: step 9
    a.go:10: step 10
    also: b
        a.go:11: step 11
    also: c
        a.go:8: step 8
        a.go:12: step 12
    also: d
        a.go:13: step 13
    and 2 more causes; -v lists all
`)
	if got := render(t, View{Dir: view.Dir, Verbose: true}, "text", f); !strings.HasSuffix(got, "also: f\n        a.go:15: step 15\n") {
		t.Errorf("verbose text lacks the last cause:\n%s", got)
	}
	for i := range 5 {
		f.Causes[i].Known = true
	}
	check(t, render(t, view, "text", f), `
a.go:1:2: slow (longhold/slow)
    in the baseline: a
    new: f
        a.go:9: step 9
        a.go:15: step 15
    and 4 more causes in the baseline
`)
}

func TestHotspots(t *testing.T) {
	a, b, c := cause("a", 1, 50), cause("b", 60), cause("c", 70)
	list := []Finding{finding(1, a), finding(2, a, a), finding(3, a), finding(4, b), finding(5, b, c), finding(6, b, c), finding(7, b)}
	check(t, strings.Join(view.Hotspots(list), "\n"), `
4 findings end at a.go:60 (step 60): one fix or //lint:ignore there settles 2 and removes that cause from the rest
3 findings end at a.go:50 (step 50): one fix or //lint:ignore there settles them all`)
	check(t, strings.Join(view.Hotspots([]Finding{finding(1, b, c), finding(2, c, b), finding(3, b, c)}), "\n"), `
3 findings end at a.go:60, 70 (step 60): one fix or //lint:ignore there settles them all`)
}

func TestTextStaysText(t *testing.T) {
	const hostile = "SELECT '%0A'\r\n::error::x \x1b[2J \xff {0} [a](1) <b>"
	pos := Pos{File: filepath.Join(view.Dir, "a:b, c%#\n.go"), Line: 1, Col: 2}
	f := Finding{Rule: rule.Write, Pos: pos, Message: hostile, Causes: []Cause{{Chain: []Step{{pos, "x\ny"}}}}}
	check(t, render(t, view, "text", f), `
a:b, c%#\n.go:1:2: SELECT '%0A'\r\n::error::x \x1b[2J \xff {0} [a](1) <b> (readonlywrite/write)
    a:b, c%#\n.go:1: x\ny
`)
	check(t, render(t, view, "github", f), `
::warning file=a%3Ab%2C c%25#%0A.go,line=1,col=2,title=readonlywrite/write::SELECT '%250A'\r\n::error::x \x1b[2J \xff {0} [a](1) <b>%0A    a:b, c%25#\n.go:1: x\ny
`)
	result := decode[sarifLog](t, render(t, view, "sarif", f)).Runs[0].Results[0]
	check(t, result.Locations[0].Physical.Artifact.URI, "a%3Ab,%20c%25%23%0A.go")
	check(t, result.Message.Text, `SELECT '%0A'\\r\\n::error::x \\x1b\[2J \\xff {{0}} \[a\](1) <b>`)
	got := decode[jsonResult](t, render(t, view, "json", f)).Findings[0]
	check(t, got.File+got.Message, "a:b, c%#\n.go"+strings.ToValidUTF8(hostile, "\ufffd"))
}

func decode[T any](t *testing.T, text string) (doc T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &doc); err != nil {
		t.Fatal(err)
	}
	return doc
}

func TestColumnsCountCharacters(t *testing.T) {
	v := View{Dir: t.TempDir()}
	file := filepath.Join(v.Dir, "a.go")
	if err := os.WriteFile(file, []byte("\n/*é😀*/f(é)\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	f := Finding{Rule: rule.Slow, Pos: Pos{File: file, Line: 2, Col: 11}, End: Pos{File: file, Line: 2, Col: 16}}
	if got := decode[sarifLog](t, render(t, v, "sarif", f)).Runs[0].Results[0].Locations[0].Physical.Region; got != (sarifRegion{2, 8, 2, 12}) {
		t.Errorf("SARIF region %v", got)
	}
	if got := render(t, v, "github", f); !strings.Contains(got, "col=8,endColumn=12") {
		t.Errorf("annotation %s", got)
	}
}

func TestFingerprints(t *testing.T) {
	before := fingerprints([]Finding{finding(1, cause("a", 5), cause("b", 6)), finding(2, cause("c", 5)), finding(3, cause("c", 5))})
	after := fingerprints([]Finding{finding(7, cause("new", 1)), finding(8, cause("b", 1), cause("a", 2)), finding(9, cause("c", 3)), finding(10, cause("c", 3))})
	if !slices.Equal(before, after[1:]) || len(slices.Compact(slices.Sorted(slices.Values(after)))) != 4 {
		t.Errorf("before moving %v, after %v", before, after)
	}
}

func TestEmptyListsAreNotNull(t *testing.T) {
	for _, format := range []string{"json", "sarif", "gitlab"} {
		if got := render(t, view, format); strings.Contains(got, ": null") || got == "null\n" {
			t.Errorf("%s:\n%s", format, got)
		}
	}
}

func TestFaultsMarkTheRunAsFailed(t *testing.T) {
	var out strings.Builder
	if err := view.SARIF(&out, &Result{Faults: []Note{{Text: "p.F"}}}); err != nil {
		t.Fatal(err)
	}
	if run := decode[sarifLog](t, out.String()).Runs[0].Invocations[0]; run.Successful || len(run.Notifications) != 1 {
		t.Errorf("invocation %+v", run)
	}
}

func TestPathLeadsToTheFileThroughLinks(t *testing.T) {
	dir := t.TempDir()
	if err := os.MkdirAll(filepath.Join(dir, "real", "sub"), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(filepath.Join("real", "sub"), filepath.Join(dir, "link")); err != nil {
		t.Skip(err)
	}
	v := View{Dir: filepath.Join(dir, "link")}
	check(t, v.Path(filepath.Join(dir, "real", "a.go")), "../a.go")
	check(t, v.Path(filepath.Join(dir, "real", "sub", "b.go")), "b.go")
}
