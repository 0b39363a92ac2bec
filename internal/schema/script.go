package schema

import (
	"regexp"
	"strings"
)

// The lines that migration tools and database clients read, and the server never sees.
var (
	// goose, sql-migrate, dbmate and tern
	upMarker   = regexp.MustCompile(`(?i)^--\s*(\+(goose|migrate)\s+|migrate:\s*)up\b`)
	downMarker = regexp.MustCompile(`(?i)^--\s*(\+(goose|migrate)\s+|migrate:\s*)down\b|^-+ create above / drop below -+`)
	// Before these a statement needs no semicolon.
	endMarker = regexp.MustCompile(`(?i)^--\s*(\+(goose|migrate)\s+statementend|bun:split|changeset\s|> statement-breakpoint)`)

	delimiterCommand = regexp.MustCompile(`(?i)^delimiter\s+([^\s'"]+)\s*(--.*|#.*)?$`)
	psqlCommand      = regexp.MustCompile(`^\\[a-z]+(\s|$)`)
	copyFromClient   = regexp.MustCompile(`(?i)^copy\s.*\sfrom\s+stdin\b.*;$`)
)

// upScript returns the statements that a migration sends on its way up, with
// semicolons between them. It reports whether MySQL's DELIMITER was used.
func upScript(text string) (script string, delimited bool) {
	var out strings.Builder
	delimiter, down, inData := ";", false, false
	for line := range strings.Lines(text) {
		bare := strings.TrimSpace(line)
		switch {
		case inData:
			inData = bare != `\.`
		case upMarker.MatchString(bare):
			down = false
			out.WriteString(";\n")
		case down:
		case downMarker.MatchString(bare):
			down = true
		case endMarker.MatchString(bare):
			out.WriteString(";\n")
		case delimiterCommand.MatchString(bare):
			delimiter, delimited = delimiterCommand.FindStringSubmatch(bare)[1], true
		case psqlCommand.MatchString(bare):
		case copyFromClient.MatchString(bare):
			inData = true
		case len(delimiter) > 1:
			out.WriteString(strings.ReplaceAll(line, delimiter, ";"))
		case strings.HasSuffix(bare, delimiter): // inside a line, a single character may be an operator
			out.WriteString(strings.TrimSuffix(bare, delimiter) + ";\n")
		default:
			out.WriteString(line)
		}
	}
	return out.String(), delimited
}
