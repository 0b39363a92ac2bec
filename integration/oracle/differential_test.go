package oracle

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"text/tabwriter"

	"github.com/rolint/rolint/integration/oracle/internal/generate"
	"github.com/rolint/rolint/integration/oracle/internal/shrink"
	"github.com/rolint/rolint/integration/oracle/internal/source"
)

var (
	count     = flag.Int("programs", quickRun, "how many programs to generate")
	firstSeed = flag.Uint64("seed", 1, "the seed of the first program; each next one adds 1")
	listed    = flag.String("seeds", "", "take these seeds instead, separated by commas")
	size      = flag.Int("size", 1, "the size of each program: it has twice as many operations")
	toShrink  = flag.Int("shrink", 3, "how many disagreements to shrink and print")
	only      = flag.String("only", "", "shrink only the disagreements that match this `regexp`")
	keep      = flag.String("keep", "", "write the shrunk programs to this folder instead of printing them")
)

const (
	quickRun = 200
	// batchSize is how many programs share one link and one run of rolint.
	batchSize = 250
)

// An instance is a disagreement with the program that shows it.
type instance struct {
	disagreement
	seed    uint64
	text    string
	verdict verdict
}

// recursIn reports whether a smaller program has the same disagreement. So that it
// has it for the same reason, that must make no new kind of mistake, nor turn the line into dead code.
func (in instance) recursIn(v verdict) bool {
	for rule := range v.mistakes {
		if in.verdict.mistakes[rule] == 0 {
			return false
		}
	}
	same := func(d disagreement) bool {
		// A false cause becomes a false alarm when the true one goes.
		return d.rule == in.rule && d.line == in.line && (d.side == miss) == (in.side == miss)
	}
	died := slices.Contains(in.verdict.result.Reached, in.line) && !slices.Contains(v.result.Reached, in.line)
	return v.result.Panic == "" && !died && slices.ContainsFunc(v.disagreements, same)
}

func (in instance) String() string { return fmt.Sprintf("seed %d: %s, %s", in.seed, in.side, in.rule) }

// seeds returns n seeds, or those that the flag lists.
func seeds(t testing.TB, n int) (list []uint64) {
	if *listed != "" {
		for text := range strings.SplitSeq(*listed, ",") {
			seed, err := strconv.ParseUint(text, 10, 64)
			must(t, err)
			list = append(list, seed)
		}
		return list
	}
	for i := range uint64(n) {
		list = append(list, *firstSeed+i)
	}
	return list
}

func generateAll(seeds []uint64, size int) (programs []string) {
	for _, seed := range seeds {
		programs = append(programs, generate.Program(seed, size))
	}
	return programs
}

func TestFindingsMatchTheRuns(t *testing.T) {
	total := newTotals()
	var instances []instance
	for batch := range slices.Chunk(seeds(t, *count), max(1, batchSize / *size)) {
		programs := generateAll(batch, *size)
		verdicts, transactions := judge(t, programs)
		total.transactions += transactions
		for i, v := range verdicts {
			if v.result.Panic != "" {
				t.Fatalf("seed %d is not a valid program: %s\n%s", batch[i], v.result.Panic, source.Format(programs[i]))
			}
			for _, w := range v.report.Warnings {
				t.Errorf("seed %d: rolint warns: %s", batch[i], w.Message)
			}
			total.add(programs[i], v)
			for _, d := range v.disagreements {
				instances = append(instances, instance{d, batch[i], programs[i], v})
			}
		}
	}
	t.Log(total)

	for some := range slices.Chunk(fail(t, instances), 20) {
		for _, in := range shrinkAll(t, some) {
			show(t, in.String(), annotate(in.text, in.line, fmt.Sprintf("%s: %s", in.side, in.rule)))
		}
	}

	if total.programs >= quickRun {
		for _, rule := range judged {
			if total.mistakes[rule] == 0 {
				t.Errorf("no program breaks %s", rule)
			}
		}
		if total.correct < total.programs/5 {
			t.Errorf("only %d programs are correct", total.correct)
		}
	}
}

// fail reports the instances that are no known gap, and returns those to shrink.
func fail(t *testing.T, instances []instance) []instance {
	t.Helper()
	// One of each side and rule is enough from a program.
	slices.SortStableFunc(instances, func(a, b instance) int {
		return cmp.Or(cmp.Compare(a.seed, b.seed), cmp.Compare(a.String(), b.String()))
	})
	instances = slices.CompactFunc(instances, func(a, b instance) bool { return a.String() == b.String() })
	wanted, err := regexp.Compile(*only)
	must(t, err)
	var chosen []instance
	for _, in := range withoutKnownGaps(t, instances) {
		heading := in.String()
		if in.line > 0 {
			heading += ", at " + strings.TrimSpace(strings.Split(in.text, "\n")[in.line-1])
		}
		t.Error(heading)
		if wanted.MatchString(heading) && len(chosen) < *toShrink {
			chosen = append(chosen, in)
		}
	}
	return chosen
}

func shrinkAll(t *testing.T, instances []instance) []instance {
	var programs []string
	for _, in := range instances {
		programs = append(programs, in.text)
	}
	programs = shrink.All(programs, tools(t).importer, func(candidates []shrink.Candidate) (keeps []bool) {
		verdicts, _ := judge(t, texts(candidates))
		for i, v := range verdicts {
			keeps = append(keeps, instances[candidates[i].Of].recursIn(v))
		}
		return keeps
	})
	instances = slices.Clone(instances)
	for i := range instances {
		instances[i].text = programs[i]
	}
	return instances
}

func texts(candidates []shrink.Candidate) (list []string) {
	for _, c := range candidates {
		list = append(list, c.Text)
	}
	return list
}

// annotate puts a comment on a line, and formats the program.
func annotate(text string, line int, comment string) string {
	lines := strings.Split(text, "\n")
	lines[line-1] += " // " + comment
	return source.Format(strings.Join(lines, "\n"))
}

// show prints a shrunk program, or keeps it in a file.
func show(t *testing.T, heading, text string) {
	if *keep == "" {
		t.Logf("%s\n\n%s", heading, text)
		return
	}
	name := strings.NewReplacer(": ", "-", ", ", "-", " ", "-", "/", "-").Replace(heading)
	must(t, os.MkdirAll(*keep, 0o777))
	must(t, os.WriteFile(filepath.Join(*keep, name+".go"), []byte(text), 0o666))
}

type totals struct {
	programs, lines, runs, correct, unfinished     int
	transactions, unchecked                        int
	findings, confirmed, mistakes, missed, excused tally
}

func newTotals() *totals {
	return &totals{findings: tally{}, confirmed: tally{}, mistakes: tally{}, missed: tally{}, excused: tally{}}
}

const allRules = "all"

func (sum tally) add(more tally) {
	for rule, n := range more {
		sum[rule] += n
		sum[allRules] += n
	}
}

func (s *totals) add(program string, v verdict) {
	s.programs++
	s.lines += strings.Count(program, "\n")
	s.runs += v.result.Runs
	s.unchecked += len(v.report.Unchecked)
	if len(v.mistakes) == 0 {
		s.correct++
	}
	if v.result.Unfinished {
		s.unfinished++
	}
	s.findings.add(v.findings)
	s.confirmed.add(v.confirmed)
	s.mistakes.add(v.mistakes)
	s.missed.add(v.missed)
	s.excused.add(v.excused)
}

func (s *totals) String() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%d programs (%d correct, %d with more inputs than were run), %d lines, %d runs; %d transactions checked, %d declared unchecked\n",
		s.programs, s.correct, s.unfinished, s.lines, s.runs, s.transactions, s.unchecked)
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "rule\tfindings\toccur in a run\tmistakes\tdeclared unchecked\tmissed in silence")
	for _, rule := range append(slices.Clone(judged), allRules) {
		share := 100 * float64(s.confirmed[rule]) / float64(max(1, s.findings[rule]))
		fmt.Fprintf(table, "%s\t%d\t%d (%.1f%%)\t%d\t%d\t%d\n",
			rule, s.findings[rule], s.confirmed[rule], share, s.mistakes[rule], s.excused[rule], s.missed[rule])
	}
	table.Flush()
	return out.String()
}
