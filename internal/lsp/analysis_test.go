package lsp

import (
	"strings"
	"testing"
)

// TestBrokenPackageLeavesOthersLive runs the real analysis, and carries its findings from one snapshot to the next.
func TestBrokenPackageLeavesOthersLive(t *testing.T) {
	t.Setenv("ROLINT_CACHE", "off")
	t.Setenv("GOWORK", "off")
	holder := func(pkg string) string {
		return "package " + pkg + `

import (
	"database/sql"

	"m/mail"
)

func F(db *sql.DB) error {
	tx, _ := db.Begin()
	mail.Send()
	return tx.Commit()
}

var _ = mail.Send
`
	}
	const mail = "package mail\n\nimport \"time\"\n\nfunc Send() { time.Sleep(time.Second) }\n"
	f := &fixture{T: t, dir: writeTree(t, map[string]string{
		"go.mod": "module m\ngo 1.26\n", "a/a.go": holder("a"), "b/b.go": holder("b"), "mail/mail.go": mail,
		"other/other.go": "package other\n", "migrations/1.sql": "CREATE VIEW v AS SELECT 1;\n",
	})}
	p, _ := findProject(f.dir, "off")
	analyze, last := newAnalysis(t.Context()), &snapshot{}
	step := func(what string, edits map[string]string, inA, inB int) outcome {
		t.Helper()
		j, open := job{Project: p, Overlay: map[string][]byte{}}, map[string]string{}
		for name, text := range edits {
			j.Overlay[f.path(name)], open[f.path(name)] = []byte(text), text
		}
		out := analyze(t.Context(), j)
		snap := newSnapshot(out.Findings, open)
		snap.keepFrom(last, out.Broken, open)
		last = snap
		if a, b := len(snap.findings[f.path("a/a.go")]), len(snap.findings[f.path("b/b.go")]); a != inA || b != inB || out.Problem.Kind != noProblem {
			t.Errorf("%s: %d and %d findings, want %d and %d; %s", what, a, b, inA, inB, out.Problem.Text)
		}
		return out
	}
	mended := strings.Replace(holder("b"), "mail.Send()", "", 1)
	broken := strings.Replace(holder("a"), "mail.Send()", "mail.Send(missing)", 1)

	first := step("at first", nil, 1, 1)
	step("a is broken and b is mended", map[string]string{"a/a.go": broken, "b/b.go": mended}, 1, 0)
	step("a is broken and b is not mended", map[string]string{"a/a.go": broken}, 1, 1)
	step("the cause has a type error", map[string]string{"mail/mail.go": strings.Replace(mail, "Second", "Secon", 1), "b/b.go": mended}, 1, 0)
	step("the cause has a syntax error", map[string]string{"mail/mail.go": mail + "func (", "b/b.go": mended}, 1, 0)
	step("the cause is gone", map[string]string{"mail/mail.go": "package mail\n\nfunc Send() {}\n"}, 0, 0)

	before := scan(p, first.Inputs)
	writeFile(t, f.path("migrations/1.sql"), "CREATE VIEW v AS SELECT nextval('s');\n")
	if file := f.path("migrations/1.sql"); scan(p, first.Inputs)[file] == before[file] {
		t.Errorf("an edit to a migration goes unnoticed among %v", first.Inputs)
	}
}
