package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/rule"
)

// The bounds that keep the pretty format to about two screens. A verbose view has none.
const (
	// fullLines is how many lines may be written before further causes get one line each.
	fullLines = 45
	// briefWarnings and briefNotes bound those single lines. Every error gets one.
	briefWarnings = 20
	briefNotes    = 3

	listedCallers = 3
	listedSides   = 3
	// Of a long chain, chainHead steps are kept at the start and chainTail at the end.
	chainHead, chainTail = 2, 2
)

// Pretty writes the findings for a person: one entry a cause, the worst first, and then a summary.
func (v View) Pretty(w io.Writer, r *Result) error {
	p := &prettyWriter{View: v, sources: Sources{}}
	groups := groupByCause(r.Findings)
	for len(groups) > 0 && p.hasRoomFor(groups[0]) {
		p.entry(groups[0])
		groups = groups[1:]
	}
	for _, severity := range Severities {
		p.briefly(severity, slices.DeleteFunc(slices.Clone(groups), func(g group) bool { return g.lead().Severity != severity }))
	}
	if len(r.Findings) > 0 {
		p.countsByRule(r.Findings)
		p.nextSteps(r.Findings, len(groups) > 0)
	}
	_, err := io.WriteString(w, p.out.String())
	return err
}

type prettyWriter struct {
	View
	sources Sources
	out     strings.Builder
	written int    // lines
	margin  string // as wide as the line number of the entry being written
}

func (p *prettyWriter) printf(format string, args ...any) {
	fmt.Fprintf(&p.out, format+"\n", args...)
	p.written++
}

func (p *prettyWriter) hasRoomFor(g group) bool {
	return p.Verbose || g.lead().Severity != SeverityNote && p.written < fullLines
}

// entry writes a cause in full.
func (p *prettyWriter) entry(g group) {
	f := g.lead()
	problem, advice := splitMessage(f.Message)
	p.margin = strings.Repeat(" ", len(strconv.Itoa(f.Pos.Line)))
	p.printf("%s%s", p.label(f), p.paint(bold, ": "+Printable(problem)))
	p.printf("%s%s %s", p.margin, p.paint(boldBlue, "-->"), p.Place(f.Pos))
	p.snippet(f)
	p.field("path", p.path(f)...)
	p.field("possible", each(f.first().Guesses, p.guess)...)
	p.field("callers", p.callers(g)...)
	p.field("also", p.sides(g)...)
	p.field("baseline", baselineRemarks(f)...)
	if advice != "" {
		p.field("help", Printable(advice))
	}
	if f.Fix != nil && f.Fix.Unsafe == "" {
		p.field("fix", Printable(f.Fix.Title))
	} else if f.Fix != nil {
		p.field("unsafe fix", Printable(f.Fix.Title+", but "+f.Fix.Unsafe))
	}
	p.printf("")
}

func (p *prettyWriter) label(f Finding) string {
	return p.paint(styleOf(f.Severity), fmt.Sprintf("%s[%s]", f.Severity, f.Rule))
}

// splitMessage parts "what happens; what to do".
func splitMessage(message string) (problem, advice string) {
	i := strings.LastIndex(message, "; ")
	if i < 0 {
		return message, ""
	}
	return message[:i], message[i+len("; "):]
}

// snippet writes the finding's source line, with carets under the code at fault.
func (p *prettyWriter) snippet(f Finding) {
	excerpt, ok := p.sources.Excerpt(f.Pos, f.End)
	if !ok {
		return
	}
	excerpt = excerpt.Shortened()
	carets := strings.Repeat("^", max(1, cells(excerpt.Marked)))
	p.printf("%s %s", p.paint(boldBlue, strconv.Itoa(f.Pos.Line)+" |"), excerpt.Before+excerpt.Marked+excerpt.After)
	p.printf("%s %s %s%s", p.margin, p.paint(boldBlue, "|"), strings.Repeat(" ", cells(excerpt.Before)), p.paint(styleOf(f.Severity), carets))
}

// field writes a labelled remark, with its further lines aligned under the first.
func (p *prettyWriter) field(name string, lines ...string) {
	for i, line := range lines {
		if i == 0 {
			p.printf("%s %s %s %s", p.margin, p.paint(boldBlue, "="), p.paint(bold, name+":"), line)
		} else {
			p.printf("%s   %s  %s", p.margin, strings.Repeat(" ", len(name)), line)
		}
	}
}

func (p *prettyWriter) path(f Finding) []string {
	lines := each(f.first().Chain, func(s Step) string { return p.placed(s.Pos, s.Text) })
	folded := len(lines) - chainHead - chainTail
	if p.Verbose || folded < shortestFold {
		return lines
	}
	return slices.Replace(lines, chainHead, chainHead+folded, p.paint(faint, "... "+Count(folded, "more step")))
}

func (p *prettyWriter) callers(g group) []string {
	if len(g) == 1 {
		return nil
	}
	others := each(g[1:], func(f Finding) string { return p.Place(f.Pos) })
	intro := fmt.Sprintf("%d, this and", len(g))
	if p.Verbose {
		return append([]string{intro}, others...)
	}
	return []string{intro + " " + strings.Join(p.atMost(listedCallers, others, ""), ", ")}
}

func (p *prettyWriter) sides(g group) []string {
	lines := each(g.sideCauses(), func(side sideCause) string {
		line := Printable(side.Text) + " at " + p.line(Pos{File: side.id.file, Line: side.id.line})
		if side.callers < len(g) {
			line += fmt.Sprintf(", for %d of the %d", side.callers, len(g))
		}
		return line
	})
	return p.atMost(listedSides, lines, " causes")
}

// atMost replaces what follows the first n items with a count, where that is shorter.
func (p *prettyWriter) atMost(n int, items []string, noun string) []string {
	if p.Verbose || len(items) <= n+1 {
		return items
	}
	return append(items[:n], fmt.Sprintf("and %d more%s", len(items)-n, noun))
}

func baselineRemarks(f Finding) []string {
	var remarks []string
	if f.first().Grown {
		remarks = append(remarks, grownRemark(f.first()))
	}
	if known := count(f.Causes, func(c Cause) bool { return c.Known }); known > 0 {
		remarks = append(remarks, "it accepts "+Count(known, "other cause")+" of this call")
	}
	return remarks
}

// briefly gives one line to each cause of a severity, as far as the bounds allow.
func (p *prettyWriter) briefly(severity Severity, groups []group) {
	if len(groups) == 0 {
		return
	}
	room := map[Severity]int{SeverityError: len(groups), SeverityWarning: briefWarnings, SeverityNote: briefNotes}[severity]
	shown, hidden := groups[:min(room, len(groups))], groups[min(room, len(groups)):]
	var rules []rule.ID
	byRule := map[rule.ID][]group{}
	for _, g := range shown {
		id := g.lead().Rule
		if byRule[id] == nil {
			rules = append(rules, id)
		}
		byRule[id] = append(byRule[id], g)
	}
	for _, id := range rules {
		p.printf("%s", p.label(byRule[id][0].lead()))
		for _, g := range byRule[id] {
			p.oneLine(g)
		}
	}
	if len(hidden) > 0 {
		p.printf("%s", p.paint(faint, fmt.Sprintf("... and %s with %s", Count(len(slices.Concat(hidden...)), "more "+severity.String()), Count(len(hidden), "cause"))))
	}
	p.printf("")
}

// oneLine cuts the message to the width of the terminal, as long as enough of it is left to tell what happens.
func (p *prettyWriter) oneLine(g group) {
	const shortestMessage = 50
	f := g.lead()
	place, remarks := "  "+p.Place(f.Pos)+": ", ""
	if f.Certainty == Possible {
		remarks = " [possible]"
	}
	if len(g) > 1 {
		remarks += " (" + Count(len(g), "caller") + ")"
	}
	problem, _ := splitMessage(f.Message)
	message := []rune(Printable(problem))
	room := max(p.Width-cells(place+remarks), shortestMessage)
	if p.Width > 0 && len(message) > room {
		message = append(message[:room-len("...")], []rune("...")...)
	}
	if remarks != "" {
		remarks = p.paint(faint, remarks)
	}
	p.printf("%s%s%s", place, string(message), remarks)
}
