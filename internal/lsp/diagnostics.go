package lsp

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/report"
)

// listedCauses is how many causes of a finding fit in an editor's hover.
const listedCauses = 4

var severities = map[report.Severity]int{
	report.SeverityError: severityError, report.SeverityWarning: severityWarning, report.SeverityNote: severityInformation,
}

// A renderer turns a snapshot's findings into the editor's terms. It is good
// for as long as the session's lock is held.
type renderer struct {
	s     *session
	texts texts
	views map[string]*view
}

// findingsAt returns the findings to show under a spelt path, and a renderer for them.
func (s *session) findingsAt(path string) ([]report.Finding, *renderer) {
	if !isSource(path) {
		return nil, nil
	}
	var file string
	if doc := s.docs[path]; doc != nil {
		file = doc.file
	} else if file = realFile(path); s.spellings(file)[0] != path {
		return nil, nil
	}
	for _, key := range slices.Sorted(maps.Keys(s.runners)) {
		snap := s.runners[key].last
		if findings := snap.findings[file]; len(findings) > 0 {
			r := &renderer{s, snap.texts[file], make(map[string]*view)}
			r.views[file] = r.viewAt(file, path)
			return findings, r
		}
	}
	return nil, nil
}

func (r *renderer) view(file string) *view {
	if r.views[file] == nil {
		r.views[file] = r.viewAt(file, r.s.spellings(file)[0])
	}
	return r.views[file]
}

func (r *renderer) viewAt(file, path string) *view {
	analysed := r.texts[file]
	if doc := r.s.docs[path]; doc != nil {
		v := newView(analysed, doc.text, r.s.enc)
		v.uri, v.version = doc.uri, new(doc.version)
		return v
	}
	v := newView(analysed, strings.TrimPrefix(analysed, byteOrderMark), r.s.enc)
	v.uri = fileURI(path)
	return v
}

func (r *renderer) diagnostic(f report.Finding) diagnostic {
	d := diagnostic{Severity: severities[f.Severity], Code: string(f.Rule), Source: diagnosticSource, Message: f.Headline()}
	d.Range, _ = r.view(f.Pos.File).span(f.Pos, f.End)
	d.CodeDescription.Href = f.Rule.URL()
	listed := 0
	for i, cause := range f.Causes {
		if cause.Known {
			continue
		}
		if listed++; listed > listedCauses {
			continue
		}
		if i > 0 {
			d.Message += "\nalso: " + cause.Text
		}
		for _, guess := range cause.Guesses {
			d.Message += "\n" + guess.Sentence()
		}
		for _, step := range cause.Chain {
			if step.Pos.File == "" {
				continue
			}
			v := r.view(step.Pos.File)
			at, _ := v.span(step.Pos, report.Pos{})
			if next := (related{location{v.uri, at}, step.Text}); !slices.Contains(d.Related, next) {
				d.Related = append(d.Related, next)
			}
		}
	}
	if listed > listedCauses {
		d.Message += "\nand " + report.Count(listed-listedCauses, "more cause")
	}
	return d
}

// ours returns rolint's diagnostics for a spelt path.
func (s *session) ours(path string) []json.RawMessage {
	findings, r := s.findingsAt(path)
	var diagnostics []json.RawMessage
	for _, f := range findings {
		diagnostics = append(diagnostics, marshal(r.diagnostic(f)))
	}
	return diagnostics
}

// merge notes diagnostics that gopls publishes. Each publication replaces the
// last, so if the file has findings too, merge sends both and returns true.
func (s *session) merge(p publishParams) (sent bool) {
	path := p.URI.path()
	if path == "" {
		return false
	}
	if s.theirs[path] = p; len(p.Diagnostics) == 0 {
		delete(s.theirs, path)
	}
	ours := s.ours(path)
	if len(ours) == 0 {
		return false
	}
	s.send(path, p, ours)
	return true
}

// publish brings the editor up to date with the findings.
func (s *session) publish() {
	paths := slices.Collect(maps.Keys(s.shown))
	for _, r := range s.runners {
		for file := range r.last.findings {
			paths = append(paths, s.spellings(file)...)
		}
	}
	slices.Sort(paths)
	changed := false
	for _, path := range slices.Compact(paths) {
		ours := s.ours(path)
		if string(marshal(ours)) == s.shown[path] {
			continue
		}
		changed = true
		theirs := s.theirs[path]
		p := publishParams{URI: fileURI(path), Diagnostics: theirs.Diagnostics}
		if doc := s.docs[path]; doc != nil {
			p.URI = doc.uri
			// Where gopls lags behind, the set belongs to no one version.
			if theirs.Version == nil || *theirs.Version == doc.version {
				p.Version = &doc.version
			}
		}
		s.send(path, p, ours)
	}
	if changed && s.pulled && s.caps.Workspace.Diagnostics.RefreshSupport {
		s.request("workspace/diagnostic/refresh")
	}
}

func (s *session) send(path string, p publishParams, ours []json.RawMessage) {
	if s.shown[path] = string(marshal(ours)); len(ours) == 0 {
		delete(s.shown, path)
	}
	p.Diagnostics = append(append([]json.RawMessage{}, p.Diagnostics...), ours...)
	s.editor.send(notification("textDocument/publishDiagnostics", p))
}

// markStale makes the next publish send a file's findings even if they are the
// same: editors move or drop their marks when a document changes.
func (s *session) markStale(path string) {
	if _, ok := s.shown[path]; ok {
		s.shown[path] = ""
	}
}

// addToReport returns the hook that adds findings to diagnostics the editor pulls.
//
// The reply does not wait for a pending analysis, so the editor must later be
// told to pull again. One that cannot be told, but takes published diagnostics,
// gets findings only that way: a pulled copy would linger after its fix.
func (s *session) addToReport(p documentParams) replyHook {
	if !s.caps.Workspace.Diagnostics.RefreshSupport && s.caps.TextDocument.PublishDiagnostics != nil {
		return nil
	}
	s.pulled = true
	return func(reply *message, body []byte) []byte {
		var fields map[string]json.RawMessage
		var items []json.RawMessage
		ours := s.ours(p.TextDocument.URI.path())
		if len(ours) == 0 || json.Unmarshal(reply.Result, &fields) != nil || json.Unmarshal(fields["items"], &items) != nil {
			return body
		}
		fields["items"] = marshal(append(items, ours...))
		// Given a result id, gopls could answer "unchanged" when only the findings changed.
		delete(fields, "resultId")
		return message{ID: reply.ID, Result: marshal(fields)}.encode()
	}
}
