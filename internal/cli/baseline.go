package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/rolint/rolint/internal/baseline"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/textfile"
)

// loadBaseline reads the baseline to filter by, or the one about to be
// rewritten, so that a fault in it shows before the analysis and no other kind of file is overwritten.
func (l *linter) loadBaseline() (err error) {
	file := l.config.Baseline
	switch {
	case l.writeBaseline != "":
		file = l.writeBaseline
	case l.baseline != nil:
		file = *l.baseline
	}
	if file == "" && l.pruneBaseline {
		return errors.New("-prune-baseline needs a baseline: name one with -baseline or in .rolint.yml")
	}
	if file == "" {
		return nil
	}
	l.acceptedFile = l.abs(file)
	l.accepted, err = baseline.Load(l.acceptedFile)
	bad, isBad := errors.AsType[*textfile.Error](err)
	switch missing := errors.Is(err, fs.ErrNotExist); {
	case err == nil, missing && l.writeBaseline != "":
		return nil
	case missing:
		return fmt.Errorf("%w; create it with -write-baseline", err)
	case l.writeBaseline != "" && isBad && bad.Line > 0:
		return fmt.Errorf("%w; to replace the file, delete it first", err)
	}
	return err
}

// covers returns a test of whether this run looked for a key's finding.
func (l *linter) covers(out *outcome) func(baseline.Key) bool {
	return func(k baseline.Key) bool {
		return slices.Contains(rule.All, k.Rule) && l.config.Enabled(k.Rule) &&
			slices.ContainsFunc(k.Packages(), func(pkg string) bool { return out.program.Requested[pkg] })
	}
}

// settles returns a test of whether this run has the last word on a key: it looked for
// the finding, or the package is gone.
func (l *linter) settles(out *outcome) func(baseline.Key) bool {
	covered, deleted := l.covers(out), deletedPackages(l.view.Dir)
	return func(k baseline.Key) bool { return covered(k) || deleted(k.Packages()) }
}

// nameStale names the renames that were followed, and the entries that accept findings which are gone.
func (l *linter) nameStale(out *outcome) {
	if l.accepted == nil || out.incomplete() {
		return
	}
	var stale []report.Note
	for _, e := range out.match.Followed.Stale(out.all, l.covers(out)) {
		e.Mark = ""
		stale = append(stale, report.Note{Pos: report.Pos{File: l.acceptedFile, Line: e.Line}, Text: "stale baseline entry: " + e.String()})
	}
	l.nameMoves(out)
	l.list("", stale)
	if len(stale)+len(out.match.Moves) > 0 {
		l.say("bring %s up to date with -prune-baseline", l.baselineName())
	}
}

func (l *linter) nameMoves(out *outcome) {
	var moves []report.Note
	for _, m := range out.match.Moves {
		moves = append(moves, report.Note{Text: m.From + " to " + m.To})
	}
	l.list("the baseline follows ", moves)
}

func (l *linter) baselineName() string { return report.Printable(l.view.Path(l.acceptedFile)) }

var errIncomplete = errors.New("the analysis is incomplete, so no baseline was written")

// prune rewrites the baseline so that it accepts just what it does now.
func (l *linter) prune(out *outcome) error {
	if out.incomplete() {
		return errIncomplete
	}
	settled := l.settles(out)
	if err := out.match.Followed.Pruned(out.all, settled).Save(l.acceptedFile); err != nil {
		return err
	}
	l.nameMoves(out)
	stale := len(out.match.Followed.Stale(out.all, settled))
	l.say("pruned %s: %s dropped or lowered, %s recorded", l.baselineName(), report.Count(stale, "line"), report.Count(len(out.match.Moves), "rename"))
	return nil
}

// record writes the baseline.
func (l *linter) record(out *outcome) (int, error) {
	l.notes(out)
	if out.incomplete() {
		return failed, errIncomplete
	}
	b := baseline.New(out.all)
	found := len(b.Entries())
	b.Keep(out.match.Followed, l.settles(out))
	if err := b.Save(l.acceptedFile); err != nil {
		return failed, err
	}
	out.Findings = nil
	if err := l.print(&out.Result); err != nil {
		return failed, err
	}
	kept := ""
	if n := len(b.Entries()) - found; n > 0 {
		kept = fmt.Sprintf(", %s kept for packages and rules that were not checked", report.Count(n, "line"))
	}
	l.say("%s checked, %s recorded in %s%s", report.Count(out.Transactions-out.PartlyChecked(), "transaction"),
		report.Count(len(out.all), "finding"), l.baselineName(), kept)
	return clean, nil
}
