package sqlclass

import (
	"slices"
	"strings"
)

// A parser follows just enough of one engine's grammar to know the position of
// each word. It builds no tree, and passes over what it does not know.
type parser struct {
	scanner
	tok token
	out outcome

	routines []string
	catalog  Catalog
	guessing bool // the caller does not know the dialect

	depth    int  // of parentheses and statements
	quoting  int  // of literals around this text
	blocks   int  // open procedural blocks
	deferred bool // in a cursor's query, whose functions run on FETCH

	dead       int     // the block whose current branch never runs, or 0
	beforeDead outcome // the outcome when that branch began

	ctes  [16]string // names of the latest common table expressions
	nCTEs int
	saved map[savedKey]outcome
}

func (p *parser) next() { p.tok = p.scan() }

func (p *parser) peek() token {
	s := p.scanner
	return s.scan()
}

func (p *parser) sees(keywords ...string) bool { return slices.Contains(keywords, p.tok.keyword) }

// accept passes the current token if it is one of keywords.
func (p *parser) accept(keywords ...string) bool {
	ok := p.sees(keywords...)
	if ok {
		p.next()
	}
	return ok
}

func (p *parser) acceptKind(k kind) bool {
	ok := p.tok.kind == k
	if ok {
		p.next()
	}
	return ok
}

func (p *parser) acceptAssign() bool {
	return (p.tok.isOperator("=") || p.tok.isOperator(":=")) && p.acceptKind(tokOperator)
}

// atEnd reports whether the statement, or the parentheses around it, end here.
func (p *parser) atEnd() bool {
	return p.tok.kind == tokEOF || p.tok.kind == tokSemicolon || p.tok.kind == tokClose
}

// skip passes the rest of a statement without judging it, up to one of the
// stop keywords outside parentheses.
func (p *parser) skip(stop ...string) {
	for open := 0; p.tok.kind != tokEOF && p.tok.kind != tokSemicolon; p.next() {
		switch {
		case open == 0 && (p.tok.kind == tokClose || p.sees(stop...)):
			return
		case p.tok.kind == tokOpen:
			open++
		case p.tok.kind == tokClose:
			open--
		}
	}
}

// skipGroup passes a list in parentheses, if one is here.
func (p *parser) skipGroup() {
	if p.acceptKind(tokOpen) {
		p.skip()
		p.acceptKind(tokClose)
	}
}

// close passes the parenthesis that must come next.
func (p *parser) close() {
	if !p.acceptKind(tokClose) {
		p.unbalanced()
	}
}

// unbalanced records a parenthesis whose partner is missing, unless a hole may hide it.
func (p *parser) unbalanced() {
	p.out.invalid = p.out.invalid || !p.holes && !p.out.truncated
}

// reject passes a statement that the engine does not have.
func (p *parser) reject() {
	p.out.invalid = true
	p.out.raise(levelUnknown)
	p.skip()
}

// enter counts a level of nesting, which leave must undo. Past MaxDepth it
// gives up on the rest of the text and returns false.
func (p *parser) enter() bool {
	if p.depth >= MaxDepth {
		p.out.truncate()
		p.pos, p.tok = len(p.src), token{}
		return false
	}
	p.depth++
	return true
}

func (p *parser) leave() { p.depth-- }

// A name is the last two parts of a dotted name.
type name struct {
	schema string
	token
}

// name passes a dotted name.
func (p *parser) name() name {
	n := name{token: p.tok}
	if !p.atEnd() {
		p.next()
	}
	for p.acceptKind(tokDot) && p.tok.isName() {
		n = name{n.text, p.tok}
		p.next()
	}
	return n
}

// script judges the whole text.
func (p *parser) script() {
	p.holes = strings.Contains(p.src, Hole)
	for p.next(); p.tok.kind != tokEOF; p.next() {
		p.wholeStatement()
	}
	if p.holes {
		p.out.raise(levelUnknown)
	}
	p.out.invalid = p.out.invalid || p.invalid
	p.out.foreign = p.out.foreign || p.foreign
}

// wholeStatement judges one statement of a script, and stops at its semicolon.
func (p *parser) wholeStatement() {
	p.nCTEs = 0
	p.statement()
	for p.skip(); p.tok.kind == tokClose; p.skip() {
		p.unbalanced()
		p.next()
	}
}
