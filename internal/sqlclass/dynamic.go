package sqlclass

import "strings"

// A savedKey names SQL that one statement stores and a later one may run.
type savedKey struct {
	kind savedKind
	name string
}

type savedKind uint8

const (
	savedStatement savedKind = iota
	savedCursor
	savedVariable
	savedQuery // runs only if its name is used: a common table expression, a block's cursor
)

func (p *parser) save(k savedKind, name string, o outcome) {
	if p.saved == nil {
		p.saved = map[savedKey]outcome{}
	}
	p.saved[savedKey{k, strings.ToLower(name)}] = o
}

// recall returns what the text saved under a name, or an unknown outcome.
func (p *parser) recall(k savedKind, name string) outcome {
	if p.saved != nil {
		if o, ok := p.saved[savedKey{k, strings.ToLower(name)}]; ok {
			return o
		}
	}
	return outcome{level: levelUnknown}
}

// use adds the outcome of the saved query that n may name.
func (p *parser) use(n name) {
	if p.saved != nil && n.schema == "" {
		p.out.merge(p.saved[savedKey{savedQuery, strings.ToLower(n.text)}])
	}
}

// aside runs judge and returns its outcome without adding it to the text's.
func (p *parser) aside(judge func()) outcome {
	before := p.out
	p.out = outcome{}
	judge()
	o := p.out
	p.out = before
	p.out.mergeSyntax(o)
	return o
}

// embedded judges SQL that was held in a literal, as a procedural block or as plain statements.
func (p *parser) embedded(text string, block bool) outcome {
	if p.quoting >= MaxQuoting {
		return outcome{level: levelUnknown, truncated: true}
	}
	inner := parser{
		scanner:  scanner{src: text, dialect: p.dialect},
		routines: p.routines,
		catalog:  p.catalog,
		guessing: p.guessing,
		depth:    p.depth,
		quoting:  p.quoting + 1,
	}
	if block {
		inner.blocks = 1
	}
	inner.script()
	if inner.out.invalid { // only when it runs: the outer text still parses
		inner.out.invalid = false
		inner.out.raise(levelUnknown)
	}
	return inner.out
}

// dynamic judges the SQL that the expression ahead builds, without passing it.
// Literals joined by || or CONCAT are its known parts, as is the pattern of format.
func (p *parser) dynamic() outcome {
	s, t := p.scanner, p.tok
	if t.kind == tokParam {
		return p.recall(savedVariable, t.text)
	}
	if t.kind == tokWord && (t.text[0] == '_' || t.is("n")) { // a character set
		t = s.scan()
	}
	format, concat := t.is("format"), t.is("concat")
	if t.kind == tokWord && (format || concat) && s.scan().kind == tokOpen {
		t = s.scan()
	}
	if t.kind != tokString {
		return outcome{level: levelUnknown}
	}
	if format {
		return p.embedded(formatVerbs.Replace(t.value()), false)
	}
	var text strings.Builder
	for open := 0; t.kind != tokEOF && t.kind != tokSemicolon; t = s.scan() {
		if open == 0 && (t.kind == tokClose || t.kind == tokComma && !concat || endsDynamic[t.keyword]) {
			break
		}
		switch {
		case t.kind == tokOpen:
			open++
		case t.kind == tokClose:
			open--
			text.WriteString(Hole)
		case open > 0, t.kind == tokComma, t.isOperator("|"):
		case t.kind == tokString:
			text.WriteString(t.value())
		default:
			text.WriteString(Hole)
		}
	}
	return p.embedded(text.String(), false)
}

var (
	formatVerbs = strings.NewReplacer("%%", "%", "%s", Hole, "%I", Hole, "%L", Hole, "%", Hole)
	endsDynamic = set(`INTO LOOP USING`)
)
