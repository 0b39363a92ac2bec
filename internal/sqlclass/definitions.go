package sqlclass

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// A Definition is a routine or view as a script leaves it. Its Writes is not set; see [Classifier.Writes].
type Definition struct {
	Stored
	types   []string // of the input parameters, which tell overloads apart
	body    string
	dialect Dialect
	block   bool // the body is procedural code
}

// Writes reports whether using d makes a write.
func (c Classifier) Writes(d Definition) bool {
	p := parser{scanner: scanner{dialect: d.dialect}, routines: c.Routines, catalog: c.Catalog}
	return p.embedded(d.body, d.block).level == levelWrite
}

// Define returns the routines and views that there are once a script has run on those given.
// It reports false if a quote or comment in the script is never closed, and so hides the rest.
func (c Classifier) Define(before []Definition, script string) (after []Definition, complete bool) {
	engine, complete := c.lexicon(script)
	h := history{definitions: slices.Clone(before), engine: engine}
	h.run(script, 0)
	return h.definitions, complete
}

// lexicon returns the engine by whose rules a script is best cut into tokens, and whether they fit it.
func (c Classifier) lexicon(script string) (best Dialect, valid bool) {
	for _, d := range [...]Dialect{c.Dialect, Postgres, MySQL, SQLite} {
		if d == Any {
			continue
		}
		s := scanner{src: script, dialect: d}
		for s.scan().kind != tokEOF {
		}
		if !s.invalid && (!s.foreign || d == c.Dialect) {
			return d, true
		}
		if !s.invalid && !valid {
			best, valid = d, true
		}
	}
	return cmp.Or(best, c.Dialect, Postgres), valid
}

// A history follows what scripts define.
type history struct {
	definitions []Definition
	engine      Dialect
	searchPath  string // its first schema, if the script has set it
}

func (h *history) run(script string, quoting int) {
	for _, s := range split(script, h.engine) {
		if quoting > 0 { // pass BEGIN, IF ... THEN and the like
			s = s.from(len(s.until("create", "drop", "alter")))
		}
		// MySQL puts ALGORITHM, DEFINER and SQL SECURITY before the kind of object.
		object := s.from(len(s.until("function", "procedure", "routine", "view", "table", "schema", "trigger", "event", "on", "as")))
		view := object.starts("view")
		isStored := view && !s.at(len(s)-len(object)-1).isAny("materialized") || object.starts("function|procedure|routine")
		target := object.from(1).trim("if", "not", "exists")
		switch {
		case s.starts("do") && quoting < MaxQuoting:
			h.run(s.firstString().value(), quoting+1)
		case s.starts("set") && s.has("search_path"):
			h.searchPath = schemaOf(name{schema: s.at(s.index("search_path") + 2).text})
		case s.starts("create") && isStored:
			h.create(script, target, view, object.starts("function|procedure|view if not exists"))
		case s.starts("create") && (view || object.starts("table")): // so a view of that name has gone
			h.drop(target, true)
		case s.starts("drop") && isStored:
			for _, item := range target.items() {
				h.drop(item, view)
			}
		case s.starts("drop schema"):
			h.definitions = slices.DeleteFunc(h.definitions, func(d Definition) bool {
				return d.Schema == schemaOf(name{schema: target.at(0).text})
			})
		case s.starts("alter") && isStored:
			h.alter(script, target, view)
		}
	}
}

func (s phrase) firstString() token {
	return s.at(slices.IndexFunc(s, func(t token) bool { return t.kind == tokString }))
}

// heading reads a name and its parameters, and returns what follows. It reports
// whether there is a list of parameters, which DROP and ALTER may leave out.
func (s phrase) heading(view bool) (d Definition, rest phrase, listed bool) {
	n, rest, ok := s.name()
	if ok {
		d.Stored = Stored{Schema: schemaOf(n), Name: strings.ToLower(n.text), View: view}
	}
	if rest.at(0).kind != tokOpen {
		return d, rest, false
	}
	list := rest.from(1).until()
	if !view {
		for _, parameter := range list.items() {
			d.addParameter(parameter)
		}
	}
	return d, rest.from(len(list) + 2), !view
}

func (d *Definition) addParameter(s phrase) {
	if d.MaxArgs < math.MaxInt32 {
		d.MaxArgs++
	}
	if s.starts("variadic") {
		d.MaxArgs = math.MaxInt32
	}
	if s.starts("out") { // a procedure's caller gives it, and a function's does not
		return
	}
	end := slices.IndexFunc(s, func(t token) bool { return t.isAny("default") || t.isOperator("=") })
	if end < 0 {
		d.MinArgs++
		end = len(s)
	}
	// A type's last word tells it from nearly all others, whether or not a name precedes it.
	word := ""
	for _, t := range s[:end] {
		if t.isName() {
			word = strings.ToLower(t.text)
		} else if t.isOperator("[") {
			word += "[]"
		}
	}
	d.types = append(d.types, cmp.Or(typeAliases[word], word))
}

var typeAliases = map[string]string{
	"int": "integer", "int2": "smallint", "int4": "integer", "int8": "bigint", "bool": "boolean", "decimal": "numeric",
	"varying": "varchar", "float": "precision", "float8": "precision", "timestamptz": "timestamp", "zone": "timestamp",
}

// find returns the index of the definition that a heading names, or -1.
func (h *history) find(d Definition, listed bool) int {
	// A script that sets its search path leaves out the schema that another gives.
	loose := -1
	for i, old := range h.definitions {
		switch {
		case old.Name != d.Name || old.View != d.View || listed && !slices.Equal(old.types, d.types):
		case old.Schema == d.Schema:
			return i
		case h.searchPath != "" && cmp.Or(old.Schema, d.Schema) == h.searchPath && (old.Schema == "" || d.Schema == ""):
			loose = i
		}
	}
	return loose
}

func (h *history) create(script string, s phrase, view, unlessExists bool) {
	d, rest, listed := s.heading(view)
	if d.Name == "" || len(rest) == 0 {
		return
	}
	d.setBody(script, s[len(s)-len(rest)-1:], h.engine)
	overloads := d.dialect == Postgres
	if i := h.find(d, listed && overloads); i < 0 {
		h.definitions = append(h.definitions, d)
	} else if !unlessExists {
		h.definitions[i] = d
	}
}

// setBody finds the body in what follows the heading. s starts with the heading's last token.
func (d *Definition) setBody(script string, s phrase, engine Dialect) {
	// after returns the text that follows the first n tokens.
	after := func(n int) string { return script[s[min(n, len(s))-1].end:s[len(s)-1].end] }
	head := 1 + len(s[1:].until(bodyStarts...))
	switch body := s.from(head); {
	case d.View:
		d.body, d.dialect = after(2+len(s[1:].until("as"))), engine
	case body.starts("as"):
		language := s.at(s.index("language") + 1)
		d.dialect, d.block = Postgres, language.is("plpgsql")
		if d.block || language.is("sql") {
			d.body = body.at(1).value()
		}
	case body.starts("begin atomic"), body.starts("return") && engine == Postgres:
		d.body, d.dialect, d.block = after(head), Postgres, true
	default:
		d.body, d.dialect, d.block = after(head), MySQL, true
	}
}

// bodyStarts holds the words that end the list of a routine's characteristics.
var bodyStarts = []string{"as", "begin", "return", "select", "insert", "update", "delete", "replace", "call", "truncate"}

func (h *history) drop(s phrase, view bool) {
	d, _, listed := s.heading(view)
	if i := h.find(d, listed); i >= 0 {
		h.definitions = slices.Delete(h.definitions, i, i+1)
	}
}

func (h *history) alter(script string, s phrase, view bool) {
	d, rest, listed := s.heading(view)
	switch i := h.find(d, listed); {
	case i < 0:
	case rest.starts("rename to"):
		h.definitions[i].Name = strings.ToLower(rest.at(2).text)
	case rest.starts("set schema"):
		h.definitions[i].Schema = schemaOf(name{schema: rest.at(2).text})
	case view && rest.starts("as"):
		h.create(script, s, true, false)
	}
}
