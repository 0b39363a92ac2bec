package lsp

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/rolint/rolint/internal/report"
)

// A snapshot is a project's findings, with the text they refer to. Both maps are by the real path of the findings' file.
type snapshot struct {
	findings map[string][]report.Finding
	texts    map[string]texts
}

// texts holds every file that one analysis' findings mention, as it was then.
type texts map[string]string

// newSnapshot pairs findings with their files, which are on disk unless open.
func newSnapshot(findings []report.Finding, open map[string]string) *snapshot {
	snap := &snapshot{make(map[string][]report.Finding), make(map[string]texts)}
	analysed := make(texts)
	keep := func(file string) {
		if _, ok := analysed[file]; !ok {
			analysed[file] = currentText(file, open)
		}
	}
	for _, f := range findings {
		snap.findings[f.Pos.File] = append(snap.findings[f.Pos.File], f)
		snap.texts[f.Pos.File] = analysed
		keep(f.Pos.File)
		for _, cause := range f.Causes {
			for _, step := range cause.Chain {
				keep(step.Pos.File)
			}
		}
		if f.Fix != nil {
			for _, edit := range f.Fix.Edits {
				keep(edit.Pos.File)
			}
		}
	}
	return snap
}

// keepFrom takes from the last snapshot the findings that would otherwise flicker while the user
// types in a broken package: its own, and those of unchanged files whose chains pass through it.
func (snap *snapshot) keepFrom(last *snapshot, brokenDirs []string, open map[string]string) {
	isBroken := func(file string) bool { return slices.Contains(brokenDirs, filepath.Dir(file)) }
	passesBroken := func(f report.Finding) bool {
		return slices.ContainsFunc(f.Causes, func(c report.Cause) bool {
			return slices.ContainsFunc(c.Chain, func(s report.Step) bool { return isBroken(s.Pos.File) })
		})
	}
	for file, findings := range last.findings {
		lostSome := len(snap.findings[file]) < len(findings) && slices.ContainsFunc(findings, passesBroken)
		if isBroken(file) || lostSome && currentText(file, open) == last.texts[file][file] {
			snap.findings[file], snap.texts[file] = findings, last.texts[file]
		}
	}
}

func currentText(file string, open map[string]string) string {
	if text, ok := open[file]; ok {
		return text
	}
	// If the file has changed or gone since, another analysis follows.
	data, _ := os.ReadFile(file)
	return string(data)
}
