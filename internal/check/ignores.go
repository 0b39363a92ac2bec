package check

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

// Ignores holds a program's //lint:ignore and //nolint comments.
type Ignores struct {
	byFile map[string][]*ir.Ignore
	used   map[*ir.Ignore]bool
}

// NewIgnores collects the comments. leaveNolint is for a host that applies //nolint itself.
func NewIgnores(prog *program.Program, leaveNolint bool) *Ignores {
	igs := &Ignores{byFile: map[string][]*ir.Ignore{}, used: map[*ir.Ignore]bool{}}
	for _, pkg := range prog.Packages {
		for i := range pkg.Ignores {
			if ig := &pkg.Ignores[i]; ig.Style == ir.LintIgnore || !leaveNolint {
				file := pkg.Position(ig.Pos).File
				igs.byFile[file] = append(igs.byFile[file], ig)
			}
		}
	}
	return igs
}

func covers(ig *ir.Ignore, pos report.Pos) bool {
	return int(ig.From) <= pos.Line && pos.Line <= int(ig.To)
}

// rulesOf lists the rules that an ignore names.
func rulesOf(ig *ir.Ignore) (ids []rule.ID) {
	if len(ig.Names) == 0 {
		return rule.All
	}
	for _, name := range ig.Names {
		ids = append(ids, rule.Match(name)...)
	}
	return ids
}

// marks reports whether chains that pass a place may be silenced for it.
func (igs *Ignores) marks(place trace.Place) bool {
	if len(igs.byFile) == 0 {
		return false
	}
	pos := place.Pos()
	return slices.ContainsFunc(igs.byFile[pos.File], func(ig *ir.Ignore) bool { return ig.Style == ir.LintIgnore && covers(ig, pos) })
}

// silence reports whether a problem is ignored, and notes every ignore that applies to it.
func (igs *Ignores) silence(id rule.ID, at report.Pos, passes []report.Pos) (silenced bool) {
	for _, pos := range passes {
		for _, ig := range igs.byFile[pos.File] {
			if covers(ig, pos) && (ig.Style == ir.LintIgnore || pos == at) && slices.Contains(rulesOf(ig), id) {
				igs.used[ig], silenced = true, true
			}
		}
	}
	return silenced
}

// Unused reports whether an ignore provably silences nothing. One for a rule
// that is off proves nothing. Only a rule that is [Rule.Last] can ask.
func (c *Checker) Unused(ig *ir.Ignore) bool {
	if !c.AllBinaries || ig.Style == ir.NolintAll {
		return false // it may be meant for another binary, or another linter
	}
	return !c.Ignores.used[ig] && slices.ContainsFunc(rulesOf(ig), c.Config.Enabled)
}
