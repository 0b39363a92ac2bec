package passes_test

import (
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/passes/atomicity"
	"github.com/rolint/rolint/passes/longhold"
	"github.com/rolint/rolint/passes/propagation"
	"github.com/rolint/rolint/passes/readonlywrite"
)

// Each analyzer runs alone in the stock test driver, on a package that makes
// several mistakes through another. It must report only its own.
func TestAnalyzers(t *testing.T) {
	for name, analyzer := range map[string]*analysis.Analyzer{
		"readonlywrite": readonlywrite.Analyzer,
		"longhold":      longhold.Analyzer,
		"propagation":   propagation.Analyzer,
		"atomicity":     atomicity.Analyzer,
	} {
		t.Run(name, func(t *testing.T) {
			if err := analysis.Validate([]*analysis.Analyzer{analyzer}); err != nil || analyzer.Name != name {
				t.Fatalf("%s: %v", analyzer.Name, err)
			}
			for _, id := range rule.All {
				if own := id.Analyzer() == name; strings.Contains(analyzer.Doc, string(id)+":") != own {
					t.Errorf("%s in the doc: want %v", id, own)
				}
			}
			analysistest.Run(t, analysistest.TestData(), analyzer, "./"+name)
		})
	}
}
