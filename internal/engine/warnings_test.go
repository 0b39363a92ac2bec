package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

func TestUnseenCodeIsNamed(t *testing.T) {
	dir := filepath.Join(fixtures, "warnings")
	result := analyze(t, load(t, dir, nil), engine.Options{})
	if len(result.Findings) != 0 || result.Transactions != 2 {
		t.Errorf("got %d transactions and the findings %v", result.Transactions, result.Findings)
	}
	checkWarning(t, result, "example.org/orm (imported by example.com/warnings) has no model")

	notes := result.Unfollowed
	for i, line := range strings.Split(read(t, filepath.Join(dir, "warnings.go")), "\n") {
		if _, want, ok := strings.Cut(line, "// unfollowed: "); ok {
			if len(notes) == 0 || notes[0].Pos.Line != i+1 || !strings.HasPrefix(notes[0].Text, want) {
				t.Fatalf("line %d: want %q next, have %v", i+1, want, notes)
			}
			notes = notes[1:]
		}
	}
	if len(notes) > 0 {
		t.Errorf("unexpected notes: %v", notes)
	}
}

func TestListedLibraryIsNamedOnce(t *testing.T) {
	pkgs := []*ir.Package{
		{Path: "example.com/a", Name: "a", Imports: []string{"github.com/go-rel/rel"}},
		{Path: "example.com/b", Name: "b", Imports: []string{"github.com/go-rel/rel", "gorm.io/gorm"}},
	}
	checkWarning(t, analyze(t, pkgs, engine.Options{}), "github.com/go-rel/rel (imported by example.com/a) has no model")
}

func TestDepthLimit(t *testing.T) {
	code := "func Root(db *sql.DB) { tx, _ := db.BeginTx(nil, &sql.TxOptions{ReadOnly: true}); defer tx.Rollback(); f0(tx) }\n"
	depth := 3 * interp.MaxDepth.Value()
	for i := range depth {
		code += fmt.Sprintf("func f%d(tx *sql.Tx) { f%d(tx) }\n", i, i+1)
	}
	code += fmt.Sprintf("func f%d(tx *sql.Tx) { tx.Exec(`DELETE FROM a`) }\n", depth)
	result := analyzeCode(t, code)
	want := fmt.Sprintf("is more than %d calls deep", interp.MaxDepth.Value())
	if !slices.ContainsFunc(result.Warnings, func(n report.Note) bool { return strings.Contains(n.Text, want) }) {
		t.Errorf("got the warnings %v, want %q", result.Warnings, want)
	}
	if len(result.Findings) != 1 || result.Findings[0].Rule != rule.Write {
		t.Errorf("got %d findings, want the write at the bottom", len(result.Findings))
	}
}

func TestStateLimit(t *testing.T) {
	code := "func Many(db *sql.DB, skip []bool) {\n"
	for i := 0; 1<<i <= 2*interp.MaxStates.Value(); i++ {
		code += fmt.Sprintf("if !skip[%d] { rows, _ := db.Query(`SELECT 1`); defer rows.Close() }\n", i)
	}
	code += "}\n//tx:readonly\nfunc Other(db *sql.DB) { db.Exec(`DELETE FROM a`) }\n"
	result := analyzeCode(t, code)
	checkWarning(t, result, fmt.Sprintf("Many has more than %d combinations", interp.MaxStates.Value()))
	if !slices.ContainsFunc(result.Findings, func(f report.Finding) bool { return f.Rule == rule.Write }) {
		t.Error("the limit in Many cost the finding in Other")
	}
}

// checkWarning checks that there is one warning, which contains want.
func checkWarning(t *testing.T, result *report.Result, want string) {
	t.Helper()
	if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0].Text, want) {
		t.Errorf("got the warnings %v, want one with %q", result.Warnings, want)
	}
}

// analyzeCode analyses declarations that use database/sql.
func analyzeCode(t *testing.T, code string) *report.Result {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{
		"go.mod": "module example.com/p\n\ngo 1.26.0\n",
		"p.go":   "package p\nimport `database/sql`\n" + code,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return analyze(t, load(t, dir, nil), engine.Options{})
}
