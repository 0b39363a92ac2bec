package report

import (
	"bufio"
	"fmt"
	"io"
)

// Short writes one line for each finding.
func (v View) Short(w io.Writer, r *Result) error {
	out := bufio.NewWriter(w)
	for _, f := range r.Findings {
		fmt.Fprintf(out, "%s %s %s (%s)\n", v.paint(bold, v.Place(f.Pos)+":"), v.paint(styleOf(f.Severity), f.Severity.String()+":"), Printable(f.Headline()), f.Rule)
	}
	return out.Flush()
}
