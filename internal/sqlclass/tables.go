package sqlclass

import (
	"slices"
	"strings"
)

// tables adds the tables that a statement reads and writes.
func (d *Details) tables(s phrase) {
	for _, target := range s.redefined() {
		if n, _, ok := target.name(); ok {
			d.Writes = addName(d.Writes, n.text)
		}
	}
	if !s.runsQueries() || s.starts("copy|fetch|move|set") {
		return
	}
	ctes := s.commonTables()
	// levels holds, for each open parenthesis, what stands in it. A FROM outside
	// a statement belongs to a function, as in extract(day FROM t).
	type level struct{ statement, inFrom bool }
	levels := []level{{statement: true}}
	for i, t := range s {
		top, rest := &levels[len(levels)-1], s.from(i+1)
		startsItem := false
		switch {
		case t.kind == tokOpen:
			inList := s.at(i-1).kind == tokComma || s.at(i-1).isAny("from", "join")
			startsItem = inList && top.inFrom && !rest.starts("select|with|values")
			levels = append(levels, level{inFrom: startsItem})
		case t.kind == tokClose && len(levels) > 1:
			levels = levels[:len(levels)-1]
		case t.kind == tokComma:
			startsItem = top.inFrom
		case t.kind != tokWord || s.at(i-1).kind == tokDot:
		case t.is("select"):
			*top = level{statement: true}
		case s.startsChange(i):
			*top = level{statement: true}
			d.change(s[i:])
		case t.is("from") && top.statement && !s.at(i-1).isAny("distinct"):
			top.inFrom = true
			startsItem = !s.at(i - 1).isAny("delete")
		case t.isAny("join", "straight_join"):
			startsItem = true
		case t.is("using") && top.statement && rest.at(0).kind != tokOpen:
			top.inFrom, startsItem = true, true
		case t.isAny(afterFrom...):
			top.inFrom = false
		}
		if !startsItem {
			continue
		}
		n, after, ok := rest.trim("only", "lateral").name()
		isCTE := n.schema == "" && slices.Contains(ctes, strings.ToLower(n.text))
		if ok && after.at(0).kind != tokOpen && !isCTE && !n.isAny("dual") {
			d.Reads = addName(d.Reads, n.text)
		}
	}
}

// afterFrom holds the words that end a FROM clause, and all but the first a WHERE clause.
var afterFrom = []string{"where", "group", "having", "order", "limit", "offset", "fetch", "window",
	"union", "intersect", "except", "for", "returning", "set", "conflict", "duplicate"}

// startsChange reports whether the word at i is the verb of a statement that changes rows.
func (s phrase) startsChange(i int) bool {
	if !s[i].isAny("insert", "update", "delete", "replace", "merge") || s.calls(i) {
		return false
	}
	before := s.at(i - 1).kind
	switch {
	case i == 0 || before == tokHole:
		return true
	case before == tokOpen:
		return s.at(i-2).isAny("as", "materialized")
	}
	return before == tokClose && s.starts("with")
}

// change adds the table that an INSERT, UPDATE, DELETE, REPLACE or MERGE writes.
func (d *Details) change(s phrase) {
	target := s.from(1).trim("low_priority", "high_priority", "delayed", "quick", "ignore")
	if target.starts("or") { // SQLite's OR REPLACE, OR IGNORE
		target = target.from(2)
	}
	if s.starts("delete") && !target.starts("from") { // MySQL's DELETE alias FROM table alias
		target = target.from(len(target.until("from")))
	}
	if n, _, ok := target.trim("into", "from", "only").name(); ok {
		d.Writes = addName(d.Writes, n.text)
	}
	resolves := s.starts("insert ignore") || s.starts("insert or ignore|replace") || s.starts("replace|merge")
	d.Upsert = d.Upsert || resolves || s.starts("insert") && s.has("on conflict|duplicate")
}

// commonTables returns the names that a statement's WITH clauses define.
func (s phrase) commonTables() []string {
	var names []string
	for i, t := range s {
		startsEntry := t.kind == tokComma || t.isAny("with", "recursive")
		if !startsEntry || !s.at(i+1).isName() {
			continue
		}
		rest := s.from(i + 2)
		if rest.at(0).kind == tokOpen { // a list of columns
			rest = rest[1:]
			for rest.at(0).isName() || rest.at(0).kind == tokComma {
				rest = rest[1:]
			}
			rest = rest.from(1)
		}
		if rest.starts("as") && rest.from(1).trim("not", "materialized").at(0).kind == tokOpen {
			names = addName(names, s[i+1].text)
		}
	}
	return names
}

// redefined returns the tables that a statement changes other than row by row, each with what follows its name.
func (s phrase) redefined() []phrase {
	object := s.object()
	target := object.from(1).trim("if", "not", "exists", "only")
	switch {
	case s.starts("truncate"):
		return s.from(1).trim("table", "only").items()
	case s.starts("drop") && object.starts("table"):
		return target.items()
	case s.starts("create|alter|rename") && object.starts("table"):
		return []phrase{target}
	case s.starts("create") && object.starts("index"):
		return []phrase{object.from(len(object.until("on")) + 1).trim("only")}
	case s.starts("copy") && len(s.until("from")) < len(s):
		return []phrase{s.from(1)}
	case s.starts("load data|xml") && s.has("into table"):
		return []phrase{s.from(s.index("into table") + 2)}
	}
	return nil
}

// columns adds the names in a statement's select lists, SET clauses and WHERE clauses.
func (d *Details) columns(s phrase) {
	if !s.runsQueries() {
		return
	}
	// A clause covers the subqueries in it, so each token is looked at once for each list.
	var selectEnd, setEnd, whereEnd int
	for i, t := range s {
		rest := s.from(i + 1)
		switch {
		case t.isAny("select") && i >= selectEnd:
			list := rest.until("from", "into", "union")
			selectEnd = i + len(list) + 1
			d.Selected = list.addColumns(d.Selected)
			for _, item := range list.items() {
				if item.at(len(item) - 1).isOperator("*") {
					d.Selected = addName(d.Selected, "*")
				}
			}
		case t.isAny("where") && i >= whereEnd:
			condition := rest.until(afterFrom[1:]...)
			whereEnd = i + len(condition) + 1
			d.Tested = condition.addColumns(d.Tested)
		case i >= setEnd && (t.isAny("set") && i > 0 || t.isAny("update") && s.at(i-1).isAny("key")):
			list := rest.until("from", "where", "returning")
			setEnd = i + len(list) + 1
			for _, item := range list.items() {
				if end := slices.IndexFunc(item, func(t token) bool { return t.isOperator("=") }); end > 0 {
					d.Assigned = item[:end].addColumns(d.Assigned)
				}
			}
		}
	}
}

// addColumns adds the words of an expression that may name columns.
func (s phrase) addColumns(names []string) []string {
	for i, t := range s {
		_, reserved := lookup(expressionWords, t.text)
		qualifies := s.at(i+1).kind == tokDot
		isLabel := s.at(i-1).isAny("as", "from", "join") || s.at(i-1).isOperator("::")
		if t.isName() && !(reserved && t.kind == tokWord) && !qualifies && !isLabel && !s.calls(i) {
			names = addName(names, t.text)
		}
	}
	return names
}

var expressionWords = set(`all and any as between case current_date current_timestamp distinct else end exists false
	from ilike in interval is join like not null on or select then true when where`)
