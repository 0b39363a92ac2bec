package sqlclass

import "strings"

// statement judges one statement. It may leave a tail that cannot change the verdict.
func (p *parser) statement() {
	if !p.enter() {
		return
	}
	defer p.leave()
	for p.flow() {
	}
	switch {
	case p.atEnd():
	case p.tok.kind == tokHole:
		p.afterHole()
	case p.startsQuery():
		p.out.raise(levelRead)
		p.query()
	case p.change(), p.transaction():
	default:
		p.command()
	}
}

// subStatement judges the query or change of rows inside the parentheses of WITH or COPY.
func (p *parser) subStatement() {
	if p.startsQuery() || p.sees("INSERT", "UPDATE", "DELETE", "MERGE") {
		p.statement()
		p.skip()
	} else {
		p.reject()
	}
}

func (p *parser) startsQuery() bool {
	return queryVerbs[p.tok.keyword] || p.tok.kind == tokOpen || p.tok.kind == tokHole
}

// afterHole judges a statement whose beginning is not known.
func (p *parser) afterHole() {
	p.out.raise(levelUnknown)
	for p.acceptKind(tokHole) {
	}
	// Anything could be the tail of another statement, so only an unmistakable start counts.
	switch next := p.peek(); {
	case p.sees("SELECT", "WITH"),
		p.sees("INSERT", "REPLACE", "MERGE") && next.keyword == "INTO",
		p.sees("DELETE") && next.keyword == "FROM",
		p.sees("CREATE", "ALTER", "DROP", "TRUNCATE") && next.keyword == "TABLE",
		p.sees("UPDATE") && p.startsUpdate():
		p.statement()
	default:
		p.walk(clause{query: true, tables: true, headless: true})
	}
}

// startsUpdate reports whether the text ahead reads UPDATE table SET.
func (p *parser) startsUpdate() bool {
	s := p.scanner
	const longest = 8 // tokens in: ONLY schema.table_{{n}} AS alias SET
	for range longest {
		if t := s.scan(); t.keyword == "SET" {
			return true
		} else if !t.isName() && t.kind != tokDot && t.kind != tokHole {
			break
		}
	}
	return false
}

// command judges a statement that is neither a query, a change of rows nor transaction control.
func (p *parser) command() {
	var handled bool
	switch p.dialect {
	case Postgres:
		handled = p.postgres()
	case MySQL:
		handled = p.mysql()
	case SQLite:
		handled = p.sqlite()
	}
	if handled {
		return
	}
	verb := p.tok.keyword
	cmd, ok := commands[p.dialect][verb]
	switch {
	case !ok && p.blocks > 0: // an assignment, RAISE, RETURN and the like
		p.expression()
	case !ok, p.startsForeignCommand():
		p.reject()
	default:
		if cmd.what == "" {
			cmd.what = verb
		}
		p.out.merge(cmd)
		if verb == "CREATE" {
			p.skipDefinition()
		}
		p.skip()
	}
}

// startsForeignCommand reports whether the engine has the verb here, but the next word makes it another's.
func (p *parser) startsForeignCommand() bool {
	switch next := p.peek().keyword; p.tok.keyword {
	case "DROP":
		return next == "PREPARE"
	case "ALTER":
		return next == "SYSTEM"
	case "ANALYZE":
		return queryVerbs[next]
	}
	return false
}

// skipDefinition passes a CREATE statement, with the statements in the body of a routine or trigger.
func (p *parser) skipDefinition() {
	p.skip("FUNCTION", "PROCEDURE", "TRIGGER", "EVENT", "TABLE", "VIEW", "INDEX")
	if !p.accept("FUNCTION", "PROCEDURE", "TRIGGER", "EVENT") {
		return
	}
	for open := 0; p.tok.kind != tokEOF; {
		p.skip("BEGIN", "CASE", "END")
		switch {
		case p.accept("BEGIN", "CASE"):
			open++
		case p.accept("END"):
			if !p.accept("IF", "LOOP", "WHILE", "REPEAT", "FOR") {
				p.accept("CASE")
				open--
			}
		case open <= 0:
			return
		default:
			p.next()
		}
	}
}

// change judges a statement that changes rows, if one starts here.
func (p *parser) change() bool {
	verb := p.tok.keyword
	switch {
	case verb == "MERGE" && p.dialect == Postgres:
		p.merge()
		return true
	case verb == "INSERT", verb == "UPDATE", verb == "DELETE", verb == "REPLACE" && p.dialect != Postgres:
	default:
		return false
	}
	p.next()
	p.accept("INTO", "FROM")
	p.accept("ONLY")
	p.writeTo(p.name(), verb)
	p.skipGroup()
	p.expression()
	return true
}

// writeTo records a write to a table. PostgreSQL allows those to temporary ones.
func (p *parser) writeTo(table name, what string) {
	if p.isTemporary(table) {
		p.out.note(levelPrimary, what)
	} else {
		p.out.note(levelWrite, what)
	}
}

func (p *parser) isTemporary(table name) bool {
	return p.dialect == Postgres && strings.EqualFold(table.schema, "pg_temp")
}

// merge judges MERGE, which writes unless every action is DO NOTHING.
func (p *parser) merge() {
	p.next()
	p.accept("INTO")
	p.accept("ONLY")
	table := p.name()
	p.out.raise(levelUnknown)
	idle := false
	for p.expression("THEN"); p.accept("THEN"); p.expression("THEN") {
		if p.sees("DO") {
			idle = true
		} else {
			p.writeTo(table, "MERGE")
		}
	}
	if !idle {
		p.writeTo(table, "MERGE")
	}
}

// call judges CALL. Only Routines and the Catalog can tell what a procedure does.
func (p *parser) call() {
	p.next()
	p.routine(p.name())
	p.out.raise(levelUnknown)
	p.expression()
}
