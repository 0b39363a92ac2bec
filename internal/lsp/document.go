package lsp

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A document is a Go file that the editor has open.
type document struct {
	uri     uri    // exactly as the editor spells it
	file    string // real path
	version int
	text    string
}

// isSource reports whether the analysis may read a file, which it never does a test.
func isSource(file string) bool {
	return strings.HasSuffix(file, ".go") && !strings.HasSuffix(file, "_test.go")
}

// saved reports whether file holds text.
func saved(file, text string) bool {
	data, err := os.ReadFile(file)
	return err == nil && string(data) == text
}

func (s *session) opened(p documentParams) {
	path := p.TextDocument.URI.path()
	if filepath.Ext(path) != ".go" {
		return
	}
	doc := &document{p.TextDocument.URI, realFile(path), p.TextDocument.Version, p.TextDocument.Text}
	s.docs[path] = doc
	s.openedOrClosed(path, doc)
}

func (s *session) closed(p documentParams) {
	path := p.TextDocument.URI.path()
	if doc := s.docs[path]; doc != nil {
		delete(s.docs, path)
		s.openedOrClosed(path, doc)
	}
}

func (s *session) openedOrClosed(path string, doc *document) {
	unsaved := !saved(doc.file, doc.text)
	for _, r := range s.runners {
		if unsaved && r.project.reads(doc.file) {
			r.invalidate()
		}
	}
	s.markStale(path)
	s.regroup.raise()
	s.publish()
}

func (s *session) changed(p documentParams) {
	path := p.TextDocument.URI.path()
	doc := s.docs[path]
	if doc == nil {
		return
	}
	doc.version = p.TextDocument.Version
	for _, c := range p.ContentChanges {
		doc.text = s.enc.apply(doc.text, c)
	}
	s.markStale(path)
	for _, r := range s.runners {
		if r.project.reads(doc.file) {
			r.invalidate()
		}
	}
}

// openTexts returns the open documents that bear on a project, by real path.
func (s *session) openTexts(p project) map[string]string {
	texts := make(map[string]string)
	for _, path := range slices.Sorted(maps.Keys(s.docs)) {
		doc := s.docs[path]
		// Of two documents for one file, the one with unsaved changes counts.
		if _, twice := texts[doc.file]; p.reads(doc.file) && (!twice || !saved(doc.file, doc.text)) {
			texts[doc.file] = doc.text
		}
	}
	return texts
}

// spellings returns the spelt paths under which the editor knows a file: those
// of its open documents, or else the one through a workspace folder.
func (s *session) spellings(file string) []string {
	var paths []string
	for path, doc := range s.docs {
		if doc.file == file {
			paths = append(paths, path)
		}
	}
	if len(paths) > 0 {
		slices.Sort(paths)
		return paths
	}
	for _, spelt := range slices.Sorted(maps.Keys(s.folders)) {
		if dir := s.folders[spelt]; within(dir, file) {
			return []string{filepath.Join(spelt, file[len(dir):])}
		}
	}
	return []string{file}
}
