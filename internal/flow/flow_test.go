package flow_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/lower"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// prelude has what the cases call. A function with no body stands for a library's.
const prelude = `package p
type result struct{ Error error; Rows int }
type holder struct{ err error }
func fail() error
func failInside() *result
func log(...any)
func newError() error
func next()
func isDuplicate(error) bool
var errMissing = newError()
func ignore(error) {}
func same(err error) error { return err }
func must(err error) { if err != nil { panic(err) } }
`

// chainIn returns the chain through some functions, each given as "function:call".
func chainIn(t *testing.T, src, steps string) (chain []trace.Place) {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", prelude+src, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	info := new(types.Info)
	for _, field := range reflect.ValueOf(info).Elem().Fields() {
		if field.Kind() == reflect.Map {
			field.Set(reflect.MakeMap(field.Type()))
		}
	}
	pkg, err := new(types.Config).Check("p", fset, []*ast.File{file}, info)
	if err != nil {
		t.Fatal(err)
	}
	prog := program.Link([]*ir.Package{lower.Package(fset, []*ast.File{file}, pkg, info)}, new(config.Config))
	for step := range strings.SplitSeq(steps, ", ") {
		name, text, _ := strings.Cut(step, ":")
		fn := prog.Funcs[slices.IndexFunc(prog.Funcs, func(fn *program.Func) bool { return fn.Symbol.Name == name })]
		site := slices.IndexFunc(fn.Sites, func(s ir.Site) bool { return s.Text == text })
		chain = append(chain, trace.Place{Func: fn, Site: int32(site)})
	}
	return chain
}

func TestFate(t *testing.T) {
	const deferred = "f:the function literal, f$1:fail"
	for _, c := range []struct {
		src, chain string
		want       flow.Fate
		step       int
	}{
		{`func f() { fail() }`, "f:fail", 0, 0},
		{`func f() { defer fail() }`, "f:fail", 0, 0},
		{`func (holder) f() error { defer func() { next() }(); return fail() }`, "f:fail", flow.Returned, 0},
		{`func f() { ignore(fail()) }`, "f:fail", 0, 0},
		{`func f() error { err := fail(); err = newError(); return err }`, "f:fail", 0, 0},
		{`func f() error { return same(fail()) }`, "f:fail", flow.Returned, 0},
		{`func f() { log("commit", fail()) }`, "f:fail", flow.Passed, 0},
		{`func f(h *holder) { h.err = fail() }`, "f:fail", flow.Stored, 0},
		{`func f(c chan error) { c <- fail() }`, "f:fail", flow.Stored, 0},
		{`func f() { must(fail()) }`, "f:fail", flow.Tested | flow.Handled, 0},
		{`func f() bool { if fail() != nil { return false }; return true }`, "f:fail", flow.Tested | flow.Handled, 0},
		{`func f() error { defer next(); if fail() != nil { return nil }; next(); return nil }`, "f:fail", flow.Tested, 0},

		{`func f() error { return failInside().Error }`, "f:failInside", flow.Returned, 0},
		{`func f() int { return failInside().Rows }`, "f:failInside", 0, 0},

		{`func f() (err error) { defer func() { err = fail() }(); return nil }`, deferred, flow.Returned, 1},
		{`func f() error { var err error; defer func() { err = fail() }(); return err }`, deferred, 0, 1},
		{`func f() { var err error; defer report(&err); defer func() { err = fail() }() }
		  func report(err *error) { log(*err) }`, deferred, flow.Passed, 1},
		{`func f() (err error) { defer end(&err); return }; func end(err *error) { *err = fail() }`, "f:end, end:fail", flow.Returned, 0},
		{`func f() error { var err error; defer end(&err); return err }; func end(err *error) { *err = fail() }`, "f:end, end:fail", 0, 0},

		{`func f() error { return run() }; func run() error { return fail() }`, "f:run, run:fail", flow.Returned, 0},
		{`func f() { run() }; func run() error { return fail() }`, "f:run, run:fail", 0, 0},
		{`func f() { run() }; func run() error { if fail() != nil { return newError() }; return nil }`, "f:run, run:fail", flow.Tested, 0},
		{`func f() error { return run() }; func run() error { fail(); return nil }`, "f:run, run:fail", 0, 1},
	} {
		got := new(flow.Analysis).Follow(chainIn(t, c.src, c.chain), flow.AnyError, nil)
		if got.Fate != c.want || got.Step != c.step {
			t.Errorf("%s\n\tfate %06b at step %d, want %06b at step %d", c.src, got.Fate, got.Step, c.want, c.step)
		}
	}
}

func TestVisitor(t *testing.T) {
	const find = `; func find() error { err := fail(); if err == errMissing { return nil }; return err }`
	const translate = `; func find() error { err := fail(); if isDuplicate(err) { return errMissing }; return err }`
	for _, c := range []struct {
		src, chain string
		goesOn     bool
	}{
		{`func f() error { if err := fail(); err != nil { return err }; next(); return nil }`, "f:fail", false},
		{`func f() { if err := fail(); err != nil { log(err) }; next() }`, "f:fail", true},
		{`func f() { must(fail()); next() }`, "f:fail", false},
		{`func f() { ok := true; if fail() != nil { ok = false }; if ok { next() } }`, "f:fail", false},
		{`func f() { if err := fail(); err != nil && !isDuplicate(err) { return }; next() }`, "f:fail", true},
		{`func f() { if failInside().Rows == 0 { return }; next() }`, "f:failInside", false},
		{`func f() { if find() == nil { next() } }` + find, "f:find, find:fail", false},
		{`func f() { if find() == errMissing { next() } }` + find, "f:find, find:fail", false},
		{`func f() { if find() == errMissing { next() } }` + translate, "f:find, find:fail", true},
	} {
		chain, goesOn := chainIn(t, c.src, c.chain), false
		new(flow.Analysis).Follow(chain, flow.Refusal, func(step int, site int32, _ flow.Path) bool {
			goesOn = goesOn || chain[step].Func.Sites[site].Text == "next"
			return true
		})
		if goesOn != c.goesOn {
			t.Errorf("%s\n\tgoes on: %t, want %t", c.src, goesOn, c.goesOn)
		}
	}
}
