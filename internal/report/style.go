package report

// A style is the parameter of a terminal's "select graphic rendition" sequence.
type style string

const (
	bold       style = "1"
	faint      style = "2"
	red        style = "31"
	boldRed    style = "1;31"
	boldYellow style = "1;33"
	boldBlue   style = "1;34"
	boldCyan   style = "1;36"
)

func styleOf(s Severity) style {
	switch s {
	case SeverityError:
		return boldRed
	case SeverityNote:
		return boldCyan
	}
	return boldYellow
}

func (v View) paint(s style, text string) string {
	if !v.Colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}
