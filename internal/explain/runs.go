package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// Runs asks for the activations of the functions with a name.
func Runs(name string) Question {
	return &runs{name: name, named: map[*program.Func]bool{}, byFunc: map[*program.Func][]*run{}, of: map[*trace.Activation]*run{}}
}

type runs struct {
	bystander
	name   string
	named  map[*program.Func]bool // what isNamed has said
	byFunc map[*program.Func][]*run
	of     map[*trace.Activation]*run
}

// A run is an activation with what the trace leaves out. Of a function
// that was not asked about, it has only the number.
type run struct {
	*trace.Activation
	number        int // among its function's, from 1
	inputs, cells []*value.Value
	outcomes      []interp.Outcome
	pruned        []string
}

func (q *runs) run(act *trace.Activation) (r *run, wanted bool) {
	fn := act.Func
	if _, ok := q.named[fn]; !ok {
		q.named[fn] = isNamed(fn, q.name)
	}
	if q.of[act] == nil {
		q.of[act] = &run{Activation: act, number: len(q.byFunc[fn]) + 1}
		q.byFunc[fn] = append(q.byFunc[fn], q.of[act])
	}
	return q.of[act], q.named[fn]
}

func (q *runs) Pruned(act *trace.Activation, block, edge int, tested *value.Value, open []trace.Addr) {
	r, wanted := q.run(act)
	if !wanted {
		return
	}
	text := fmt.Sprintf("b%d skips b%d on %s%s", block, act.Func.Blocks[block].Edges[edge].To, tested, holding(open))
	if !slices.Contains(r.pruned, text) {
		r.pruned = append(r.pruned, text)
	}
}

func (q *runs) Summarised(act *trace.Activation, inputs, cells []*value.Value, outcomes []interp.Outcome) {
	r, wanted := q.run(act)
	if wanted {
		r.inputs, r.cells, r.outcomes = slices.Clone(inputs), slices.Clone(cells), outcomes
	}
}

func (q *runs) Answer(view report.View, _ *report.Result) (string, error) {
	funcs, err := funcsNamed(q.Program, q.name)
	if err != nil {
		return "", err
	}
	p := &page{view: view}
	for _, fn := range funcs {
		p.paragraph()
		p.say(0, "func %s at %s has %s", fn.Symbol.FullName(), p.at(fn.Package.Position(fn.Pos)), report.Count(len(q.byFunc[fn]), "run"))
		for _, r := range q.byFunc[fn] {
			q.print(p, r)
		}
	}
	return p.text.String(), nil
}

// title names a run so that it can be found in the answer about its own function.
func (q *runs) title(act *trace.Activation) string {
	r, _ := q.run(act)
	return fmt.Sprintf("%s run %d", act.Func.Symbol.Short(), r.number)
}

func (q *runs) print(p *page, r *run) {
	origin := "a root"
	if r.Caller != nil {
		origin = fmt.Sprintf("first called at %s by %s", p.at(r.Caller.Pos()), q.title(r.Caller.From))
	}
	p.say(0, "run %d, %s%s", r.number, origin, remarks{}.add(r.Speculative, "speculative"))
	for i, v := range r.inputs {
		p.say(1, "input   r%d = %s", i, v)
	}
	printCells(p, 1, r.cells)
	for _, h := range r.Holds {
		p.say(1, "hold    line %d: #%d is a %s from %s%s", h.Pos().Line, h.Addr, h.Kind, h.Text(), holdRemarks(h))
	}
	for _, s := range q.steps(r) {
		p.say(1, "%-7s line %d: %s", s.kind, s.line, s.text)
	}
	for _, text := range r.pruned {
		p.say(1, "branch  %s", text)
	}
	for _, o := range r.outcomes {
		p.say(1, "outcome (%s)", strings.Join(value.Strings(o.Results), ", "))
		printCells(p, 2, o.Cells)
	}
	if len(r.outcomes) == 0 {
		p.say(1, "no outcome: it never returns, or was given up")
	}
}

func printCells(p *page, depth int, cells []*value.Value) {
	for a, v := range cells {
		noFields := a == 0 && v != nil && len(v.Elems) == 0
		if v != nil && !noFields {
			p.say(depth, "cell    #%d = %s", a, v)
		}
	}
}

// A step is a call, an event or a guess.
type step struct {
	kind string
	line int
	text string
}

// steps lists those of a run by line, without the repeats that a loop or a second partition makes.
func (q *runs) steps(r *run) (steps []step) {
	add := func(kind string, place trace.Place, text string, open []trace.Addr) {
		s := step{kind, place.Pos().Line, text + holding(open)}
		if !slices.Contains(steps, s) {
			steps = append(steps, s)
		}
	}
	for _, c := range r.Calls {
		add("call", c.Place, q.title(c.To)+callRemarks(c).String(), c.Open)
	}
	for _, e := range r.Events {
		add("event", e.Place, fmt.Sprintf("%s at %s%s", kindName(e.Kind), e.Text(), eventRemarks(e)), e.Open)
	}
	for _, g := range r.Guesses {
		add("guess", g.Place, g.Guess.Name, g.Open)
	}
	slices.SortStableFunc(steps, func(a, b step) int { return a.line - b.line })
	return steps
}

func holding(open []trace.Addr) string {
	text := ""
	for _, a := range open {
		text += fmt.Sprintf(" #%d", a)
	}
	if text == "" {
		return ""
	}
	return ", holding" + text
}
