package page

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

const hostile = `</code></script><img src=x onerror="document.title='run'">`

// sample has n transactions. Every tenth is read-only, the last has an error, and hostile is in every text of that one.
func sample(t *testing.T, n int) (report.View, *report.Result) {
	view := report.View{Dir: t.TempDir()}
	file := filepath.Join(view.Dir, "a.go")
	if err := os.WriteFile(file, []byte(strings.Repeat("run() // "+hostile+"\n", 2*n+2)), 0o666); err != nil {
		t.Fatal(err)
	}
	at := func(line int) report.Pos { return report.Pos{File: file, Line: line, Col: 1} }
	result := new(report.Result)
	for i := range n {
		table := fmt.Sprintf("table_%d_", i)
		write := report.Node{Kind: report.NodeWrite, Pos: at(2*i + 2), SQL: "DELETE FROM " + table, Tables: []string{table}}
		tx := report.Transaction{Pos: at(2*i + 1), Name: fmt.Sprint("F", i), Runs: []report.Node{write}}
		if i%10 == 0 {
			tx.Access = report.ReadOnly
		}
		result.Map = append(result.Map, tx)
	}
	last := &result.Map[n-1]
	last.Runs = append(last.Runs, report.Node{Text: hostile, Children: []report.Node{{Kind: report.NodeRead, SQL: hostile, Tables: []string{hostile}}}})
	last.Unfollowed = []report.Note{{Text: hostile}}
	result.Findings = []report.Finding{
		{Rule: rule.Slow, Pos: at(2*n + 1), Message: "in no transaction"},
		{
			Rule: rule.Write, Severity: report.SeverityError, Pos: at(2*n + 2), Message: hostile,
			Causes: []report.Cause{{Text: hostile, Chain: []report.Step{{Pos: last.Pos, Text: hostile}}}},
		},
	}
	return view, result
}

func TestEveryFindingHasItsPlace(t *testing.T) {
	view, result := sample(t, 3)
	result.Findings = append(result.Findings, report.Finding{Severity: report.SeverityNote, Pos: result.Map[1].Runs[0].Pos})
	doc := arrange(view, result)
	var got []string
	for _, tx := range doc.Transactions {
		got = append(got, tx.Name+": "+tx.Traits())
	}
	if want := "F2: error read-write findings gaps, F1: note read-write findings, F0: none read-only"; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
	if len(doc.Elsewhere) != 1 || doc.Transactions[1].Tree().Steps[0].Flag != "note" {
		t.Errorf("elsewhere: %v; tree: %v", doc.Elsewhere, doc.Transactions[1].Tree())
	}
}

func TestPageIsSelfContainedAndTextStaysText(t *testing.T) {
	view, result := sample(t, 1)
	var out strings.Builder
	if err := Write(view, &out, result); err != nil {
		t.Fatal(err)
	}
	for _, banned := range []string{"<img", "<link", "href=", "url(", "https:", "ZgotmplZ"} {
		if strings.Contains(out.String(), banned) {
			t.Errorf("the page has %q", banned)
		}
	}
	if !strings.HasPrefix(out.String(), "<!doctype html>") || strings.Count(out.String(), "</script>") != 1 {
		t.Errorf("malformed page:\n%s", &out)
	}
}
