package check

import (
	"fmt"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

// guessesOf lists what a hit's chain assumes.
func guessesOf(h *trace.Hit) (guesses []report.Guess) {
	for _, call := range h.Calls {
		if !call.Uncertain() {
			continue
		}
		g := report.Guess{Name: "one-of-several", Pos: call.Pos()}
		if call.Guess != nil {
			g.Name, g.Text = call.Guess.Name, assumption(call.Guess)
		}
		if call.Candidates > 1 {
			g.Text = fmt.Sprintf("%s leads to %s, 1 of %d that it may call", call.Text(), call.To.Func.Name(), call.Candidates)
		}
		guesses = append(guesses, g)
	}
	if h.Event.Guess != nil {
		guesses = append(guesses, Assumes(h.Event.Guess, h.Event.Place))
	}
	return guesses
}

// Assumes words a guess for [Claim.Guesses].
func Assumes(g *guess.Guess, at trace.Place) report.Guess {
	return report.Guess{Name: g.Name, Pos: posOf(at), Text: assumption(g)}
}

// assumption returns the first sentence of a guess's reason, as a clause.
func assumption(g *guess.Guess) string {
	sentence, _, _ := strings.Cut(g.Reason, ". ")
	first, rest, _ := strings.Cut(strings.TrimSuffix(sentence, "."), " ")
	if len(first) > 0 && first[1:] == strings.ToLower(first[1:]) { // not "SQL"
		first = strings.ToLower(first)
	}
	return first + " " + rest
}

// posOf returns a place's position, or that of its function if it is no instruction in particular.
func posOf(at trace.Place) report.Pos {
	if at.Site < 0 || int(at.Site) >= len(at.Func.Sites) {
		return at.Func.Package.Position(at.Func.Pos)
	}
	return at.Pos()
}

// A hiding is one use of a guess that kept a rule from looking, or from reporting.
type hiding struct {
	guess *guess.Guess
	place trace.Place
}

// Hides reports whether a guess is on. A rule asks last, when the guess alone keeps it from
// reporting the hit. That is then listed as assumed, and its transaction does not count as checked.
func (p *Pass) Hides(g *guess.Guess, h *trace.Hit) bool {
	if g.On() {
		p.Skip(h.Scope, "it was assumed that "+assumption(g))
	}
	return p.HidesAt(g, h.Route().Blamed)
}

// HidesAt is like [Pass.Hides] for a guess that hides all that follows from a place. It marks no transaction.
func (p *Pass) HidesAt(g *guess.Guess, at trace.Place) bool {
	if g.On() && p.Config.Enabled(p.rule.ID) {
		p.hidden = append(p.hidden, hiding{g, at})
	}
	return g.On()
}
