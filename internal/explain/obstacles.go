package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

// This file looks up through the callers for the places where a transaction stops short of the line.

// A goal is an instruction that would have to run for the line to be reached.
type goal struct {
	caller
	next *goal // the one that it would lead to; nil for the line itself
}

// A reason says why an activation does not get on towards a goal.
type reason struct {
	pos   report.Pos
	text  string
	notes []string
}

// An obstacle is a reason, with the visits that it stops.
type obstacle struct {
	reason
	goal   *goal
	visits []visit
}

type obstacles []*obstacle

func (list *obstacles) add(g *goal, v visit, reasons []reason) {
	for _, r := range reasons {
		i := slices.IndexFunc(*list, func(o *obstacle) bool { return o.pos == r.pos && o.text == r.text })
		if i < 0 {
			*list = append(*list, &obstacle{r, g, []visit{v}})
		} else {
			(*list)[i].visits = append((*list)[i].visits, v)
		}
	}
}

// firstGoals has the first of the line's instructions in each function that has some.
func (a *answer) firstGoals() (goals []*goal) {
	for _, target := range a.targets {
		if !slices.ContainsFunc(goals, func(g *goal) bool { return g.Func == target.Func }) {
			goals = append(goals, &goal{caller: caller{Place: target}})
		}
	}
	return goals
}

// search returns the obstacles, nearest first, and the functions that nothing calls among those that it passed.
func (a *answer) search() (found obstacles, tops []*program.Func) {
	seen, wrapped := map[*program.Func]bool{}, a.wrapped()
	for queue := a.firstGoals(); len(queue) > 0; queue = queue[1:] {
		g := queue[0]
		enteredHolding := false
		for _, v := range a.visits[g.Func] {
			if v.isTransaction() {
				found.add(g, v, a.reasons(v, g))
				enteredHolding = enteredHolding || !v.isOwn()
			}
		}
		for _, v := range wrapped[g.Func] {
			if trace.Before(v.start, g.Place) {
				found.add(g, v, []reason{{pos: v.start.Pos(), text: endedOnReturn(v.start)}})
			}
		}
		if enteredHolding || seen[g.Func] {
			continue
		}
		seen[g.Func] = true
		callers := a.callers.of(g.Func)
		if len(callers) == 0 {
			tops = append(tops, g.Func)
		}
		for _, c := range callers {
			queue = append(queue, &goal{c, g})
		}
	}
	return found, tops
}

// wrapped lists the transactions that each function has a wrapper run for it. Such a hold is never the function's own.
func (a *answer) wrapped() map[*program.Func][]visit {
	byFunc := map[*program.Func][]visit{}
	for _, tx := range a.Transactions() {
		s := tx.Scopes[0]
		if tx.Start.Func != s.In.Func {
			byFunc[tx.Start.Func] = append(byFunc[tx.Start.Func], visit{s.In, &trace.Hit{Scope: s, In: s.In}, tx.Start})
		}
	}
	return byFunc
}

func endedOnReturn(start trace.Place) string {
	return "the transaction has ended when " + start.Text() + " returns"
}

func (a *answer) reasons(v visit, g *goal) []reason {
	// The hold can be open for a callee though it was not before the instruction.
	beginsThere := v.isOwn() && v.hit.Hold.Site == g.Site && g.route == handedOver
	isDeferred := g.next != nil && g.Func.Deferred(g.Site) && visit{act: v.act}.reaches(g.Site)
	runsLater := isDeferred && v.isOwn() && trace.Before(v.start, g.Place)
	switch {
	case !a.arrives(v, g.Place) && !beginsThere && !runsLater:
		return a.stops(v, g.Place)
	case g.next != nil:
		return a.notCalled(v, g)
	}
	return nil
}

// printObstacles says why no transaction is open at the line.
func (a *answer) printObstacles(holdsOther bool) {
	found, tops := a.search()
	a.printEach(found)
	if len(found) > 0 || holdsOther {
		return
	}
	fn := a.targets[0].Func
	a.paragraph()
	a.printLateStarts()
	if len(a.callers.of(fn)) == 0 && !isEntry(fn) {
		a.say(0, "Nothing in the analysed code calls %s. A call by reflection, or from a library, is not seen.", fn.Name())
	} else {
		a.say(0, "No transaction's chain calls %s.", fn.Name())
		a.printCallers(fn, tops)
	}
	a.printUnreached()
}

// printOthers names the transactions that come as far as the line's function, and not to the line.
// Those that begin in other functions need -v.
func (a *answer) printOthers(holding []visit) {
	arrives := map[trace.Place]bool{}
	for _, v := range holding {
		arrives[v.start] = true
	}
	var found obstacles
	for _, g := range a.firstGoals() {
		for _, v := range a.visits[g.Func] {
			isLocal := v.start.Func.Decl() == g.Func.Decl()
			if v.isTransaction() && !arrives[v.start] && (isLocal || a.view.Verbose) {
				found.add(g, v, a.reasons(v, g))
			}
		}
	}
	a.printEach(found)
}

func (a *answer) printEach(found obstacles) {
	shown, more := some(a, found)
	for _, o := range shown {
		visits := onePerStart(o.visits)
		a.paragraph()
		if len(visits) == 1 {
			a.say(0, "This transaction stops short of it:")
		} else {
			a.say(0, "This transaction and %s stop short of it at one place:", report.Count(len(visits)-1, "other"))
		}
		a.printChain(visits[0])
		a.printReason(o.reason)
		a.printRest(o)
	}
	if more > 0 {
		a.paragraph()
		a.say(0, "Transactions stop at %d more places; -v lists all.", more)
	}
}

func (a *answer) printReason(r reason) {
	a.step(r.pos, "%s", r.text)
	for _, note := range r.notes {
		a.say(2, "%s", note)
	}
}

// printRest prints the calls between an obstacle and the line.
func (a *answer) printRest(o *obstacle) {
	g := o.goal
	if g.next != nil && o.pos == g.Pos() { // the reason is about that very call
		g = g.next
	}
	for ; g.next != nil; g = g.next {
		a.step(g.Pos(), "%s would then %s", g.Func.Name(), g.action(g.next.Func))
	}
}

// action completes "would".
func (c caller) action(callee *program.Func) string {
	switch c.route {
	case handedOver:
		return "hand on " + callee.Name()
	case viaInterface, viaValue:
		return fmt.Sprintf("call %s, which may be %s", c.Text(), callee.Name())
	}
	return "call " + callee.Name()
}

func (a *answer) printCallers(fn *program.Func, tops []*program.Func) {
	verbs := [...]string{direct: "calls it", handedOver: "hands it on", viaInterface: "may call it", viaValue: "may call it"}
	shown, more := some(a, a.callers.of(fn))
	for _, c := range shown {
		a.step(c.Pos(), "%s %s, with none open", c.Func.Name(), verbs[c.route])
	}
	a.sayMore(1, more)
	var names []string
	for _, top := range tops {
		if !isEntry(top) {
			names = appendNew(names, top.Name())
		}
	}
	if len(names) > 0 {
		a.say(1, "further up, nothing is seen to call %s", a.joinSome(names))
	}
}

// isEntry reports whether the runtime calls a function.
func isEntry(fn *program.Func) bool {
	name, _, _ := strings.Cut(fn.Symbol.Name, "#")
	return !fn.IsMethod() && (name == "init" || name == "main")
}

// printLateStarts names the function's own transactions, which can only have begun too late or on another branch.
func (a *answer) printLateStarts() {
	fn := a.targets[0].Func
	for _, v := range onePerStart(slices.Concat(a.visits[fn], a.wrapped()[fn])) {
		if v.isOwn() && v.isTransaction() && v.start.Pos().Line != a.line.Line {
			a.say(0, "A transaction begins at %s, but no path leads from there to this line.", a.at(v.start.Pos()))
		}
	}
}

// printUnreached says why the line is not run at all, if it is not.
func (a *answer) printUnreached() {
	g := a.firstGoals()[0]
	visits := a.allRuns(g.Func)
	if len(visits) == 0 {
		a.say(0, "The analysis never comes here: it runs only the functions that can take a connection, and what they call.")
		return
	}
	if slices.ContainsFunc(visits, func(v visit) bool { return v.reaches(g.Site) }) {
		return
	}
	var found obstacles
	for _, v := range visits {
		found.add(g, v, a.stops(v, g.Place))
	}
	a.paragraph()
	a.say(0, "The line is not reached without a transaction either:")
	shown, more := some(a, found)
	for _, o := range shown {
		a.printReason(o.reason)
	}
	a.sayMore(1, more)
}

// allRuns returns a visit for each activation of an ancestor, whatever is open.
func (a *answer) allRuns(fn *program.Func) (visits []visit) {
	for _, act := range a.order {
		if act.Func == fn {
			visits = append(visits, visit{act: act})
		}
	}
	return visits
}
