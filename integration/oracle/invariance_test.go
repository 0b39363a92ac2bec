package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rolint/rolint/integration/oracle/internal/rewrite"
	"github.com/rolint/rolint/integration/oracle/internal/shrink"
	"github.com/rolint/rolint/integration/oracle/internal/source"
)

type rewriter func(rewrite.Program) rewrite.Result

var rewrites = []struct {
	name  string
	apply rewriter
}{
	{"renaming", rewrite.Rename},
	{"renaming like doubles", rewrite.RenameLikeDoubles},
	{"reordering", rewrite.Reorder},
	{"adding fields", rewrite.AddFields},
	{"adding callers", rewrite.AddCallers},
	{"extracting helpers", rewrite.ExtractHelpers},
}

// A mark is a finding without the names and columns that a rewrite changes.
type mark struct {
	rule string
	line int
}

func marks(r report, origin func(line int) int) (list []mark) {
	for _, f := range r.Findings {
		list = append(list, mark{f.Rule, origin(f.Line)})
	}
	return list
}

func sameLine(line int) int { return line }

// differences lists the findings that a change has made go or come.
func differences(change string, before, after []mark) (list []disagreement) {
	for _, m := range before {
		if !slices.Contains(after, m) {
			list = append(list, disagreement{side("lost by " + change), m.rule, m.line})
		}
	}
	for _, m := range after {
		if !slices.Contains(before, m) {
			list = append(list, disagreement{side("caused by " + change), m.rule, m.line})
		}
	}
	return list
}

func rewritten(t *testing.T, text string, seed uint64, apply rewriter) rewrite.Result {
	file, err := source.Parse(text)
	must(t, err)
	pkg, info, errs := file.Check(tools(t).importer)
	if len(errs) > 0 {
		t.Fatalf("seed %d: %v", seed, errs[0])
	}
	return apply(rewrite.Program{File: file, Package: pkg, Info: info, Rand: rand.New(rand.NewPCG(seed, 1))})
}

// lintRewritten returns the findings of each program after a rewrite, at the lines that they had before it.
func lintRewritten(t *testing.T, programs []string, seeds []uint64, apply rewriter) (found [][]mark) {
	var results []rewrite.Result
	var texts []string
	for i, text := range programs {
		results = append(results, rewritten(t, text, seeds[i], apply))
		texts = append(texts, results[i].Text)
	}
	reports, _, _ := lint(t, texts)
	for i, r := range reports {
		found = append(found, marks(r, results[i].Origin))
	}
	return found
}

// TestRewritesChangeNoFinding takes a quarter of the programs, as it lints each many times.
func TestRewritesChangeNoFinding(t *testing.T) {
	instances := make([][]instance, len(rewrites))
	findings := 0
	for batch := range slices.Chunk(seeds(t, (*count+3)/4), batchSize) {
		programs := generateAll(batch, *size)
		reports, _, _ := lint(t, programs)
		for _, r := range reports {
			findings += len(r.Findings)
		}
		for n, rw := range rewrites {
			for i, after := range lintRewritten(t, programs, batch, rw.apply) {
				for _, d := range differences(rw.name, marks(reports[i], sameLine), after) {
					instances[n] = append(instances[n], instance{disagreement: d, seed: batch[i], text: programs[i]})
				}
			}
		}
	}
	if findings == 0 && *count >= quickRun && *listed == "" {
		t.Error("the programs have no findings to compare")
	}
	for n, rw := range rewrites {
		t.Logf("%s: %d differences, on %d findings", rw.name, len(instances[n]), findings)
		for _, in := range fail(t, instances[n]) {
			text := shrinkRewrite(t, in, rw.name, rw.apply)
			before := annotate(text, max(in.line, 1), fmt.Sprintf("%s: %s", in.side, in.rule))
			show(t, in.String(), before+"\n// It becomes:\n\n"+source.Format(rewritten(t, text, in.seed, rw.apply).Text))
		}
	}
}

func shrinkRewrite(t *testing.T, in instance, name string, apply rewriter) string {
	return shrink.All([]string{in.text}, tools(t).importer, func(candidates []shrink.Candidate) (keeps []bool) {
		programs := texts(candidates)
		reports, _, _ := lint(t, programs)
		for i, after := range lintRewritten(t, programs, slices.Repeat([]uint64{in.seed}, len(programs)), apply) {
			keeps = append(keeps, slices.Contains(differences(name, marks(reports[i], sameLine), after), in.disagreement))
		}
		return keeps
	})[0]
}

// TestUnrelatedPackagesChangeNoFinding lints programs together, in two halves, and
// some of them alone. They declare the same interfaces and use the same names.
func TestUnrelatedPackagesChangeNoFinding(t *testing.T) {
	var instances []instance
	for batch := range slices.Chunk(seeds(t, (*count+3)/4), batchSize) {
		programs := generateAll(batch, *size)
		together, _, _ := lint(t, programs)
		compare := func(from, to int) {
			apart, _, _ := lint(t, programs[from:to])
			for i := from; i < to; i++ {
				for _, d := range differences("unrelated packages", marks(apart[i-from], sameLine), marks(together[i], sameLine)) {
					instances = append(instances, instance{disagreement: d, seed: batch[i], text: programs[i]})
				}
			}
		}
		compare(0, len(batch)/2)
		compare(len(batch)/2, len(batch))
		for i := 0; i < len(batch); i += 10 {
			compare(i, i+1)
		}
	}
	fail(t, instances)
}
