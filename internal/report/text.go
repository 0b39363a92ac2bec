package report

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/rolint/rolint/internal/rule"
)

const (
	// listedCauses is how many causes of a finding get a chain, unless the view is verbose.
	listedCauses = 4
	// shortestFold is the fewest steps that are worth replacing with one line.
	shortestFold = 2

	indent = "    "
)

// Text writes each finding as one line, followed by its chains, indented.
func (v View) Text(w io.Writer, r *Result) error {
	out := bufio.NewWriter(w)
	shown := &tails{}
	for _, f := range r.Findings {
		fmt.Fprintln(out, v.paint(bold, v.Place(f.Pos)+":"), Printable(f.Message), v.paint(red, "("+string(f.Rule)+")"))
		for _, line := range v.details(f, shown) {
			fmt.Fprintln(out, indent+v.paint(faint, line))
		}
	}
	return out.Flush()
}

// details returns the lines that follow a finding's first. Chains that end in
// steps already in shown are folded.
func (v View) details(f Finding, shown *tails) []string {
	var lines []string
	var listed [][]Step
	hidden, known := 0, 0
	for i, c := range f.Causes {
		switch {
		case c.Known && i == 0:
			lines = append(lines, "in the baseline: "+Printable(c.Text))
			continue
		case c.Known:
			known++
			continue
		case len(listed) >= listedCauses && !v.Verbose:
			hidden++
			continue
		}
		shared := 0
		for _, earlier := range listed {
			shared = max(shared, sharedStart(earlier, c.Chain))
		}
		listed = append(listed, c.Chain)
		if i == 0 {
			lines = append(lines, v.chain(f, c.Chain, shown)...)
			lines = append(lines, v.remarks(c)...)
			continue
		}
		label := "also: "
		if f.Causes[0].Known {
			label = "new: "
		}
		lines = append(lines, label+Printable(c.Text))
		for _, line := range slices.Concat(v.chain(f, c.Chain[shared:], shown), v.remarks(c)) {
			lines = append(lines, indent+line)
		}
	}
	if hidden > 0 {
		lines = append(lines, fmt.Sprintf("and %s; -v lists all", Count(hidden, "more cause")))
	}
	if known > 0 {
		lines = append(lines, fmt.Sprintf("and %s in the baseline", Count(known, "more cause")))
	}
	return lines
}

// remarks returns the lines that follow a cause's chain.
func (v View) remarks(c Cause) []string {
	lines := each(c.Guesses, v.guess)
	if c.Grown {
		lines = append(lines, grownRemark(c))
	}
	return lines
}

func (v View) guess(g Guess) string { return v.placed(g.Pos, g.Sentence()) }

func grownRemark(c Cause) string {
	return fmt.Sprintf("that function now has %d such calls, more than are in the baseline", c.Sites)
}

// sharedStart counts the first steps of b that repeat a, leaving b at least one.
func sharedStart(a, b []Step) int {
	n := 0
	for n < len(a) && n < len(b)-1 && a[n] == b[n] {
		n++
	}
	return n
}

// chain returns a line for each step. Of an ending that was shown before, it
// keeps the step that leads in and the step where the cause ends.
func (v View) chain(f Finding, steps []Step, shown *tails) []string {
	var lines []string
	for _, s := range steps {
		lines = append(lines, v.placed(s.Pos, s.Text))
	}
	repeated, under := shown.add(f.Rule, steps, f.Pos)
	folded := repeated - 2
	if v.Verbose || folded < shortestFold {
		return lines
	}
	where := "above"
	if under != f.Pos {
		where = "under " + v.line(under)
	}
	last := len(lines) - 1
	return slices.Replace(lines, last-folded, last, fmt.Sprintf("... %d steps as %s", folded, where))
}

// tails remembers the chains shown so far, as a tree that starts from their last steps.
type tails struct {
	before map[ruleStep]*tails
	under  Pos // of the finding that first showed this ending
}

type ruleStep struct {
	rule rule.ID
	step Step
}

// add records a chain. It returns how many of its last steps were shown before, and under which finding.
func (t *tails) add(id rule.ID, steps []Step, finding Pos) (repeated int, under Pos) {
	for _, s := range slices.Backward(steps) {
		key := ruleStep{id, s}
		next := t.before[key]
		if next != nil {
			repeated, under = repeated+1, next.under
		} else {
			next = &tails{under: finding}
			if t.before == nil {
				t.before = map[ruleStep]*tails{}
			}
			t.before[key] = next
		}
		t = next
	}
	return repeated, under
}
