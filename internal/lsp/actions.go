package lsp

import (
	"encoding/json"
	"go/scanner"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/report"
)

const reasonPlaceholder = "TODO: say why this is safe"

// actions returns the quick fixes for the findings on the lines asked about.
func (s *session) actions(p codeActionParams) []codeAction {
	if only := p.Context.Only; len(only) > 0 && !slices.Contains(only, kindQuickFix) && !slices.Contains(only, "") {
		return nil
	}
	findings, r := s.findingsAt(p.TextDocument.URI.path())
	var actions []codeAction
	for _, f := range findings {
		d := r.diagnostic(f)
		if d.Range.End.Line < p.Range.Start.Line || d.Range.Start.Line > p.Range.End.Line {
			continue
		}
		offer := func(title string, preferred bool, edits map[string][]textEdit) {
			actions = append(actions, codeAction{title, kindQuickFix, []diagnostic{d}, preferred, r.workspaceEdit(edits)})
		}
		switch edits := r.fix(f.Fix); {
		case len(edits) == 0:
		case f.Fix.Unsafe == "":
			offer(f.Fix.Title, true, edits)
		default:
			// An editor may apply a preferred action without asking.
			offer(f.Fix.Title+" (unsafe: "+f.Fix.Unsafe+")", false, edits)
		}
		v := r.view(f.Pos.File)
		if line, exact := v.line(f.Pos.Line - 1); exact {
			if edit, ok := v.insertComment(line, "//lint:ignore "+string(f.Rule)+" "+reasonPlaceholder); ok {
				offer("Ignore "+string(f.Rule)+" here", false, map[string][]textEdit{f.Pos.File: {edit}})
			}
		}
	}
	return actions
}

// addActions returns the hook that appends actions to gopls' own.
func addActions(actions []codeAction) replyHook {
	if len(actions) == 0 {
		return nil
	}
	return func(reply *message, body []byte) []byte {
		var all []json.RawMessage
		if e := reply.Error; e != nil {
			// These two mean that the editor has moved on. After any other
			// failure of gopls, rolint's actions are still good.
			if e.Code == codeRequestCancelled || e.Code == codeContentModified {
				return body
			}
		} else if json.Unmarshal(reply.Result, &all) != nil {
			return body
		}
		for _, a := range actions {
			all = append(all, marshal(a))
		}
		return message{ID: reply.ID, Result: marshal(all)}.encode()
	}
}

// fix returns a fix's edits by file, or nil if any of its text has changed since the analysis.
func (r *renderer) fix(fix *report.Fix) map[string][]textEdit {
	if fix == nil {
		return nil
	}
	edits := make(map[string][]textEdit)
	for _, e := range fix.Edits {
		v := r.view(e.Pos.File)
		at, exact := v.span(e.Pos, e.End)
		if !exact || v.text[v.enc.offset(v.text, at.Start):v.enc.offset(v.text, at.End)] != withLineEnds(e.Old, v.text) {
			return nil
		}
		edits[e.Pos.File] = append(edits[e.Pos.File], textEdit{at, withLineEnds(e.New, v.text)})
	}
	return edits
}

func (r *renderer) workspaceEdit(edits map[string][]textEdit) workspaceEdit {
	w := workspaceEdit{Changes: make(map[uri][]textEdit)}
	for _, file := range slices.Sorted(maps.Keys(edits)) {
		v := r.view(file)
		if !r.s.caps.Workspace.WorkspaceEdit.DocumentChanges {
			w.Changes[v.uri] = edits[file]
			continue
		}
		change := documentEdit{Edits: edits[file]}
		change.TextDocument.URI, change.TextDocument.Version = v.uri, v.version
		w.DocumentChanges = append(w.DocumentChanges, change)
	}
	return w
}

// insertComment returns the edit that puts a directive above a line. It goes at
// the end of the line instead where above is the inside of a raw string, often
// SQL, or of a comment.
func (v *view) insertComment(n int, comment string) (_ textEdit, ok bool) {
	line := v.now[n]
	canPrecede, canFollow := roomForComment(v.now, n)
	switch {
	case canPrecede:
		indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
		start := position{Line: n}
		return textEdit{span{start, start}, withLineEnds(indent+comment+"\n", v.text)}, true
	case canFollow:
		return textEdit{span{v.lineEnd(n), v.lineEnd(n)}, " " + comment}, true
	}
	return textEdit{}, false
}

// roomForComment reports whether text before line n, and after it, would start a new comment.
func roomForComment(lines []string, n int) (before, after bool) {
	src := []byte(strings.Join(lines, "\n"))
	file := token.NewFileSet().AddFile("", -1, len(src))
	var s scanner.Scanner
	s.Init(file, src, nil, scanner.ScanComments)
	before, after = true, true
	for {
		pos, tok, lit := s.Scan()
		first := file.PositionFor(pos, false).Line - 1
		if tok == token.EOF || first > n {
			return before, after
		}
		if tok != token.STRING && tok != token.COMMENT {
			continue
		}
		last := first + strings.Count(lit, "\n")
		if first < n && last >= n {
			before = false
		}
		if last > n || last == n && strings.HasPrefix(lit, "//") {
			after = false
		}
	}
}
