package check

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

// A Claim is what a rule says about a hit.
type Claim struct {
	// At is the step that the finding is about; its blame is where the finding stands.
	At int
	// The message is: the call, Does, Circumstance; Advice.
	Does, Circumstance, Advice string
	// What identifies the cause within the function where it ends. Baselines keep it, so it must never change.
	What string
	// Start words the chain's first step, if the scope has no hold.
	Start string
	// Place, if set, is where the finding stands instead.
	Place *trace.Place
	// Subject, if set, begins the message in place of the call.
	Subject string
	// Last, if set, words the chain's last step, after the name of its function: "leaves it open".
	Last string
	// Severity is a warning unless set. In a migration or at start-up, a warning becomes a note.
	Severity report.Severity
	// Guesses are the rule's own. Those of the chain are added to them.
	Guesses []report.Guess
	Fix     *report.Fix
}

// A Problem is one cause of a finding, with one chain that leads to it.
type Problem struct {
	Rule    rule.ID
	Package *program.Package
	// Func is as in a [report.Finding].
	Func     string
	Pos, End report.Pos
	Cause    report.Cause
	Fix      *report.Fix
	// Passes has every position at which an ignore directive silences it, also those inside wrappers that the chain omits.
	Passes []report.Pos
}

// A claimKey is the same for claims that would be one cause of one finding.
type claimKey struct {
	at, sink trace.Place
	what     string
	marked   string // the ignore directives that the chain passes
}

// An evidence is a claim with its hit.
type evidence struct {
	Claim
	hit   *trace.Hit
	place trace.Place
	steps int // after the blamed one
}

// Report records a claim, unless there is one like it that is as bad, as sure and as near.
func (p *Pass) Report(h *trace.Hit, cl Claim) {
	blamed := h.Blamed(cl.At)
	e := evidence{cl, h, h.Step(blamed), h.Last() - blamed}
	if cl.Place != nil {
		e.place = *cl.Place
	}
	e.Guesses = append(guessesOf(h), cl.Guesses...)
	if cl.Severity == report.SeverityWarning {
		e.soften(p.phaseOf(h.Scope, e.place.Func))
	}
	p.routes[h.Route()] = true
	key := claimKey{at: e.place.Key(), sink: h.Sink(), what: cl.What}
	for place := range e.passes {
		if p.Ignores.marks(place) {
			key.marked += fmt.Sprint(place.Pos())
		}
	}
	i, seen := p.seen[key]
	if !seen {
		p.seen[key] = len(p.claims)
		p.claims = append(p.claims, e)
		return
	}
	old := &p.claims[i]
	fix := LessSafe(old.Fix, e.Fix)
	if cmp.Or(cmp.Compare(old.Severity, e.Severity), len(e.Guesses)-len(old.Guesses), e.steps-old.steps) < 0 {
		*old = e
	}
	if old.Fix != nil {
		old.Fix = fix
	}
}

// LessSafe chooses between two fixes for one call, either of which may be nil.
// An edit is safe only if it is so for every way in which that call is run.
func LessSafe(a, b *report.Fix) *report.Fix {
	if a == nil || b != nil && a.Unsafe == "" && b.Unsafe != "" {
		return b
	}
	return a
}

// soften makes a claim a note, if it is about a phase in which nobody else is waiting.
func (e *evidence) soften(phase string) {
	if phase != "" {
		e.Severity = report.SeverityNote
		e.Circumstance += " (" + phase + ")"
	}
}

// Suggest records advice about the code from pos to end, which has no chain of calls.
// It uses the claim's Subject, Does, Advice, What and Fix.
func (p *Pass) Suggest(fn *program.Func, pos, end report.Pos, cl Claim) {
	p.Add(Problem{
		Package: fn.Package, Func: fn.DeclName(), Pos: pos, End: end, Passes: []report.Pos{pos}, Fix: cl.Fix,
		Cause: report.Cause{
			Message: cl.Subject + " " + cl.Does + "; " + cl.Advice, Severity: report.SeverityNote,
			Key: cl.What, Text: cl.Does, Chain: []report.Step{{Pos: pos, Text: Name(fn) + " " + cl.Does}},
		},
	})
}

// Add records a problem that the rule has worded itself, unless a directive silences it.
func (p *Pass) Add(problem Problem) {
	problem.Rule = p.rule.ID
	problem.Cause.Severity = p.Config.SeverityOf(problem.Rule, problem.Cause.Severity)
	if !p.Ignores.silence(problem.Rule, problem.Pos, problem.Passes) {
		p.problems = append(p.problems, problem)
	}
}

// route returns the route of a finding about a step.
func (e *evidence) route(step int) trace.Route {
	return trace.Route{Blamed: e.hit.Step(e.hit.Blamed(step)).Key(), Sink: e.hit.Sink()}
}

// passes yields where the finding stands, where its hold begins, and every step.
func (e *evidence) passes(yield func(trace.Place) bool) {
	h := e.hit
	if !yield(e.place) || h.Hold != nil && !yield(h.Start(e.place.Func)) {
		return
	}
	for i := range h.Last() + 1 {
		if !yield(h.Step(i)) {
			return
		}
	}
}

func (e *evidence) problem() Problem {
	subject := cmp.Or(e.Subject, e.place.Text())
	does := strings.TrimSuffix(e.Does, " ("+subject+")") // not "time.Sleep sleeps (time.Sleep)"
	blamed := e.hit.Blamed(e.At)
	p := Problem{
		Package: e.place.Func.Package, Func: e.place.Func.DeclName(), Pos: e.place.Pos(), End: e.place.End(),
		Fix: e.Fix,
		Cause: report.Cause{
			Message: fmt.Sprintf("%s %s %s; %s", subject, does, e.Circumstance, e.Advice), Severity: e.Severity, Guesses: e.Guesses,
			Key: e.What + " in " + e.hit.Event.Func.DeclName(), Text: e.Does,
			Chain: chainOf(e.hit, blamed, e.Claim), Plumbing: plumbing(e.hit, blamed),
		},
	}
	for place := range e.passes {
		p.Passes = append(p.Passes, place.Pos())
	}
	return p
}
