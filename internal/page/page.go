// Package page writes the transaction map: one HTML page that needs no other file and no network.
//
// Everything is in the markup, so the page reads, prints and can be searched by
// the browser without its script, which adds only filters and keys.
package page

import (
	"bufio"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/rolint/rolint/internal/report"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// Write writes the page of a result that has its Map.
func Write(v report.View, w io.Writer, r *report.Result) error {
	sources := report.Sources{}
	layout, err := template.New("page").Funcs(template.FuncMap{
		"text":  report.Printable,
		"count": report.Count,
		"place": v.Place,
		"note":  v.Note,
		"kind":  func(k report.NodeKind) string { return kindNames[k] },
		"excerpt": func(pos, end report.Pos) *report.Excerpt {
			if excerpt, ok := sources.Excerpt(pos, end); ok {
				return new(excerpt.Shortened())
			}
			return nil
		},
	}).Parse(markup)
	if err != nil {
		return err
	}
	// A browser hashes the text with line feeds, whatever a checkout on Windows made of them.
	css, js := strings.ReplaceAll(style, "\r\n", "\n"), strings.ReplaceAll(script, "\r\n", "\n")
	doc := arrange(v, r)
	doc.Style, doc.Script = template.CSS(css), template.JS(js)
	doc.Policy = fmt.Sprintf("default-src 'none'; style-src %s; script-src %s", policyHash(css), policyHash(js))

	out := bufio.NewWriter(w)
	if err := layout.Execute(out, doc); err != nil {
		return err
	}
	return out.Flush()
}

// policyHash lets a content security policy allow exactly one inline text.
func policyHash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

var kindNames = map[report.NodeKind]string{
	report.NodeCall: "call", report.NodeRead: "read", report.NodeWrite: "write", report.NodeStatement: "sql",
	report.NodeBegin: "begin", report.NodeCommit: "commit", report.NodeSlow: "slow", report.NodeWait: "wait",
}
