package report

import (
	"encoding/xml"
	"fmt"
	"io"

	"github.com/rolint/rolint/internal/rule"
)

type (
	checkstyleReport struct {
		XMLName xml.Name         `xml:"checkstyle"`
		Version string           `xml:"version,attr"`
		Files   []checkstyleFile `xml:"file"`
	}
	checkstyleFile struct {
		Name   string            `xml:"name,attr"`
		Errors []checkstyleError `xml:"error"`
	}
	checkstyleError struct {
		Line     int     `xml:"line,attr"`
		Column   int     `xml:"column,attr"`
		Severity string  `xml:"severity,attr"`
		Message  string  `xml:"message,attr"`
		Source   rule.ID `xml:"source,attr"`
	}
)

var checkstyleSeverities = map[Severity]string{SeverityError: "error", SeverityWarning: "warning", SeverityNote: "info"}

// Checkstyle writes the findings as Checkstyle XML.
func (v View) Checkstyle(w io.Writer, r *Result) error {
	doc := checkstyleReport{Version: "5.0"}
	for i, f := range r.Findings {
		if i == 0 || r.Findings[i-1].Pos.File != f.Pos.File {
			doc.Files = append(doc.Files, checkstyleFile{Name: v.Path(f.Pos.File)})
		}
		file := &doc.Files[len(doc.Files)-1]
		file.Errors = append(file.Errors, checkstyleError{f.Pos.Line, f.Pos.Col, checkstyleSeverities[f.Severity], Printable(f.Headline()), f.Rule})
	}
	text, err := xml.MarshalIndent(doc, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	return err
}
