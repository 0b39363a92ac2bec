package check

import (
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

var (
	migration = guess.New("migration", guess.Hides,
		"Code is a migration, whose warnings are only notes, if its transaction creates or alters a table, or its package or function is named for one.")
	startUp = guess.New("start-up", guess.Hides,
		"Code that runs only from init, or before a call such as ListenAndServe, is start-up, whose warnings are only notes.")
)

// phases tells the code that runs while nobody else waits for a connection.
type phases struct {
	changesSchema map[*trace.Hold]bool

	// The rest is filled when it is first needed, from the calls that name their callee.
	callers  map[*program.Func][]trace.Place
	dynamic  map[string]bool                 // names of the methods that are called through an interface
	serving  map[*program.Func][]trace.Place // the calls of each that lead to serving
	startsUp map[*program.Func]bool
}

// phaseOf returns "in a migration", "at start-up" or "", for a finding that stands in fn.
func (c *Checker) phaseOf(s trace.Scope, fn *program.Func) string {
	opener := s.In.Func
	if s.Hold != nil {
		opener = s.Start(fn).Func
	}
	switch {
	case migration.On() && (namesMigration(opener.Decl()) || c.changesSchema(s)):
		return "in a migration"
	case startUp.On() && c.startsUp(opener):
		return "at start-up"
	}
	return ""
}

var (
	migrationPackage = regexp.MustCompile(`(?i)(^|[/_-])(db)?migrat[a-z]*(/|$)`)
	// MigrateRepository is something that a user asks for, but not so Migrate or runMigrations.
	migrationFunc = regexp.MustCompile(`(?i)^(auto)?migrate(up|down|db|database|schema)?$|migrations$`)
)

func namesMigration(fn *program.Func) bool {
	return migrationPackage.MatchString(fn.Package.Path) || migrationFunc.MatchString(fn.Symbol.Name)
}

func (c *Checker) changesSchema(s trace.Scope) bool {
	if s.Hold == nil {
		return false
	}
	changes, known := c.phases.changesSchema[s.Hold]
	if known {
		return changes
	}
	defines := func(e *trace.Event) bool {
		if !c.Database.Changes(e) {
			return false
		}
		verb := c.Database.Details(e).Verb
		return verb == "CREATE" || verb == "ALTER"
	}
	for h := range s.Walk(trace.Query{Kinds: trace.Statement, On: true, Want: defines}) {
		changes = !slices.ContainsFunc(h.Calls, func(call *trace.Call) bool { return call.Uncertain() })
		break // the walk gives the surest first
	}
	if c.phases.changesSchema == nil {
		c.phases.changesSchema = map[*trace.Hold]bool{}
	}
	c.phases.changesSchema[s.Hold] = changes
	return changes
}

// startsUp reports whether every call of fn is made before the program serves.
func (c *Checker) startsUp(fn *program.Func) bool {
	ph := &c.phases
	if ph.callers == nil {
		ph.index(c.Program)
	}
	early, known := ph.startsUp[fn]
	if known {
		return early
	}
	ph.startsUp[fn] = false // if it is recursive
	name, _, _ := strings.Cut(fn.Symbol.Name, "#")
	if fn == fn.Package.Init || name == "init" && fn.Symbol.Recv == "" && fn.Parent == nil {
		ph.startsUp[fn] = true
		return true
	}
	throughInterface := fn.Symbol.Recv != "" && ph.dynamic[fn.Symbol.Name]
	fromElsewhere := c.Wiring.Partial && fn.Symbol.Exported()
	if throughInterface || fromElsewhere || c.Wiring.Taken(fn) || len(ph.callers[fn]) == 0 {
		return false
	}
	for _, call := range ph.callers[fn] {
		if c.Flow.Index(call.Func).At(call.Site).Mode == ir.Go {
			return false
		}
		beforeServing := slices.ContainsFunc(ph.serving[call.Func], func(serve trace.Place) bool { return trace.Before(call, serve) })
		if !beforeServing && !c.startsUp(call.Func) {
			return false
		}
	}
	ph.startsUp[fn] = true
	return true
}

func (ph *phases) index(prog *program.Program) {
	ph.callers, ph.dynamic = map[*program.Func][]trace.Place{}, map[string]bool{}
	ph.serving, ph.startsUp = map[*program.Func][]trace.Place{}, map[*program.Func]bool{}
	var serving []trace.Place
	for _, fn := range prog.Funcs {
		for in := range fn.Instrs {
			if in.Op != ir.Call || in.Site == ir.None {
				continue
			}
			callee, place := fn.Package.Symbols[in.Aux], trace.Place{Func: fn, Site: in.Site}
			switch {
			case callee.Abstract:
				ph.dynamic[callee.Name] = true
			case callee.Body != nil:
				ph.callers[callee.Body] = append(ph.callers[callee.Body], place)
			case serves(callee):
				serving = append(serving, place)
			}
		}
	}
	for ; len(serving) > 0; serving = serving[1:] {
		fn := serving[0].Func
		if len(ph.serving[fn]) == 0 {
			serving = append(serving, ph.callers[fn]...)
		}
		ph.serving[fn] = append(ph.serving[fn], serving[0])
	}
}

// serves reports whether a library's function runs a server.
func serves(sym *program.Symbol) bool {
	switch sym.Name {
	case "ListenAndServe", "ListenAndServeTLS", "Serve", "ServeTLS":
		return true
	case "Run", "RunTLS", "Start", "StartTLS", "Listen", "ListenTLS":
		return slices.Contains([]string{"Engine", "Echo", "App"}, sym.Recv) && sym.PkgName != "cli"
	}
	return false
}
