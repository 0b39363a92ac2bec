package explain

import (
	"fmt"
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// Why asks which transactions can be open at a line of a file, or else why none is.
//
// It has the interpreter put a probe at every site of the line's function and of all
// that may call it, and then walks to the probes from each hold, as a rule would. If
// no walk gets to the line, it goes up through the callers to the nearest probe that
// one does get to, and looks at what lies between.
func Why(file string, line int) (Question, error) {
	source, err := readLine(file, line)
	if err != nil {
		return nil, err
	}
	return &why{source: source, details: map[*trace.Activation]*details{}}, nil
}

type why struct {
	bystander
	source  *sourceLine
	machine *interp.Machine

	// targets are the instructions that stand for the line, unless err says why there are none.
	targets []trace.Place
	err     error
	callers *callerIndex
	// ancestors are the targets' functions and all that may call them, and helpers the functions that those call.
	ancestors, helpers map[*program.Func]bool

	details map[*trace.Activation]*details
	order   []*trace.Activation // those of the ancestors
	visits  map[*program.Func][]visit
}

// details are what the trace leaves out of an activation.
type details struct {
	pruned   []pruned
	inputs   []*value.Value
	outcomes []interp.Outcome
}

// A pruned edge was not taken, in a state with some holds open.
type pruned struct {
	block, edge int
	tested      *value.Value
	open        []trace.Addr
}

func (q *why) Starting(m *interp.Machine) {
	q.machine = m
	q.targets, q.err = q.source.places(m.Program)
	q.callers = indexCallers(m.Program, m.Wiring)
	q.ancestors = q.callers.ancestors(q.targets)
	q.helpers = helpersOf(m.Program, q.ancestors)
}

// helpersOf returns the functions that some others may call, as far as their names tell.
func helpersOf(prog *program.Program, callers map[*program.Func]bool) map[*program.Func]bool {
	helpers, methods := map[*program.Func]bool{}, map[string]bool{}
	for fn := range callers {
		for in := range fn.Instrs {
			if in.Op != ir.Call {
				continue
			}
			sym := fn.Package.Symbols[in.Aux]
			helpers[sym.Body] = true
			methods[sym.Name] = methods[sym.Name] || sym.Abstract
		}
	}
	for _, fn := range prog.Funcs {
		if fn.IsMethod() && methods[fn.Symbol.Name] {
			helpers[fn] = true
		}
	}
	return helpers
}

// Probes puts one in the helpers too. The trace has no call of a function in which nothing
// happens, and an answer needs the call to show where it leads and what it returns.
func (q *why) Probes(fn *program.Func, _ int32) bool { return q.ancestors[fn] || q.helpers[fn] }

func (q *why) detailsOf(act *trace.Activation) *details {
	if q.details[act] == nil {
		q.details[act] = new(details)
	}
	return q.details[act]
}

func (q *why) Pruned(act *trace.Activation, block, edge int, tested *value.Value, open []trace.Addr) {
	if q.ancestors[act.Func] {
		d := q.detailsOf(act)
		d.pruned = append(d.pruned, pruned{block, edge, tested, open})
	}
}

func (q *why) Summarised(act *trace.Activation, inputs, _ []*value.Value, outcomes []interp.Outcome) {
	d := q.detailsOf(act)
	d.inputs, d.outcomes = slices.Clone(inputs), outcomes
	if q.ancestors[act.Func] {
		q.order = append(q.order, act)
	}
}

// An answer is a why's, as it is being written.
type answer struct {
	*why
	*page
	result *report.Result
	// line is that of the targets.
	line report.Pos
}

func (q *why) Answer(view report.View, result *report.Result) (string, error) {
	a := &answer{why: q, page: &page{view: view}, result: result}
	asked := a.at(report.Pos{File: q.source.file, Line: q.source.number})
	if q.err != nil {
		return "", fmt.Errorf("-why %s: %w", report.Printable(asked), q.err)
	}
	q.findVisits()
	a.line = q.targets[0].Pos()
	if a.line.Line != q.source.number {
		a.say(0, "%s has no call of its own, so this is about line %d.", asked, a.line.Line)
	}
	holding := a.holdingVisits()
	a.printHolds(holding)
	switch {
	case slices.ContainsFunc(holding, visit.isTransaction):
		a.printOthers(holding)
	case a.beginsHere():
		a.say(0, "One begins there. Ask about a later line to see how far it gets.")
	default:
		a.printObstacles(len(holding) > 0)
	}
	a.printActions(holding)
	a.printFindings(holding)
	return a.text.String(), nil
}

func (a *answer) beginsHere() bool {
	for s := range a.Scopes(trace.Tx) {
		if a.isLine(s.Hold.Pos()) || a.isLine(s.Start(nil).Pos()) {
			return true
		}
	}
	return false
}

func (a *answer) isLine(pos report.Pos) bool {
	return pos.File == a.line.File && pos.Line == a.line.Line
}

// listed is how many of one thing an answer has without -v.
const listed = 3

// some returns as much of a list as is to be printed, and how many that leaves out.
func some[T any](a *answer, list []T) (shown []T, more int) {
	if a.view.Verbose || len(list) <= listed+1 {
		return list, 0
	}
	return list[:listed], len(list) - listed
}

func (a *answer) sayMore(depth, more int) {
	if more > 0 {
		a.say(depth, "and %d more; -v lists all", more)
	}
}
