// Package generate writes random programs on database/sql, in the ways that
// people write them. It does not know which of them are correct: only a run does.
//
// A program is one file with a constructor, New, and a type, Service, whose
// exported methods are its operations. Every branch depends on an argument of an
// operation or on what a call to the database or to something slow returns.
package generate

import (
	"fmt"
	"math/rand/v2"
	"path"
	"regexp"
	"slices"
	"strings"
)

// Imports lists the packages that programs may import.
var Imports = []string{
	"context", "database/sql", "errors", "fmt", "iter", "log", "maps", "net/http", "net/smtp", "os/exec", "slices", "sync", "time",
}

// Program returns the program of a seed. It has two operations for each unit of
// size, which share one service, its wrappers and its helpers.
func Program(seed uint64, size int) string {
	g := &generator{rand: rand.New(rand.NewPCG(seed, 0)), taken: map[string]int{}}
	g.careless = []float64{0, 0.08, 0.15, 0.3}[g.rand.IntN(4)]
	g.manner = manner(g.rand.IntN(int(manners)))
	g.optionCount = pick(g, 1, 2, 4, 7, len(paddingNames))
	g.field("db", "*sql.DB", "db")
	if g.chance(0.25) {
		g.fields = append(g.fields, g.padding(8+g.rand.IntN(10))...)
	}
	for range 2 * size {
		g.operation()
	}
	body := lines(g.service(), lines(g.decls...))
	return lines("package shop", imports(body), body) + "\n"
}

type generator struct {
	rand *rand.Rand
	// careless is how often the author, at a point where a mistake can be made, makes it.
	careless float64
	// manner is how the author most often hands a transaction down.
	manner manner
	// optionCount is how many other fields a struct of options has.
	optionCount int

	decls []string
	taken map[string]int // names of declarations
	// fields are those of Service. New runs setup, and then gives them values.
	fields, setup, values []string

	helpers   []*function
	notifiers []component
	lazies    []component
}

func (g *generator) chance(p float64) bool { return g.rand.Float64() < p }

// slips reports whether the author makes a mistake here.
func (g *generator) slips() bool { return g.chance(g.careless) }

func pick[T any](g *generator, options ...T) T { return options[g.rand.IntN(len(options))] }

// lines joins the parts that are not empty.
func lines(parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(s string) bool { return s == "" }), "\n")
}

// braces writes a statement or a declaration with a body.
func braces(header string, body ...string) string { return lines(header+" {", lines(body...), "}") }

// fresh returns name, with a number if it has been taken before.
func fresh(taken map[string]int, name string) string {
	taken[name]++
	if n := taken[name]; n > 1 {
		return fmt.Sprint(name, n)
	}
	return name
}

func title(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

func (g *generator) noun() string {
	return pick(g, "order", "invoice", "account", "payment", "ticket", "member", "coupon", "shipment", "review", "project")
}

// name returns a new name for a function.
func (g *generator) name(verbs ...string) string {
	return fresh(g.taken, pick(g, verbs...)+title(g.noun()))
}

func (g *generator) declare(decl ...string) { g.decls = append(g.decls, lines(decl...)) }

// first reports whether this is the first need of a declaration, which the caller then writes.
func (g *generator) first(name string) bool {
	g.taken[name]++
	return g.taken[name] == 1
}

// need declares name by one of some texts, unless it has been, and returns it.
func (g *generator) need(name string, texts ...string) string {
	if g.first(name) {
		g.declare(pick(g, texts...))
	}
	return name
}

// field adds a field to Service, and returns it as an expression. An empty value leaves it zero.
func (g *generator) field(name, typ, value string) string {
	g.fields = append(g.fields, name+" "+typ)
	if value != "" {
		g.values = append(g.values, name+": "+value+",")
	}
	return "s." + name
}

var paddingNames = []string{"Weight", "Price", "Tax", "Score", "Width", "Height", "Rate", "Fee", "Margin", "Quota"}

// padding returns n fields that make a struct wide, and that nothing tests.
func (g *generator) padding(n int) (fields []string) {
	taken := map[string]int{}
	for i := range n {
		fields = append(fields, fresh(taken, paddingNames[i%len(paddingNames)])+" "+pick(g, "float64", "uint"))
	}
	return fields
}

// among returns fields with one more, at any place.
func (g *generator) among(fields []string, field string) []string {
	return slices.Insert(slices.Clone(fields), g.rand.IntN(len(fields)+1), field)
}

// open returns the statements of New that open a database.
func (g *generator) open(name, dsn string) string {
	call := fmt.Sprintf(`sql.Open("postgres", %s)`, dsn)
	if g.taken["connect"] > 0 || g.chance(0.3) {
		call = g.need("connect", `func connect(dsn string) (*sql.DB, error) {
			db, err := sql.Open("postgres", dsn)
			if err != nil {
				return nil, fmt.Errorf("connect: %w", err)
			}
			return db, nil
		}`) + "(" + dsn + ")"
	}
	return lines(name+", err := "+call, braces("if err != nil", "return nil, err"))
}

// archive returns a pool of a second database.
func (g *generator) archive() string {
	if g.first("archive") {
		g.setup = append(g.setup, g.open("archive", `dsn+"_archive"`))
		g.field("archive", "*sql.DB", "archive")
	}
	return "s.archive"
}

func (g *generator) service() string {
	return lines(
		braces("type Service struct", g.fields...),
		braces("func New(dsn string) (*Service, error)",
			g.open("db", "dsn"), lines(g.setup...), "return &Service{", lines(g.values...), "}, nil"),
	)
}

var qualifier = regexp.MustCompile(`\b[a-z]+\.[A-Z]`)

func imports(body string) string {
	used := map[string]bool{}
	for _, match := range qualifier.FindAllString(body, -1) {
		used[match[:len(match)-2]] = true
	}
	var specs []string
	for _, pkg := range Imports {
		if used[path.Base(pkg)] {
			specs = append(specs, `"`+pkg+`"`)
		}
	}
	return lines("import (", lines(specs...), ")")
}
