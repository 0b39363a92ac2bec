package host

import (
	"cmp"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/rolint/rolint/internal/report"
)

// files turns the engine's positions, which may be in any package, into a pass's.
type files struct {
	pass   *analysis.Pass
	own    map[string]*token.File
	others map[string]*token.File
}

func newFiles(pass *analysis.Pass) *files {
	fs := &files{pass: pass, own: map[string]*token.File{}, others: map[string]*token.File{}}
	for _, file := range pass.Files {
		tokens := pass.Fset.File(file.FileStart)
		fs.own[tokens.Name()] = tokens
	}
	return fs
}

// pos adds a file to the pass's set if it must: the driver may have that file
// from export data, with no columns, or not at all.
func (fs *files) pos(p report.Pos) token.Pos {
	file := fs.own[p.File]
	if file == nil {
		if file = fs.others[p.File]; file == nil {
			content, err := os.ReadFile(p.File)
			if err != nil {
				return fs.pass.Files[0].Package
			}
			file = fs.pass.Fset.AddFile(p.File, -1, len(content))
			file.SetLinesForContent(content)
			fs.others[p.File] = file
		}
	}
	if p.Line < 1 || p.Line > file.LineCount() {
		return token.Pos(file.Base())
	}
	return min(file.LineStart(p.Line)+token.Pos(p.Col-1), token.Pos(file.Base()+file.Size()))
}

func (fs *files) diagnostic(f report.Finding, inline bool) analysis.Diagnostic {
	d := analysis.Diagnostic{Pos: fs.pos(f.Pos), End: fs.pos(f.End), Category: string(f.Rule), URL: f.Rule.URL()}
	d.End = max(d.Pos, d.End)
	// A diagnostic has room for one cause. The first is the worst that no baseline has accepted.
	chain := slices.Clone(f.Causes[0].Chain)
	for _, g := range f.Causes[0].Guesses {
		chain = append(chain, report.Step{Pos: cmp.Or(g.Pos, f.Pos), Text: g.Sentence()})
	}
	var steps []string
	for _, step := range chain {
		if inline {
			steps = append(steps, fmt.Sprintf("%s:%d: %s", filepath.Base(step.Pos.File), step.Pos.Line, step.Text))
		} else {
			d.Related = append(d.Related, analysis.RelatedInformation{Pos: fs.pos(step.Pos), Message: step.Text})
		}
	}
	// The message is the only part of a diagnostic that every driver shows.
	weight := f.Severity.String()
	if f.Certainty == report.Possible {
		weight += ", " + f.Certainty.String()
	}
	d.Message = fmt.Sprintf("%s [%s] (%s)", f.Message, weight, f.Rule)
	if len(steps) > 0 {
		d.Message += " [" + strings.Join(steps, " → ") + "]"
	}
	// Drivers apply every fix that they are given, and drop or refuse edits to other packages.
	if f.Fix != nil && f.Fix.Unsafe == "" && fs.own[f.Pos.File] != nil {
		fix := analysis.SuggestedFix{Message: f.Fix.Title}
		for _, e := range f.Fix.Edits {
			fix.TextEdits = append(fix.TextEdits, analysis.TextEdit{Pos: fs.pos(e.Pos), End: fs.pos(e.End), NewText: []byte(e.New)})
		}
		d.SuggestedFixes = []analysis.SuggestedFix{fix}
	}
	return d
}
