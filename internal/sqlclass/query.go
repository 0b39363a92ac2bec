package sqlclass

// A clause is the state of the walk at one level of parentheses.
type clause struct {
	query     bool   // a query, not an expression or an argument list
	headless  bool   // its beginning is a hole
	from      bool   // in the FROM clause
	wantTable bool   // a FROM item starts here
	tables    bool   // FROM has a stored table, so a locking clause has rows to lock
	nested    bool   // it is a query only by starting with one in parentheses
	item      bool   // a comma ends it
	hollow    string // the alias of a subquery in FROM that has no stored table
	cases     int    // open CASE expressions
}

// query judges a query, or the change of rows that follows WITH.
func (p *parser) query(stop ...string) { p.body(clause{}, stop) }

// expression judges the calls and subqueries up to the end of the statement or a stop keyword.
func (p *parser) expression(stop ...string) { p.walk(clause{}, stop...) }

// body judges what may start a statement or follow an opening parenthesis.
func (p *parser) body(c clause, stop []string) clause {
	if p.accept("WITH") {
		p.with()
		if p.change() {
			return clause{}
		}
		if p.tok.kind == tokHole {
			p.afterHole()
			return clause{}
		}
	}
	if p.tok.kind == tokOpen { // (SELECT ...) FOR UPDATE
		inner := p.group(c.wantTable)
		if c.wantTable {
			p.afterFromGroup(&c, inner)
		} else {
			c.tables = inner.tables
		}
		c.query, c.nested = inner.query, true
	} else if p.accept("TABLE") {
		c = clause{query: true, wantTable: true}
	}
	return p.walk(c, stop...)
}

// group judges what is in parentheses. In a FROM clause that may be a join.
func (p *parser) group(fromItem bool) clause {
	if !p.enter() {
		return clause{}
	}
	defer p.leave()
	p.next()
	c := p.body(clause{from: fromItem, wantTable: fromItem}, nil)
	p.close()
	return c
}

// walk judges tokens up to the end of the statement or a stop keyword outside CASE.
func (p *parser) walk(c clause, stop ...string) clause {
	for !p.atEnd() && (c.cases > 0 || !p.sees(stop...)) {
		switch p.tok.kind {
		case tokOpen:
			if inner := p.group(c.wantTable); c.wantTable {
				p.afterFromGroup(&c, inner)
			}
		case tokWord, tokQuoted:
			if !p.clauseWord(&c) {
				p.reference(&c)
			}
		case tokComma:
			if c.item {
				return c
			}
			c.wantTable = c.from
			p.next()
		case tokHole: // may hold the start of a query, or its FROM clause
			c.headless = c.headless || !c.query
			c.query, c.tables, c.wantTable = true, true, false
			p.next()
		case tokParam:
			c.tables, c.wantTable = c.tables || c.wantTable, false
			p.next()
		case tokDot:
			p.member()
		default:
			cast := p.tok.isOperator("::")
			if p.next(); cast {
				p.label()
			}
		}
	}
	return c
}

// afterFromGroup takes a subquery or a join as a FROM item. MySQL's locking
// clauses do not reach into a subquery.
func (p *parser) afterFromGroup(c *clause, inner clause) {
	c.wantTable = false
	c.tables = c.tables || inner.tables && (p.dialect != MySQL || !inner.query)
	if p.accept("AS") || p.tok.keyword == "" {
		if !inner.tables && p.tok.isName() {
			c.hollow = p.tok.text
		}
		p.label()
	}
}

// member judges the name after the dot that follows a hole or an expression.
func (p *parser) member() {
	if p.next(); !p.tok.isName() {
		return
	}
	n := p.name()
	if p.tok.kind == tokOpen {
		p.routine(n)
		p.out.raise(levelUnknown)
	} else if _, ok := lookup(effectful[p.dialect], n.text); ok {
		p.out.raise(levelUnknown) // PostgreSQL reads (x).f as f(x) if x has no such field
	}
}

// label passes a name in a position where no word is a keyword or a function:
// an alias with its columns, a type with its modifiers.
func (p *parser) label() {
	if p.tok.isName() {
		p.name()
		if p.tok.kind == tokOpen {
			p.group(false)
		}
	}
}

// clauseWord judges the current word if it shapes the query, and reports whether it did.
func (p *parser) clauseWord(c *clause) bool {
	switch p.tok.keyword {
	case "SELECT", "PERFORM":
		if p.tok.keyword == "PERFORM" && (p.blocks == 0 || c.query) {
			return false
		}
		*c = clause{query: true}
	case "FROM":
		c.query = c.query && !c.nested // substring((SELECT ...) FROM 1 FOR 2)
		c.from, c.wantTable = c.query, c.query
	case "JOIN", "STRAIGHT_JOIN":
		c.wantTable = c.from
	case "ROWS":
		if !c.wantTable || p.peek().keyword != "FROM" {
			return false
		}
		p.next()
	case "DISTINCT":
		p.next()
		p.accept("FROM") // IS DISTINCT FROM
		return true
	case "WHERE", "GROUP", "HAVING", "ORDER", "LIMIT", "UNION", "INTERSECT", "EXCEPT", "VALUES":
		c.from, c.wantTable = false, false
	case "LATERAL", "ONLY":
	case "CASE":
		c.cases++
	case "END":
		c.cases = max(c.cases-1, 0)
	case "AS":
		p.next()
		p.label()
		return true
	case "FOR":
		p.locking(c)
		return true
	case "LOCK":
		if p.dialect == MySQL { // LOCK IN SHARE MODE
			p.out.raise(levelSession)
		}
	case "INTO":
		p.into(c)
		return true
	case "NEXT":
		if p.next(); p.dialect == MySQL && p.accept("VALUE") && p.accept("FOR") {
			p.out.note(levelWrite, "NEXT VALUE FOR")
		}
		return true
	default:
		return false
	}
	p.next()
	return true
}

// reference judges a name: a column, a table, an alias or a function.
func (p *parser) reference(c *clause) {
	n := p.name()
	isTable := c.wantTable
	c.wantTable = false
	p.use(n)
	switch {
	case isTable && p.tok.kind != tokOpen:
		c.tables = c.tables || p.isStored(n)
		p.stored(n, true)
		if p.tok.isName() && p.tok.keyword == "" {
			p.label()
		}
	case p.tok.kind == tokOpen:
		if n.schema == "" && beforeParenthesis[n.keyword] {
			p.routine(n)
			return
		}
		p.function(n)
		p.group(false)
		if isTable {
			if p.accept("WITH") {
				p.accept("ORDINALITY")
			}
			if p.tok.keyword == "" {
				p.label()
			}
		}
	}
}
