package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/report"
)

// listedNotes is how many notes of one kind are printed without -v.
const listedNotes = 20

// notes tells where silence does not mean safety.
func (l *linter) notes(out *outcome) {
	if l.verbose {
		l.list("reading the source of ", dependencies(out.program))
		l.list("not followed: ", out.Unfollowed)
		l.list("assumed: ", folded(out.Assumed))
		for _, u := range out.Unchecked {
			l.say("not fully checked: %s", l.view.Note(u.Note()))
		}
		l.list("unused setting: ", out.Idle)
	}
	l.list("warning: ", out.Warnings)
	if len(out.LeftOut) > 0 {
		fmt.Fprintln(l.stderr, strings.Join(out.program.Problems, "\n"))
		l.list("", out.LeftOut)
	}
	l.list("internal error, please report it: ", out.Faults)
}

func dependencies(program *driver.Program) (paths []report.Note) {
	for _, pkg := range program.Packages {
		if pkg.Dependency {
			paths = append(paths, report.Note{Text: pkg.Path})
		}
	}
	return paths
}

// folded gives a text that is repeated once, at its first place, with a count of the others.
func folded(notes []report.Note) (firsts []report.Note) {
	places := map[string]int{}
	for _, n := range notes {
		places[n.Text]++
		if places[n.Text] == 1 {
			firsts = append(firsts, n)
		}
	}
	for i, n := range firsts {
		if others := places[n.Text] - 1; others > 0 {
			firsts[i].Text += fmt.Sprintf(" (and at %s; -format json lists all)", report.Count(others, "more place"))
		}
	}
	return firsts
}

func (l *linter) list(prefix string, notes []report.Note) {
	for i, n := range notes {
		if i == listedNotes && !l.verbose {
			l.say("%sand %d more; -v lists all", prefix, len(notes)-i)
			return
		}
		l.say("%s%s", prefix, l.view.Note(n))
	}
}

func (l *linter) summarize(out *outcome) {
	if l.diff || l.stdoutFormat() != pretty { // which groups by cause itself
		for _, line := range l.view.Hotspots(out.Findings) {
			l.say("%s", line)
		}
	}
	partly := out.PartlyChecked()
	parts := []string{report.Count(out.Transactions-partly, "transaction") + " checked", report.Count(len(out.Findings), "finding")}
	if n := len(out.all) - len(out.Findings); n > 0 {
		parts = append(parts, fmt.Sprintf("%d more in the baseline", n))
	}
	safe, unsafe := report.Fixable(out.Findings)
	if safe > 0 && (!l.fix || l.diff) {
		parts = append(parts, fmt.Sprintf("%d fixable with -fix", safe))
	}
	if unsafe > 0 && !l.unsafeFixes {
		parts = append(parts, fmt.Sprintf("%d with a fix that needs -unsafe-fixes", unsafe))
	}
	if len(out.Findings) > 0 && !slices.ContainsFunc(out.Findings, l.config.FailOn.Fails) {
		parts = append(parts, fmt.Sprintf("passing with fail-on %s", l.config.FailOn))
	}
	if partly > 0 {
		parts = append(parts, report.Count(partly, "more transaction")+" not fully checked (-v says why)")
	}
	if out.incomplete() {
		parts = append(parts, "but the analysis is incomplete")
	}
	l.say("%s", strings.Join(parts, ", "))
}
