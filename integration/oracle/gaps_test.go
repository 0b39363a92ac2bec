package oracle

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

// A gap is a kind of disagreement that rolint is known to have. Its file in testdata/gaps
// describes it, lists the generated programs of size 1 that show it, and is its smallest example.
type gap struct {
	name, text string
	// instances are headings, as the tests print them: "seed 7: miss, longhold/leak".
	instances []string
}

var listedInstance = regexp.MustCompile(`(?m)^//\s+(seed \d+: .*)$`)

func knownGaps(t *testing.T) (gaps []gap) {
	files, err := filepath.Glob(filepath.Join("testdata", "gaps", "*.go"))
	must(t, err)
	for _, file := range files {
		text, err := os.ReadFile(file)
		must(t, err)
		g := gap{name: filepath.Base(file), text: string(text)}
		for _, match := range listedInstance.FindAllStringSubmatch(g.text, -1) {
			g.instances = append(g.instances, match[1])
		}
		gaps = append(gaps, g)
	}
	return gaps
}

// withoutKnownGaps logs how many instances each gap accounts for, and returns the rest.
func withoutKnownGaps(t *testing.T, instances []instance) []instance {
	if *size != 1 {
		return instances
	}
	for _, g := range knownGaps(t) {
		before := len(instances)
		instances = slices.DeleteFunc(instances, func(in instance) bool { return slices.Contains(g.instances, in.String()) })
		if n := before - len(instances); n > 0 {
			t.Logf("known gap %s: %d", g.name, n)
		}
	}
	return instances
}

// TestKnownGaps checks that each example is a valid program, and says which gaps have closed.
func TestKnownGaps(t *testing.T) {
	gaps := knownGaps(t)
	var programs []string
	for _, g := range gaps {
		programs = append(programs, g.text)
	}
	verdicts, _ := judge(t, programs)
	for i, v := range verdicts {
		switch g := gaps[i]; {
		case v.result.Panic != "":
			t.Errorf("%s: %s", g.name, v.result.Panic)
		case len(v.disagreements) == 0 && !changesWithRewrite(t, g.text, v.report):
			t.Logf("%s agrees with its runs now: remove it, or shrink one of its seeds for a new example", g.name)
		}
	}
}

func changesWithRewrite(t *testing.T, text string, r report) bool {
	for _, rw := range rewrites {
		after := lintRewritten(t, slices.Repeat([]string{text}, 4), []uint64{1, 2, 3, 4}, rw.apply)
		if slices.ContainsFunc(after, func(found []mark) bool { return len(differences(rw.name, marks(r, sameLine), found)) > 0 }) {
			return true
		}
	}
	return false
}
