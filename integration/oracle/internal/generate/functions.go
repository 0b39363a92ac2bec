package generate

import (
	"fmt"
	"slices"
	"strings"
)

// A function is an operation or a helper. Its body adds parameters as it needs them.
type function struct {
	name   string
	inputs []input
	locals map[string]int
	// request is the prefix of an input that is a field of one struct parameter.
	request string
	// takes is how a helper is told where to run statements, and zero its results before the error.
	takes manner
	zero  string

	traits
}

// traits are what an author knows of a function when deciding whether to call it.
type traits struct {
	// size counts its statements, with those of its helpers.
	size int
	// risky says that it may do slow work or use the pool, and holds that it may keep a connection of its own.
	risky, holds, writes bool
	sentinels            []string // that it may return
}

func (t *traits) include(callee traits) {
	t.risky, t.holds, t.writes = t.risky || callee.risky, t.holds || callee.holds, t.writes || callee.writes
	t.sentinels = append(t.sentinels, callee.sentinels...)
}

type input struct {
	name string
	kind *inputKind
}

// An inputKind is a type of parameter, with the names and the constants that suit it.
type inputKind struct {
	typ       string
	names     []string
	constants []string
}

var (
	flagInput  = &inputKind{"bool", []string{"urgent", "force", "notify", "verbose", "strict"}, []string{"true", "false"}}
	textInput  = &inputKind{"string", []string{"note", "reason", "email"}, []string{`""`, `"system"`}}
	levelInput = &inputKind{"int", []string{"level", "tier"}, []string{"0", "1", "2"}}
	idsInput   = &inputKind{"[]int64", []string{"ids", "members"}, []string{"nil", "[]int64{1, 2}"}}
	itemsInput = &inputKind{"[]Item", []string{"items", "entries"}, nil}
	itemInput  = &inputKind{"*Item", []string{"parent", "previous"}, []string{"nil", "&Item{ID: 1}"}}
	knownInput = &inputKind{"map[int64]float64", []string{"prices", "known"}, nil}
	tableInput = &inputKind{"map[string]int64", []string{"byName", "owners"}, nil}
	queueInput = &inputKind{"<-chan int64", []string{"queue", "jobs"}, nil}
)

// input returns an input that no enclosing statement has decided, and decides it for this scope.
func (s *scope) input(kind *inputKind) string {
	var free []string
	for _, in := range s.fn.inputs {
		if expr := s.fn.expr(in); in.kind == kind && !slices.Contains(s.decided, expr) {
			free = append(free, expr)
		}
	}
	crowded := len(s.fn.inputs) >= 3
	// A channel can be drained only once.
	if len(free) == 0 || kind == queueInput || !crowded && s.chance(0.6) {
		if kind == itemInput || kind == itemsInput {
			s.need("Item", braces("type Item struct", "ID int64", "Ready bool"))
		}
		in := input{s.local(pick(s.generator, kind.names...)), kind}
		s.fn.inputs = append(s.fn.inputs, in)
		free = []string{s.fn.expr(in)}
	}
	expr := pick(s.generator, free...)
	s.decided = append(s.decided, expr)
	return expr
}

func (f *function) expr(in input) string {
	if f.request != "" {
		return f.request + title(in.name)
	}
	return in.name
}

func (f *function) params() (list string) {
	for _, in := range f.inputs {
		list += ", " + in.name + " " + in.kind.typ
	}
	return list
}

// start returns the outermost scope of a function.
func (g *generator) start(fn *function, budget *int) *scope {
	fn.locals = map[string]int{"id": 1}
	if g.chance(0.2) {
		fn.zero = "0, "
	}
	named := g.chance(0.3)
	return &scope{
		generator: g, fn: fn, budget: budget, handle: poolHandle, id: "id",
		exits: exits{zero: fn.zero, named: named, hasErr: named},
	}
}

// results returns the result list of the scope's function. The body may have named the error.
func (s *scope) results() string {
	switch {
	case s.named && s.zero != "":
		return "(count int, err error)"
	case s.named:
		return "(err error)"
	case s.zero != "":
		return "(int, error)"
	}
	return "error"
}

func (g *generator) operation() {
	fn := &function{name: g.name("Create", "Cancel", "Approve", "Import", "Merge", "Renew", "Settle", "Publish")}
	if g.chance(0.3) {
		fn.request = "req."
	}
	budget := 5 + g.rand.IntN(5)
	s := g.start(fn, &budget)
	var body string
	switch n := g.rand.IntN(10); {
	case n < 5:
		body = s.holder()
	case n < 9:
		body = lines(s.block(0, 1), s.runner(), s.block(0, 1), s.leave("nil"))
	default:
		body = lines(s.block(2, 4), s.leave("nil"))
	}

	params := fn.params()
	if fn.request != "" {
		fields := g.padding(pick(g, 0, 2, 12))
		for _, in := range fn.inputs {
			fields = g.among(fields, title(in.name)+" "+in.kind.typ)
		}
		g.declare(braces("type "+fn.name+"Request struct", fields...))
		params = ", req " + fn.name + "Request"
	}
	g.declare(braces(fmt.Sprintf("func (s *Service) %s(ctx context.Context, id int64%s) %s", fn.name, params, s.results()), body))
}

// newHelper writes a helper for a call from s.
func (s *scope) newHelper(takes manner, body func(*scope) string) *function {
	fn := &function{name: s.name("save", "update", "apply", "sync", "record", "refresh", "prepare", "process"), takes: takes}
	inner := s.start(fn, s.budget)
	inner.depth, inner.loops = s.depth+1, s.loops
	inner.holding, inner.reading, inner.readOnly = s.holding, s.reading, s.readOnly
	var param string
	param, inner.handle = s.parameter(takes)
	fn.locals["tx"], fn.locals["q"], fn.locals["r"], fn.locals["u"] = 1, 1, 1, 1
	left := *s.budget
	text := body(inner)
	fn.size = left - *s.budget
	fn.risky = fn.risky || takes == onPool
	s.declare(braces(fmt.Sprintf("func (s *Service) %s(ctx context.Context, %sid int64%s) %s", fn.name, param, fn.params(), inner.results()), text))
	s.helpers = append(s.helpers, fn)
	return fn
}

func plainBody(s *scope) string { return lines(s.block(1, 3), s.leave("nil")) }

// sharedHelper returns a helper that has been written already and suits s, or nil.
func (s *scope) sharedHelper() *function {
	careless := s.slips()
	var fit []*function
	for _, fn := range s.helpers {
		harmful := s.holding && fn.risky || s.readOnly && fn.writes || s.reading
		affordable := fn.size <= *s.budget+2 && (s.loops == 0 || fn.size <= 2)
		if s.handle.suits(fn.takes) && affordable && (careless || !harmful) {
			fit = append(fit, fn)
		}
	}
	if len(fit) == 0 {
		return nil
	}
	fn := pick(s.generator, fit...)
	*s.budget -= fn.size
	return fn
}

// callOf returns a call of a helper, and blanks for its results before the error.
func (s *scope) callOf(fn *function, constants bool) (blanks, call string) {
	args := append(s.pass(fn.takes), s.id)
	choosing := s.nested()
	for _, in := range fn.inputs {
		if constants && in.kind.constants != nil && s.chance(0.5) {
			args = append(args, pick(s.generator, in.kind.constants...))
		} else {
			args = append(args, choosing.input(in.kind))
		}
	}
	s.fn.include(fn.traits)
	if fn.zero != "" {
		blanks = "_, "
	}
	return blanks, "s." + fn.name + "(" + strings.Join(args, ", ") + ")"
}

// helperCall calls a new helper or a shared one.
func (s *scope) helperCall() string {
	var fn *function
	if s.chance(0.6) {
		fn = s.sharedHelper()
	}
	shared := fn != nil
	if !shared {
		fn = s.newHelper(s.handle.handedDown(s.generator), plainBody)
	}
	// The first caller of a helper with a hold of its own leaves none of it dead.
	blanks, call := s.callOf(fn, shared || !fn.holds)
	if len(fn.sentinels) > 0 && s.chance(0.6) {
		return s.distinguish(blanks, call, fn.sentinels)
	}
	return s.check(blanks, call)
}

// holderCall calls a new helper that has a transaction of its own.
func (s *scope) holderCall() string {
	if !s.mayUsePool() {
		return ""
	}
	return s.check(s.callOf(s.newHelper(onPool, (*scope).holder), false))
}
