package report

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/rule"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	sarifBase   = "%SRCROOT%"
)

// SARIF writes the result as a SARIF 2.1.0 log, with a code flow for each cause.
func (v View) SARIF(w io.Writer, r *Result) error {
	s := sarifWriter{v, Sources{}, map[string][]string{}}
	run := sarifRun{
		Tool: sarifTool{sarifDriver{"rolint", v.Version, rule.Home, each(rule.All, describeRule)}},
		Invocations: []sarifInvocation{{
			Successful: len(r.Failures()) == 0,
			Notifications: slices.Concat(
				s.notifications("error", r.Failures()), s.notifications("warning", r.Warnings), s.notifications("note", each(r.Unchecked, Unchecked.Note)),
			),
		}},
		Bases:      map[string]sarifArtifact{sarifBase: {URI: strings.TrimSuffix(fileURI(v.Dir), "/") + "/"}},
		ColumnKind: "utf16CodeUnits",
		Results:    each(r.Findings, s.result),
	}
	for i, print := range fingerprints(r.Findings) {
		run.Results[i].Fingerprints["rolint/v1"] = print
	}
	return encode(w, sarifLog{sarifSchema, "2.1.0", []sarifRun{run}})
}

func describeRule(id rule.ID) sarifRule {
	summary := sarifText{Text: id.Summary()}
	// Each result has its own level, by what would happen to that code.
	level := SeverityWarning
	if id.OptIn() {
		level = SeverityNote
	}
	return sarifRule{
		ID: id, Short: summary, Full: summary, Help: sarifText{id.Doc(), id.Doc()}, HelpURI: id.URL(),
		Default:    sarifRuleDefaults{!id.OptIn(), level.String()},
		Properties: sarifRuleProperties{Tags: []string{"reliability", "database", "transactions", id.Analyzer()}},
	}
}

type sarifWriter struct {
	view       View
	sources    Sources
	lineHashes map[string][]string // by file
}

func (s sarifWriter) result(f Finding) sarifResult {
	at := s.location(f.Pos, f.End)
	if f.Func != "" {
		at.Logical = []sarifLogical{{f.Func}}
	}
	result := sarifResult{
		RuleID:       f.Rule,
		RuleIndex:    slices.Index(rule.All, f.Rule),
		Level:        f.Severity.String(),
		Message:      sarifMessage(f.Headline()),
		Fingerprints: s.githubFingerprint(f.Pos),
		Properties:   sarifResultProperties{f.Certainty.String()},
		Locations:    []sarifLocation{at},
	}
	for _, c := range f.Causes {
		if len(c.Chain) > 0 {
			about := strings.Join(append([]string{c.Text}, each(c.Guesses, Guess.Sentence)...), "; ")
			result.CodeFlows = append(result.CodeFlows, sarifCodeFlow{sarifMessage(about), []sarifThreadFlow{{each(c.Chain, s.step)}}})
		}
	}
	if f.Fix != nil && f.Fix.Unsafe == "" && len(f.Fix.Edits) > 0 {
		result.Fixes = []sarifFix{s.fix(f.Fix)}
	}
	return result
}

// githubFingerprint returns an empty map if the file cannot be read.
func (s sarifWriter) githubFingerprint(pos Pos) map[string]string {
	if lines := s.sources.lines(pos.File); lines != nil && s.lineHashes[pos.File] == nil {
		s.lineHashes[pos.File] = lineHashes(strings.Join(lines, "\n"))
	}
	hashes := s.lineHashes[pos.File]
	if pos.Line < 1 || pos.Line > len(hashes) {
		return map[string]string{}
	}
	return map[string]string{"primaryLocationLineHash": hashes[pos.Line-1]}
}

func (s sarifWriter) step(step Step) sarifStep {
	at := s.location(step.Pos, Pos{})
	at.Message = new(sarifMessage(step.Text))
	return sarifStep{at}
}

func (s sarifWriter) fix(f *Fix) sarifFix {
	out := sarifFix{Description: sarifMessage(f.Title)}
	for _, e := range f.Edits {
		file := s.artifact(e.Pos.File)
		i := slices.IndexFunc(out.Changes, func(c sarifChange) bool { return c.Artifact == file })
		if i < 0 {
			i, out.Changes = len(out.Changes), append(out.Changes, sarifChange{Artifact: file})
		}
		out.Changes[i].Replacements = append(out.Changes[i].Replacements, sarifReplacement{s.region(e.Pos, e.End), sarifText{Text: e.New}})
	}
	return out
}

func (s sarifWriter) notifications(level string, notes []Note) []sarifNotification {
	return each(notes, func(n Note) sarifNotification {
		out := sarifNotification{Level: level, Message: sarifMessage(n.Text)}
		if n.Pos.File != "" {
			out.Locations = []sarifLocation{s.location(n.Pos, Pos{})}
		}
		return out
	})
}

func (s sarifWriter) location(pos, end Pos) sarifLocation {
	if pos.File == "" {
		return sarifLocation{}
	}
	return sarifLocation{Physical: &sarifPhysical{s.artifact(pos.File), s.region(pos, end)}}
}

func (s sarifWriter) region(pos, end Pos) sarifRegion {
	if pos.Line < 1 {
		return sarifRegion{}
	}
	r := sarifRegion{StartLine: pos.Line, StartColumn: s.sources.column(pos)}
	if end.Line >= pos.Line {
		r.EndLine, r.EndColumn = end.Line, s.sources.column(Pos{File: pos.File, Line: end.Line, Col: end.Col})
	}
	return r
}

func (s sarifWriter) artifact(file string) sarifArtifact {
	rel := s.view.Path(file)
	if !filepath.IsLocal(filepath.FromSlash(rel)) {
		return sarifArtifact{URI: fileURI(file)}
	}
	// A colon in the first element would read as a scheme.
	return sarifArtifact{strings.ReplaceAll((&url.URL{Path: rel}).EscapedPath(), ":", "%3A"), sarifBase}
}

func fileURI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

var (
	sarifBraces   = strings.NewReplacer("{", "{{", "}", "}}")
	sarifBrackets = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

// sarifMessage keeps text from being read as a placeholder, "{0}", or a link, "[text](target)".
func sarifMessage(text string) sarifText {
	text = sarifBraces.Replace(Printable(text))
	if strings.Contains(text, "](") {
		text = sarifBrackets.Replace(text)
	}
	return sarifText{Text: text}
}
