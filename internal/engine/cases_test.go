package engine_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/fixture"
	"github.com/rolint/rolint/internal/report"
)

// A case is a folder analyzer/name with a bug in bad, on the line marked
// "// BUG", and its fix in good. Those under quiet have only a good side.
func TestCases(t *testing.T) {
	root, err := filepath.Abs("../../testdata/cases")
	if err != nil {
		t.Fatal(err)
	}
	result, _ := fixture.Analyze(t, root)
	sides, err := filepath.Glob(filepath.Join(root, "*", "*", "*"))
	if err != nil || len(sides) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, side := range sides {
		name := filepath.ToSlash(side[len(root)+1:])
		t.Run(name, func(t *testing.T) {
			analyzer, _, _ := strings.Cut(name, "/")
			findings := slices.DeleteFunc(slices.Clone(result.Findings), func(f report.Finding) bool {
				return !strings.HasPrefix(f.Pos.File, side+string(filepath.Separator))
			})
			if filepath.Base(side) == "good" {
				for _, f := range findings {
					t.Errorf("%s:%d: false alarm: %s", f.Pos.File, f.Pos.Line, f.Message)
				}
			} else if !slices.ContainsFunc(findings, func(f report.Finding) bool {
				line := strings.Split(read(t, f.Pos.File), "\n")[f.Pos.Line-1]
				return f.Rule.Analyzer() == analyzer && strings.Contains(line, "// BUG")
			}) {
				t.Errorf("%s does not report the marked line; the findings are %v", analyzer, findings)
			}
		})
	}
	for _, f := range result.Findings {
		fixture.CheckWords(t, f)
	}
	fixture.CompareHosts(t, result, root)
}
