package sqlclass

// flow passes one piece of the control flow of PL/pgSQL or of MariaDB's
// compound statements, and reports whether a statement may follow. Every
// branch is taken to run, apart from that of IF FALSE.
func (p *parser) flow() bool {
	if p.blocks == 0 && !p.opensCompound() {
		return false
	}
	switch {
	case p.atEnd():
		return false
	case p.tok.isOperator("<"): // <<label>>
		for !p.atEnd() && !p.tok.isOperator(">") {
			p.next()
		}
		for p.tok.isOperator(">") {
			p.next()
		}
	case p.tok.isName() && p.peek().isOperator(":"): // label:
		p.next()
		p.next()
	case p.startsAssignment():
		p.expression()
	case p.accept("BEGIN"):
		p.accept("NOT")
		p.accept("ATOMIC")
		p.blocks++
	case p.accept("LOOP", "REPEAT"):
		p.blocks++
	case p.accept("EXCEPTION"):
	case p.sees("RETURN") && p.peek().keyword == "QUERY":
		p.next()
		p.next()
	case p.accept("ELSE"):
		p.endBranch()
	case p.accept("IF"):
		p.blocks++
		if p.dead == 0 && (p.tok.is("false") || p.tok.is("0")) && p.peek().keyword == "THEN" {
			p.dead, p.beforeDead = p.blocks, p.out
		}
		p.condition("THEN")
	case p.accept("CASE"):
		p.blocks++
		p.condition("THEN")
	case p.accept("ELSIF", "ELSEIF", "WHEN"):
		p.endBranch()
		p.condition("THEN")
	case p.accept("WHILE", "FOR", "FOREACH"):
		p.blocks++
		p.loopHeader()
	case p.accept("UNTIL"):
		p.expression("END")
	case p.accept("END"):
		p.endBranch()
		p.blocks--
		p.skip()
	case p.accept("DECLARE"):
		p.declarations()
	default:
		return false
	}
	p.out.raise(levelSession)
	return true
}

// startsAssignment reports whether a variable, perhaps named like a verb, is assigned here.
func (p *parser) startsAssignment() bool {
	next := p.peek()
	return next.kind == tokDot || next.isOperator(":=") || next.isOperator("=") || next.isOperator("[")
}

// endBranch forgets what a branch that never runs would have done.
func (p *parser) endBranch() {
	if p.dead == p.blocks {
		branch := p.out
		p.dead, p.out = 0, p.beforeDead
		p.out.mergeSyntax(branch)
	}
}

// opensCompound reports whether a MariaDB compound statement starts here.
func (p *parser) opensCompound() bool {
	if p.dialect != MySQL {
		return false
	}
	return p.sees("IF", "CASE", "LOOP", "WHILE", "REPEAT", "FOR") || p.sees("BEGIN") && p.peek().keyword == "NOT"
}

func (p *parser) condition(end string) {
	p.expression(end)
	p.accept(end)
}

// loopHeader judges what is between WHILE or FOR and the loop's body.
func (p *parser) loopHeader() {
	if p.dialect == MySQL {
		p.condition("DO")
		return
	}
	if p.peek().keyword == "IN" {
		p.next()
		p.next()
		if p.accept("EXECUTE") {
			p.out.merge(p.dynamic())
		} else if p.sees("INSERT", "UPDATE", "DELETE") && p.peek().isName() {
			p.out.note(levelWrite, p.tok.keyword)
		}
	}
	p.query("LOOP")
	p.accept("LOOP")
}

// declarations judges one MariaDB declaration, or PL/pgSQL's section of them.
func (p *parser) declarations() {
	if p.dialect == MySQL {
		if p.peek().keyword == "HANDLER" { // up to the handler's statement
			p.skip("BEGIN", "CALL", "DELETE", "INSERT", "REPLACE", "SET", "UPDATE")
		} else {
			p.declaration()
		}
		return
	}
	for p.declaration(); p.acceptKind(tokSemicolon); {
		p.declaration()
	}
}

// declaration judges a variable's initial value, or saves a cursor's query until it is used.
func (p *parser) declaration() {
	if p.sees("BEGIN") {
		return
	}
	declared := p.name()
	if p.expression("BEGIN", "CURSOR"); p.accept("CURSOR") {
		p.save(savedQuery, declared.text, p.aside(func() { p.expression() }))
	}
}
