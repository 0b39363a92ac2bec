package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"
)

var (
	githubCommands = map[Severity]string{SeverityError: "error", SeverityWarning: "warning", SeverityNote: "notice"}
	githubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// GitHub writes each finding as a workflow command, which GitHub Actions shows as an annotation.
func (v View) GitHub(w io.Writer, r *Result) error {
	v.Colour = false
	out := bufio.NewWriter(w)
	sources := Sources{}
	for _, f := range r.Findings {
		fmt.Fprintf(out, "::%s file=%s,line=%d,col=%d", githubCommands[f.Severity], githubProperty.Replace(v.Path(f.Pos.File)), f.Pos.Line, sources.column(f.Pos))
		// GitHub drops the columns of an annotation that spans lines.
		if f.End.Line == f.Pos.Line && f.End.Col > f.Pos.Col {
			fmt.Fprintf(out, ",endColumn=%d", sources.column(f.End))
		}
		// Each annotation is read alone, so it folds no steps that only another shows.
		lines := append([]string{Printable(f.Headline())}, v.details(f, &tails{})...)
		fmt.Fprintf(out, ",title=%s::%s\n", githubProperty.Replace(string(f.Rule)), githubData.Replace(strings.Join(lines, "\n"+indent)))
	}
	return out.Flush()
}
