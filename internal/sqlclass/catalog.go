package sqlclass

import (
	"slices"
	"strings"
)

// A Stored is a function, procedure or view of a schema.
type Stored struct {
	// Schema and Name are in lower case. Schema is empty for the default one.
	Schema, Name string
	View         bool
	// A call gives from MinArgs to MaxArgs arguments.
	MinArgs, MaxArgs int
	Writes           bool
}

// A Catalog holds what a schema defines, by name.
type Catalog map[string][]Stored

// Add adds the definitions that c lacks, and returns it. A nil Catalog stays nil if there are none.
func (c Catalog) Add(definitions ...Stored) Catalog {
	for _, s := range definitions {
		if c == nil {
			c = Catalog{}
		}
		if !slices.Contains(c[s.Name], s) {
			c[s.Name] = append(c[s.Name], s)
		}
	}
	return c
}

// stored records a write if every definition that n may stand for makes one, and reports whether it did.
func (p *parser) stored(n name, view bool) bool {
	if p.catalog == nil || !n.isName() || n.glued || view && p.isCTE(n) {
		return false
	}
	named := p.catalog[strings.ToLower(n.text)]
	if len(named) == 0 {
		return false
	}
	args, counted := p.countArguments()
	candidates := slices.DeleteFunc(slices.Clone(named), func(s Stored) bool {
		return s.View != view || !view && counted && (args < s.MinArgs || args > s.MaxArgs)
	})
	// The search path is not known, so a schema that either side leaves out may be any. One that fits comes first.
	schema := schemaOf(n)
	fits := slices.ContainsFunc(candidates, func(s Stored) bool { return s.Schema == schema })
	candidates = slices.DeleteFunc(candidates, func(s Stored) bool {
		return s.Schema != schema && (fits || s.Schema != "" && schema != "")
	})
	if len(candidates) == 0 || slices.ContainsFunc(candidates, func(s Stored) bool { return !s.Writes }) {
		return false
	}
	p.out.note(levelWrite, candidates[0].Name)
	return true
}

// schemaOf returns the schema in n, unless it is the default one or a template.
func schemaOf(n name) string {
	if strings.EqualFold(n.schema, "public") || strings.ContainsAny(n.schema, "{"+Hole) {
		return ""
	}
	return strings.ToLower(n.schema)
}

// countArguments counts those in the parentheses ahead, without passing them.
func (p *parser) countArguments() (n int, ok bool) {
	if p.tok.kind != tokOpen {
		return 0, false
	}
	const longest = 512 // tokens, which keeps nested calls linear
	s, open := p.scanner, 1
	for i := range longest {
		switch t := s.scan(); {
		case t.kind == tokHole, t.kind == tokEOF:
			return 0, false
		case t.kind == tokOpen, t.isOperator("["):
			open++
		case t.kind == tokClose, t.isOperator("]"):
			open--
		case t.kind == tokComma && open == 1:
			n++
		}
		if open == 0 {
			return n + min(i, 1), true
		}
	}
	return 0, false
}
