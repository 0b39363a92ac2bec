package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/rolint/rolint/internal/baseline"
	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/fix"
	"github.com/rolint/rolint/internal/report"
)

// maxRounds bounds how often fixing is repeated: a fix may wait for one that it overlaps, or uncover another.
const maxRounds = 5

// A fixer applies fixes in memory and keeps those with which the code still compiles
// and, unless unsafe fixes are wanted, has no new finding.
type fixer struct {
	*linter
	set     fix.Set
	out     *outcome // of the code with set applied
	applied int
	// refused holds the fixes not to try again.
	refused map[fixID]bool
}

// A fixID recognises a fix after others have moved it.
type fixID struct{ fn, message, title string }

func idOf(f report.Finding) fixID { return fixID{f.Func, f.Message, f.Fix.Title} }

// pending returns the findings whose fixes are still to be tried.
func (f *fixer) pending() []report.Finding {
	return slices.DeleteFunc(slices.Clone(f.out.Findings), func(x report.Finding) bool {
		return x.Fix == nil || x.Fix.Unsafe != "" && !f.unsafeFixes || f.refused[idOf(x)]
	})
}

func (l *linter) printFixes(ctx context.Context, out *outcome) error {
	f, err := l.fixAll(ctx, out)
	if err != nil {
		return err
	}
	_, err = io.WriteString(l.stdout, f.set.Diff(l.view.Path))
	return err
}

// applyFixes changes the files and returns what remains.
func (l *linter) applyFixes(ctx context.Context, out *outcome) (*outcome, error) {
	f, err := l.fixAll(ctx, out)
	if err != nil {
		return nil, err
	}
	if err := f.set.Write(); err != nil {
		return nil, fmt.Errorf("cannot fix %w", err)
	}
	if f.applied > 0 {
		l.say("fixed %s in %s", report.Count(f.applied, "finding"), report.Count(len(f.set.Files()), "file"))
	}
	return f.out, nil
}

func (l *linter) fixAll(ctx context.Context, out *outcome) (*fixer, error) {
	f := &fixer{linter: l, out: out, refused: map[fixID]bool{}}
	for range maxRounds {
		list := f.pending()
		if len(list) == 0 {
			break
		}
		if err := f.round(ctx, list); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// round applies as many of the findings' fixes as are good together. When a
// batch makes the code worse, it halves the batch until it has the fix at fault.
func (f *fixer) round(ctx context.Context, list []report.Finding) error {
	base := f.set
	_, errs := base.Apply(fixesOf(list))
	var usable []report.Finding
	for i, err := range errs {
		if err == nil {
			usable = append(usable, list[i])
		} else if !errors.Is(err, fix.ErrOverlap) {
			f.refuse(list[i], err)
		}
	}
	var kept []report.Finding
	for batches := [][]report.Finding{usable}; len(batches) > 0 && len(usable) > 0; {
		batch := batches[0]
		batches = batches[1:]
		set, _ := base.Apply(fixesOf(slices.Concat(kept, batch)))
		out, err := f.analyze(ctx, set.Overlay())
		var objection error
		if broken, ok := errors.AsType[*driver.CodeError](err); ok {
			objection = fmt.Errorf("the code would not compile: %w", broken)
		} else if err != nil {
			return err
		} else {
			objection = f.objection(out)
		}
		switch {
		case objection == nil:
			kept, f.set, f.out = append(kept, batch...), set, out
		case len(batch) == 1:
			f.refuse(batch[0], objection)
		default:
			batches = append(batches, batch[:len(batch)/2], batch[len(batch)/2:])
		}
	}
	f.applied += len(kept)
	return nil
}

// objection says how the code with some fixes is worse than without, if it is.
func (f *fixer) objection(after *outcome) error {
	if len(after.Faults) > len(f.out.Faults) {
		return errors.New("the fixed code could not be analysed")
	}
	added := baseline.Added(f.out.all, after.all)
	if len(added) == 0 || f.unsafeFixes {
		return nil
	}
	return fmt.Errorf("it needs -unsafe-fixes, because it gives a new finding at %s: %s (%s)", f.view.Place(added[0].Pos), added[0].Message, added[0].Rule)
}

func (f *fixer) refuse(finding report.Finding, why error) {
	f.refused[idOf(finding)] = true
	f.say("%s", f.view.Note(report.Note{Pos: finding.Pos, Text: "not fixed: " + why.Error()}))
}

func fixesOf(list []report.Finding) []*report.Fix {
	fixes := make([]*report.Fix, len(list))
	for i, f := range list {
		fixes[i] = f.Fix
	}
	return fixes
}
