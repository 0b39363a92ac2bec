package oracle

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolint/rolint/integration/oracle/internal/generate"
)

// BenchmarkTenTimesTheSize lints the same number of programs at two sizes, a
// factor of ten apart. The cost is CPU time, less that of a run on a program
// that only imports the same packages. Ten times the lines may cost twelve times as much.
func BenchmarkTenTimesTheSize(b *testing.B) {
	const limit = 12
	list := seeds(b, max(1, 40 / *size))
	small, large := generateAll(list, 2**size), generateAll(list, 20**size)
	empty := []string{"package shop\n"}
	for _, pkg := range generate.Imports {
		empty[0] += "import _ \"" + pkg + "\"\n"
	}
	lint(b, empty) // fills the cache of dependencies

	var ratios []float64
	round := 0
	cost := func(programs []string) (perLine float64) {
		// A declaration of its own keeps each round from finding the last one's work in the cache.
		round++
		var fresh []string
		for _, text := range programs {
			fresh = append(fresh, text+fmt.Sprintf("const round%d = 0\n", round))
		}
		_, _, floor := lint(b, empty)
		reports, _, cpu := lint(b, fresh)
		for _, r := range reports {
			for _, w := range r.Warnings {
				b.Errorf("rolint warns: %s", w.Message)
			}
		}
		return float64(cpu-floor) / float64(strings.Count(strings.Join(programs, ""), "\n"))
	}
	var perLine float64
	for b.Loop() {
		perLine = cost(small)
		ratios = append(ratios, 10*cost(large)/perLine)
	}
	slices.Sort(ratios)
	median := ratios[len(ratios)/2]
	b.ReportMetric(median, "cost-at-10x")
	b.ReportMetric(perLine/float64(time.Microsecond), "µs/line")
	b.ReportMetric(0, "ns/op")
	if median > limit {
		b.Errorf("ten times the size costs %.1f times as much, which is more than %d", median, limit)
	}
}
