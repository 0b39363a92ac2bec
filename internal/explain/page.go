package explain

import (
	"fmt"
	"strings"

	"github.com/rolint/rolint/internal/report"
)

// A page collects the lines of an answer.
type page struct {
	view report.View
	text strings.Builder
}

// say adds a line, indented by depth.
func (p *page) say(depth int, format string, args ...any) {
	p.text.WriteString(strings.Repeat("    ", depth) + report.Printable(fmt.Sprintf(format, args...)) + "\n")
}

// at returns "file:line".
func (p *page) at(pos report.Pos) string {
	if pos.Line == 0 {
		return "(no position)"
	}
	return fmt.Sprintf("%s:%d", p.view.Path(pos.File), pos.Line)
}

// paragraph leaves a blank line, unless the page is empty.
func (p *page) paragraph() {
	if p.text.Len() > 0 {
		p.text.WriteByte('\n')
	}
}
