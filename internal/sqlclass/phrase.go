package sqlclass

import (
	"slices"
	"strings"
)

// A phrase is the tokens of one statement, or of a part of one. Classify never
// builds one; the slower questions, which look back and ahead, do.
type phrase []token

// split returns the statements of text. The body of a routine or trigger stays in its CREATE statement.
func split(text string, d Dialect) []phrase {
	var statements []phrase
	p := parser{scanner: scanner{src: text, dialect: d}}
	for {
		again := p.scanner
		p.next()
		if p.tok.kind == tokEOF {
			return statements
		}
		p.wholeStatement()
		var words phrase
		for again.pos < p.pos {
			t := again.scan()
			t.end = int32(again.pos)
			words = append(words, t)
		}
		if last := words.at(len(words) - 1).kind; len(words) > 0 && (last == tokSemicolon || last == tokEOF) {
			words = words[:len(words)-1]
		}
		if len(words) > 0 {
			statements = append(statements, words)
		}
	}
}

// at returns the token at i, or the end of the text outside the phrase.
func (s phrase) at(i int) token {
	if 0 <= i && i < len(s) {
		return s[i]
	}
	return token{}
}

// from returns the rest of the phrase from i on.
func (s phrase) from(i int) phrase { return s[min(i, len(s)):] }

// isAny reports whether t is one of the words, unquoted and in any case.
func (t token) isAny(words ...string) bool {
	return t.kind == tokWord && slices.ContainsFunc(words, t.is)
}

// starts reports whether the phrase begins with the words of pattern, in which a|b is either.
func (s phrase) starts(pattern string) bool {
	i := 0
	for choices := range strings.FieldsSeq(pattern) {
		t, found := s.at(i), false
		for word := range strings.SplitSeq(choices, "|") {
			found = found || t.kind == tokWord && t.is(word)
		}
		if !found {
			return false
		}
		i++
	}
	return true
}

// index returns where the words of pattern first stand, or -1.
func (s phrase) index(pattern string) int {
	for i := range s {
		if s[i:].starts(pattern) {
			return i
		}
	}
	return -1
}

func (s phrase) has(pattern string) bool { return s.index(pattern) >= 0 }

// trim passes any of the words at the start.
func (s phrase) trim(words ...string) phrase {
	for s.at(0).isAny(words...) {
		s = s[1:]
	}
	return s
}

// until returns what comes before the first of the words outside parentheses,
// or before the parenthesis that closes the phrase.
func (s phrase) until(words ...string) phrase {
	open := 0
	for i, t := range s {
		switch {
		case open == 0 && (t.kind == tokClose || t.isAny(words...)):
			return s[:i]
		case t.kind == tokOpen:
			open++
		case t.kind == tokClose:
			open--
		}
	}
	return s
}

// items cuts a list at its commas outside parentheses.
func (s phrase) items() []phrase {
	var items []phrase
	open, start := 0, 0
	for i, t := range s {
		switch {
		case t.kind == tokOpen:
			open++
		case t.kind == tokClose:
			open--
		case t.kind == tokComma && open == 0:
			items = append(items, s[start:i])
			start = i + 1
		}
	}
	if start < len(s) {
		items = append(items, s[start:])
	}
	return items
}

// name returns the dotted name at the start, and what follows it. It reports
// false if there is none, or if part of its last word is not known.
func (s phrase) name() (n name, rest phrase, ok bool) {
	if len(s) == 0 {
		return name{}, nil, false
	}
	n, rest = name{token: s[0]}, s[1:]
	for rest.at(0).kind == tokDot && len(rest) > 1 {
		n, rest = name{n.text, rest[1]}, rest[2:]
	}
	return n, rest, n.isName() && !n.glued && !strings.Contains(n.text, Hole)
}

// verb returns the first word in upper case.
func (s phrase) verb() string {
	if s.at(0).kind != tokWord {
		return ""
	}
	return strings.ToUpper(s[0].text)
}

// addName adds a name to a set that keeps its order.
func addName(names []string, name string) []string {
	name = strings.ToLower(name)
	if len(names) >= maxNames || slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}

// maxNames bounds each list of names, which keeps generated text cheap.
const maxNames = 256
