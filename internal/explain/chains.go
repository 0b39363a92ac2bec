package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

// This file prints the holds that are open at the line, and the chains from them.

func (a *answer) printHolds(holding []visit) {
	transactions := 0
	for _, v := range holding {
		if v.isTransaction() {
			transactions++
		}
	}
	others := ""
	if transactions < len(holding) {
		others = report.Count(len(holding)-transactions, "other hold") + " on a connection"
	}
	switch {
	case len(holding) == 0:
		a.say(0, "No transaction is open at %s.", a.at(a.line))
	case transactions == 0:
		a.say(0, "No transaction is open at %s, but %s can be.", a.at(a.line), others)
	case others != "":
		a.say(0, "%s and %s can be open at %s.", report.Count(transactions, "transaction"), others, a.at(a.line))
	default:
		a.say(0, "%s can be open at %s.", report.Count(transactions, "transaction"), a.at(a.line))
	}
	shown, more := some(a, holding)
	for _, v := range shown {
		a.paragraph()
		a.printChain(v)
		a.step(a.line, "%s gets to this line", v.act.Func.Name())
		for _, u := range a.result.Unchecked {
			if u.Pos == v.start.Pos() {
				a.say(2, "%s", u.Note().Text)
			}
		}
	}
	if more > 0 {
		a.paragraph()
		a.sayMore(1, more)
	}
}

// step prints one line of a chain.
func (a *answer) step(pos report.Pos, format string, args ...any) {
	a.say(1, "%s: %s", a.at(pos), fmt.Sprintf(format, args...))
}

// printChain prints where a visit's hold begins, and the calls from there. Those inside a wrapper need -v.
func (a *answer) printChain(v visit) {
	a.step(v.start.Pos(), "%s", beginning(v.hit.Scope))
	for i, c := range v.hit.Calls {
		notes := callNotes(c)
		if i < v.blamed() && !a.view.Verbose && len(notes) == 0 {
			continue
		}
		verb := "calls"
		if c.Async {
			verb = "starts a goroutine for"
		}
		a.step(c.Pos(), "%s %s %s", c.Func.Name(), verb, c.To.Func.Name())
		for _, note := range notes {
			a.say(2, "%s", note)
		}
	}
}

func beginning(s trace.Scope) string {
	switch {
	case s.Hold == nil:
		return s.In.Func.Name() + " is marked //tx:readonly, and checked as if its caller had a transaction"
	case s.Hold.Kind == trace.Rows:
		return "rows are opened"
	case s.Hold.Kind == trace.Conn:
		return "a connection is taken"
	case s.Hold.Access == trace.ReadOnly:
		return "a read-only transaction begins"
	}
	return "a transaction begins"
}

// callNotes says what about a call makes a rule doubt or skip whatever lies beyond it.
func callNotes(c *trace.Call) []string {
	notes := remarks{}.
		add(c.Async, "the transaction does not wait for a goroutine, unless its holder does").
		add(c.Marks&ir.Fast != 0, "a directive or a setting marks it fast, so slow work beyond it is not reported").
		add(c.Detached, "it leaves the transaction on purpose").
		add(c.FromRegistry(), "it is 1 of %d implementations in a map; apart from statements, only what many of them do counts", c.Among).
		add(c.Candidates > 1 && !c.FromRegistry(), "it is 1 of %d that %s may call", c.Candidates, c.Text())
	if c.Guess != nil {
		notes = append(notes, guessNote(c.Guess))
	}
	return notes
}

func guessNote(g *guess.Guess) string {
	name := g.Name
	if g.Threshold > 0 {
		name = fmt.Sprintf("%s (%d)", name, g.Threshold)
	}
	return "guess " + name + ": " + g.Reason
}

// guessesAt has a note for each guess that an activation made at some sites.
func guessesAt(act *trace.Activation, sites ...int32) (notes []string) {
	for _, g := range act.Guesses {
		if slices.Contains(sites, g.Site) {
			notes = appendNew(notes, guessNote(g.Guess))
		}
	}
	return notes
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// joinSome returns "a, b, c and 4 more".
func (a *answer) joinSome(list []string) string {
	shown, more := some(a, list)
	if more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), more)
	}
	return strings.Join(shown, ", ")
}
