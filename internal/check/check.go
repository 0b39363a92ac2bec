// Package check is what the rules share. It has no rule: those are under passes.
//
// A rule picks scopes of the trace, walks each for some kinds of event, and makes
// a [Claim] about each hit that is wrong:
//
//	var _ = check.Register(check.Rule{ID: "propagation/mode", Run: func(p *check.Pass) {
//		for s := range p.Scopes(trace.Tx) {
//			for h := range p.Walk(s, trace.Query{Kinds: trace.Never, On: true}) {
//				p.Report(h, check.Claim{At: h.Last(), Does: "refuses a transaction", …})
//			}
//		}
//	}})
//
// Where the finding stands, its chain and the ignore directives follow from that.
package check

import (
	"cmp"
	"slices"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/database"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// A Rule is the code behind one page of the manual.
type Rule struct {
	ID  rule.ID
	Run func(*Pass)
	// Supersedes names a rule that says less about the same event. Where both claim
	// one route, only this rule's claim stands, even if it is then ignored or switched off.
	Supersedes rule.ID
	// Last makes it run once the ignore directives have been applied to the other rules.
	Last bool
}

var registered = map[rule.ID]Rule{}

// Register adds a rule. It is for the initialisers of package-level variables.
func Register(r Rule) rule.ID {
	if !slices.Contains(rule.All, r.ID) {
		panic("check: there is no page passes/" + string(r.ID) + ".md")
	}
	if Linked(r.ID) {
		panic("check: two rules are named " + string(r.ID))
	}
	registered[r.ID] = r
	return r.ID
}

// Linked reports whether a rule's code is in this program.
func Linked(id rule.ID) bool { return registered[id].Run != nil }

// Roots gives the trace of a function apart from its callers.
type Roots interface {
	// Alone returns its activation with nothing known of its inputs.
	Alone(*program.Func) *trace.Activation
	// InTransaction is like Alone, but its context and handles have a transaction.
	InTransaction(*program.Func) *trace.Activation
}

// An Input is what rules read. They change none of it.
type Input struct {
	Program     *program.Program
	Wiring      *wiring.Wiring
	Config      *config.Config
	Activations []*trace.Activation
	Roots       Roots
	Ignores     *Ignores
	// Selected tells which functions the trace starts from.
	Selected func(*program.Func) bool
	// AllBinaries says that all of the user's code is in view.
	AllBinaries bool
}

// A Checker runs the rules on one program.
type Checker struct {
	Input
	// Declared lists the functions marked //tx:readonly.
	Declared []Declared
	Flow     *flow.Analysis
	Database *database.Facts

	holds    []trace.Scope
	wrappers map[*program.Func]*wrapper
	skipped  map[*trace.Hold][]skip
	hidden   []hiding
	phases   phases
}

// A Pass is one rule's run.
type Pass struct {
	*Checker

	rule     Rule
	claims   []evidence
	seen     map[claimKey]int // an index into claims
	routes   map[trace.Route]bool
	problems []Problem
}

// New returns a checker.
func New(in Input) *Checker {
	c := &Checker{Input: in, wrappers: map[*program.Func]*wrapper{}}
	c.Flow = new(flow.Analysis)
	c.Database = database.New(in.Program, in.Wiring, c.Flow, in.Config.Dialect)
	for _, act := range in.Activations {
		for _, h := range act.Holds {
			if !h.Borrowed {
				c.holds = append(c.holds, trace.Scope{In: act, Hold: h})
			}
		}
	}
	// Of two holds that lead to one finding, the transaction words it.
	slices.SortStableFunc(c.holds, func(a, b trace.Scope) int { return cmp.Compare(a.Hold.Kind, b.Hold.Kind) })
	c.findDeclared()
	return c
}

// Run returns the problems that the enabled rules find, and that no directive silences.
func (c *Checker) Run() []Problem {
	problems := c.run(false)
	return append(problems, c.run(true)...)
}

// run runs the rules that are Last, or the others.
func (c *Checker) run(last bool) (problems []Problem) {
	var passes []*Pass
	for _, id := range rule.All {
		r := registered[id]
		needed := c.Config.Enabled(id) || r.Supersedes != "" && c.Config.Enabled(r.Supersedes)
		if Linked(id) && needed && r.Last == last {
			p := &Pass{Checker: c, rule: r, seen: map[claimKey]int{}, routes: map[trace.Route]bool{}}
			r.Run(p)
			passes = append(passes, p)
		}
	}
	for _, p := range passes {
		if !c.Config.Enabled(p.rule.ID) {
			continue
		}
		for _, e := range p.claims {
			supersedes := func(other *Pass) bool { return other.rule.Supersedes == p.rule.ID && other.routes[e.route(e.At)] }
			if !slices.ContainsFunc(passes, supersedes) {
				p.Add(e.problem())
			}
		}
		problems = append(problems, p.problems...)
	}
	return problems
}
