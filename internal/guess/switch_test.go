package guess_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/report"
)

// TestEachGuessMatters switches each guess off in turn, and requires that a fixture notices.
// That is the guess's own folder in testdata/guesses, or if it has none, a fixture of the rules or of the engine.
// A guess that no fixture needs is to be deleted.
func TestEachGuessMatters(t *testing.T) {
	t.Setenv("ROLINT_CACHE", t.TempDir())
	own := &module{dir: renderFixtures(t)}
	var others []*module
	for _, pattern := range []string{"../../passes/*/testdata", "../../testdata/engine"} {
		dirs, _ := filepath.Glob(pattern)
		for _, dir := range dirs {
			others = append(others, &module{dir: dir})
		}
	}
	for _, g := range guess.All() {
		t.Run(g.Name, func(t *testing.T) {
			if _, err := os.Stat(filepath.Join(own.dir, g.Name)); err == nil {
				checkOwnFixture(t, own, g)
				return
			}
			notices := func(m *module) bool { return m.notices(t, g) }
			if !slices.ContainsFunc(others, notices) {
				t.Errorf("no fixture changes without this guess; add testdata/guesses/%s, or delete the guess", g.Name)
			}
		})
	}
}

// Comments that mark the lines of a guess's own fixture. What is reported is a finding, its fix, a warning or an unchecked transaction.
const (
	onlyWith    = "// reported only with the guess"
	onlyWithout = "// reported only without the guess"
	differently = "// reported differently without the guess"
)

// checkOwnFixture requires that each marked line changes in the way marked.
func checkOwnFixture(t *testing.T, m *module, g *guess.Guess) {
	with := reports(m.analyze(t, m.program(t), g.Name))
	defer g.SwitchOff()()
	without := reports(m.analyze(t, m.program(t), g.Name))
	if maps.Equal(with, without) { // it may act when the code is loaded
		without = reports(m.analyze(t, m.load(t, "./"+g.Name+"/...", true), g.Name))
	}
	marked := marks(t, filepath.Join(m.dir, g.Name))
	if len(marked) == 0 {
		t.Error("the fixture has no marked line")
	}
	for at, mark := range marked {
		if change(with[at], without[at]) != mark {
			t.Errorf("%s is not %s\nwith:    %s\nwithout: %s", at, strings.TrimPrefix(mark, "// "), with[at], without[at])
		}
	}
}

// change returns the mark for a line of which two things are said, or "" if they are the same.
func change(with, without string) string {
	switch {
	case with == without:
		return ""
	case without == "":
		return onlyWith
	case with == "":
		return onlyWithout
	}
	return differently
}

// notices reports whether anything in the module is reported differently without a guess.
func (m *module) notices(t *testing.T, g *guess.Guess) bool {
	if m.usual == nil {
		m.usual = reports(m.analyze(t, m.program(t), ""))
	}
	defer g.SwitchOff()()
	changed := !maps.Equal(m.usual, reports(m.analyze(t, m.program(t), "")))
	if changed {
		t.Logf("%s notices", m.dir)
	}
	return changed
}

type line struct {
	file   string
	number int
}

func (l line) String() string { return fmt.Sprintf("%s:%d", l.file, l.number) }

// reports spells what a result says about each line. It leaves out the mentions of
// guesses themselves, which would go with a guess even if that changed nothing else.
func reports(result *report.Result) map[line]string {
	said := map[line]string{}
	add := func(pos report.Pos, text string) { said[line{pos.File, pos.Line}] += text + "; " }
	for _, f := range result.Findings {
		add(f.Pos, fmt.Sprintf("%s: %s (%s)", f.Severity, f.Message, f.Rule))
		if f.Fix != nil {
			add(f.Pos, "has a fix")
		}
	}
	for _, n := range result.Warnings {
		add(n.Pos, n.Text)
	}
	for _, u := range result.Unchecked {
		add(u.Pos, u.Note().Text)
	}
	return said
}

// marks returns the marked lines of the Go files in and below a folder.
func marks(t *testing.T, dir string) map[line]string {
	marked := map[line]string{}
	for _, file := range filesIn(t, dir, ".go") {
		for i, text := range strings.Split(read(t, file), "\n") {
			for _, mark := range []string{onlyWith, onlyWithout, differently} {
				switch {
				case !strings.Contains(text, mark):
				case strings.HasPrefix(text, "package "): // a warning that has no place
					marked[line{}] = mark
				default:
					marked[line{file, i + 1}] = mark
				}
			}
		}
	}
	return marked
}
