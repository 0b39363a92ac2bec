package sqlclass

// postgres judges the PostgreSQL commands whose verb does not settle their effect.
func (p *parser) postgres() bool {
	switch p.tok.keyword {
	case "CALL":
		p.call()
	case "COPY":
		p.copy()
	case "DECLARE":
		p.declareCursor()
	case "DO":
		p.do()
	case "EXECUTE":
		p.next()
		if p.blocks > 0 {
			p.out.merge(p.dynamic())
		} else {
			p.out.merge(p.recall(savedStatement, p.name().text))
		}
		p.expression()
	case "EXPLAIN":
		p.postgresExplain()
	case "FETCH", "MOVE":
		p.fetch()
	case "LOCK":
		p.postgresLock()
	case "PREPARE":
		p.postgresPrepare()
	case "SET":
		p.postgresSet()
	case "ALTER":
		if p.peek().keyword != "SYSTEM" {
			return false
		}
		p.out.raise(levelUnknown) // edits a file, even on a standby
	default:
		return false
	}
	return true
}

func (p *parser) copy() {
	p.next()
	if p.acceptKind(tokOpen) {
		p.subStatement()
		p.close()
	} else {
		p.accept("BINARY")
		table := p.name()
		if p.skip("FROM", "TO"); p.sees("FROM") {
			p.writeTo(table, "COPY FROM")
		}
	}
	if p.accept("TO") && p.sees("STDOUT") {
		p.out.raise(levelRead)
	} else {
		p.out.raise(levelUnknown) // a file or a program on the server
	}
}

// declareCursor judges DECLARE. Row locks are refused at once, calls on FETCH.
func (p *parser) declareCursor() {
	p.next()
	cursor := p.name()
	p.out.raise(levelSession)
	if p.skip("FOR"); !p.accept("FOR") {
		p.reject()
		return
	}
	start, first := p.scanner, p.tok
	if !p.startsQuery() {
		p.reject()
		return
	}
	p.deferred = true
	p.statement()
	p.scanner, p.tok, p.deferred = start, first, false
	p.save(savedCursor, cursor.text, p.aside(p.statement))
}

func (p *parser) fetch() {
	var cursor token
	for ; !p.atEnd() && !p.sees("INTO"); p.next() {
		cursor = p.tok
	}
	p.out.raise(levelSession)
	p.out.merge(p.recall(savedCursor, cursor.text))
}

// do judges an anonymous block, if it is in PL/pgSQL.
func (p *parser) do() {
	var code token
	known := true
	for p.next(); !p.atEnd(); p.next() {
		switch {
		case p.accept("LANGUAGE"):
			known = p.tok.is("plpgsql")
		case p.tok.kind == tokString:
			code = p.tok
		case p.tok.kind != tokHole:
			p.reject()
			return
		}
	}
	p.out.raise(levelUnknown)
	if known {
		p.out.merge(p.embedded(code.value(), true))
	}
}

// postgresExplain judges EXPLAIN, which runs its statement only with ANALYZE.
func (p *parser) postgresExplain() {
	p.next()
	analyze := p.accept("ANALYZE", "ANALYSE")
	p.accept("VERBOSE")
	if p.startsOptions() {
		analyze = p.explainOptions()
	}
	p.out.raise(levelRead)
	if p.sees("DECLARE") { // the cursor's query runs at once
		p.skip("FOR")
		p.accept("FOR")
	}
	analyze = analyze && !p.sees("REFRESH") // has no plan, and is not run
	if o := p.aside(p.statement); analyze {
		p.out.merge(o)
	}
}

// startsOptions tells EXPLAIN's list of options from a query in parentheses.
func (p *parser) startsOptions() bool {
	if p.tok.kind != tokOpen {
		return false
	}
	first := p.peek()
	return first.kind != tokOpen && !queryVerbs[first.keyword]
}

// explainOptions passes a list of options and reports whether ANALYZE is on.
func (p *parser) explainOptions() (analyze bool) {
	for p.next(); !p.atEnd(); {
		option := p.tok
		p.next()
		if option.is("analyze") || option.is("analyse") {
			analyze, _ = p.tok.boolean()
			analyze = analyze || p.tok.kind == tokComma || p.tok.kind == tokClose
		}
	}
	p.close()
	return analyze
}

// postgresLock judges LOCK. A standby grants modes up to ROW EXCLUSIVE.
func (p *parser) postgresLock() {
	p.skip("IN", "READ", "WRITE")
	p.out.foreign = p.out.foreign || p.sees("READ", "WRITE")
	if p.accept("IN") && (p.accept("ROW") || p.accept("ACCESS") && p.sees("SHARE")) {
		p.out.raise(levelSession)
	} else {
		p.out.note(levelPrimary, "LOCK TABLE")
	}
}

func (p *parser) postgresPrepare() {
	p.next()
	stmt := p.name()
	if stmt.keyword == "TRANSACTION" && p.tok.kind == tokString {
		p.out.note(levelPrimary, "PREPARE TRANSACTION")
		p.out.control = End
		return
	}
	if p.skip("AS"); !p.accept("AS") {
		p.reject()
		return
	}
	p.out.raise(levelSession)
	p.save(savedStatement, stmt.text, p.aside(p.statement))
}

func (p *parser) postgresSet() {
	p.next()
	p.out.raise(levelSession)
	scoped := p.accept("LOCAL", "SESSION")
	switch {
	case p.accept("TRANSACTION"):
		// In MySQL this is the common way to set the default for later transactions.
		p.out.foreign = p.out.foreign || scoped
		p.setMode(p.accessMode())
	case p.tok.is("transaction_read_only"):
		p.next()
		if p.accept("TO") || p.acceptAssign() {
			p.setReadOnly(p.tok)
		}
	case p.tok.kind == tokParam, p.tok.isOperator("@"): // MySQL's @name and @@name
		p.reject()
	}
}
