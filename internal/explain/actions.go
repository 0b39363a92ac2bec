package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// This file says what the line does.

// printActions describes the line as it runs while something is held, or if nothing is, as it always does.
func (a *answer) printActions(holding []visit) {
	var lines []string
	for _, target := range a.targets {
		visits := a.visits[target.Func]
		if len(holding) == 0 {
			visits = a.allRuns(target.Func)
		}
		visits = slices.DeleteFunc(slices.Clone(visits), func(v visit) bool { return !v.reaches(target.Site) })
		if len(visits) > 0 {
			lines = appendNew(lines, a.actions(visits, target)...)
		}
	}
	if len(lines) == 0 {
		return
	}
	a.paragraph()
	a.say(0, "On this line:")
	for _, line := range lines {
		a.say(1, "%s", line)
	}
}

func (a *answer) actions(visits []visit, place trace.Place) []string {
	var events, guesses []string
	var callees []*trace.Activation
	for _, v := range visits {
		for _, e := range v.act.Events {
			if e.Site == place.Site && v.holds(e.Open) && eventAction(v, e) != "" {
				events = appendNew(events, eventAction(v, e))
			}
		}
		for _, c := range v.act.Calls {
			if c.Site == place.Site && v.holds(c.Open) {
				callees = appendNew(callees, c.To)
			}
		}
		guesses = appendNew(guesses, guessesAt(v.act, place.Site)...)
	}
	list := append(a.shortened(events), a.followed(place, callees)...)
	in := locate(place).instr
	if len(list) == 0 && (in.Op == ir.Call || in.Op == ir.CallValue) {
		list = append(list, place.Text()+" "+nothingDone(place.Func, in))
	}
	return append(list, guesses...)
}

// followed names the callees of a place, and what in them is slow or could not be followed.
func (a *answer) followed(place trace.Place, callees []*trace.Activation) []string {
	if len(callees) == 0 {
		return nil
	}
	var names, beyond []string
	query := trace.Query{Kinds: trace.Slow | trace.Unfollowed, Skip: func(c *trace.Call) bool { return c.Async }}
	for _, act := range callees {
		names = appendNew(names, act.Func.Name())
		for h := range (trace.Scope{In: act}).Walk(query) {
			text := eventAction(visit{}, h.Event)
			if text != "" {
				beyond = appendNew(beyond, "    "+a.at(h.Event.Pos())+": "+text)
			}
		}
	}
	heading := place.Text() + " is followed"
	if len(names) > 1 || names[0] != place.Text() {
		heading += " into " + a.joinSome(names)
	}
	if len(beyond) == 0 {
		return []string{heading + ", and nothing slow is seen there"}
	}
	return append([]string{heading}, a.shortened(beyond)...)
}

// shortened ends a long list of lines with a count of the rest.
func (a *answer) shortened(lines []string) []string {
	shown, more := some(a, lines)
	if more > 0 {
		return append(slices.Clip(shown), fmt.Sprintf("    and %d more; -v lists all", more))
	}
	return shown
}

// nothingDone accounts for a call that left nothing in the trace.
func nothingDone(fn *program.Func, in *ir.Instr) string {
	switch {
	case in.Mode == ir.Go:
		return "runs in a goroutine, which keeps nobody waiting"
	case in.Mode == ir.Defer:
		return "is deferred, and is not seen to run SQL or be slow while a transaction is open"
	case in.Op == ir.Call && fn.Package.Symbols[in.Aux].Marks&ir.Fast != 0:
		return "is marked fast by a directive or a setting"
	case in.Op == ir.Call && mayBeListed(fn.Package.Symbols[in.Aux]):
		return "is not known to run SQL or to be slow; if it is slow, list " + fn.Package.Symbols[in.Aux].FullName() + " under slow in the settings"
	}
	return "is not seen to run SQL or to be slow"
}

// mayBeListed reports whether a function is a dependency's, and has no row in a table.
func mayBeListed(sym *program.Symbol) bool {
	host, _, _ := strings.Cut(sym.Pkg, "/")
	isUnknown := !sym.Abstract && sym.Body == nil && !sym.Listed()
	return isUnknown && strings.Contains(host, ".")
}

var plainActions = map[trace.Kinds]string{
	trace.Begin: "begins a transaction or takes a connection", trace.Declared: "is marked as writing",
	trace.Join: "asks to write in the open transaction", trace.Mandatory: "needs a transaction and has none",
	trace.Never: "refuses a transaction", trace.Send: "waits for a receiver", trace.Emit: "writes to a client",
	trace.Wait: "waits for goroutines", trace.Receive: "waits on a channel", trace.Lock: "takes a mutex",
	trace.Commit: "commits", trace.Rollback: "rolls back", trace.Release: "gives a connection back",
	trace.Prepare: "prepares a statement", trace.Dropped: "leaves a transaction, rows or a connection open",
}

// eventAction words an event, or returns "" for one that means nothing to a user.
func eventAction(v visit, e *trace.Event) string {
	switch {
	case e.Kind == trace.Slow:
		return e.Text() + " is slow: it " + check.Delay(e)
	case e.Kind == trace.Statement:
		return e.Text() + " runs " + statementText(e) + connectionText(v, e)
	case e.Kind == trace.Unfollowed:
		return check.Obstacle(e)
	case plainActions[e.Kind] != "":
		return e.Text() + " " + plainActions[e.Kind]
	}
	return ""
}

func statementText(e *trace.Event) string {
	sql := oneLine(e.SQL)
	switch {
	case strings.Trim(sql, "… ") == "":
		return "SQL that is not known"
	case e.Verdict.Effect == sqlclass.Unknown:
		return fmt.Sprintf("%.80q, whose effect is not known", sql)
	}
	return fmt.Sprintf("%.80q, which %s", sql, effectNames[e.Verdict.Effect])
}

func connectionText(v visit, e *trace.Event) string {
	onIt := func(use trace.Use) bool { return v.holds([]trace.Addr{use.Addr}) }
	passed := v.hit != nil && (v.isOwn() || v.hit.Passed(v.hit.Last()))
	switch {
	case passed && slices.ContainsFunc(e.On, onIt):
		return ", on the connection that is held"
	case e.Pooled:
		return ", on a connection from the pool"
	case len(e.On) > 0 || e.Given:
		return ", in a transaction or on a connection that it has or is given"
	}
	return ", on a handle that could not be traced"
}
