// Package guess is the register of everything that rolint assumes without proof:
// each heuristic by name or shape, and each threshold.
//
// A guess is declared beside the code that makes it, and that code asks whether it is on:
//
//	var testDouble = guess.New("test-double", guess.Hides, "A type named like a mock is not called.")
//
//	if testDouble.On() && looksLikeMock(t) { … }
//
// The register gives three things. The list in docs/limits.md is printed from
// it. A test switches each guess off in turn, and fails if no fixture notices. And
// the trace records where a guess was applied, so that the output can name it.
package guess

import (
	"cmp"
	"slices"
)

// An Effect says what a guess does to the findings when it is wrong.
type Effect uint8

const (
	// Hides loses a true finding.
	Hides Effect = iota
	// Causes makes a false one.
	Causes
	// Blurs forgets detail to save work, which can do either.
	Blurs
)

// A Guess is one entry of the register.
type Guess struct {
	// Name is a few lower-case words with hyphens.
	Name   string
	Effect Effect
	// Reason says what is assumed and why, in whole sentences that a user can follow.
	Reason string
	// Threshold is the value of a [Limit], and otherwise 0.
	Threshold int

	off bool
}

var register []*Guess

// New registers a guess. It is for the initialisers of package-level variables.
func New(name string, effect Effect, reason string) *Guess {
	if Named(name) != nil {
		panic("guess: two guesses are named " + name)
	}
	g := &Guess{Name: name, Effect: effect, Reason: reason}
	register = append(register, g)
	return g
}

// On reports whether the guess is to be made.
func (g *Guess) On() bool { return !g.off }

// SwitchOff stops the guess from being made, and returns a function that undoes
// that. The switch is the whole process's, so no analysis may be running.
func (g *Guess) SwitchOff() (restore func()) {
	g.off = true
	return func() { g.off = false }
}

// A Limit is a guess that a number is large enough.
type Limit struct{ *Guess }

// NewLimit registers a threshold.
func NewLimit(name string, threshold int, effect Effect, reason string) Limit {
	g := New(name, effect, reason)
	g.Threshold = threshold
	return Limit{g}
}

// Value returns the threshold. Switched off, it is ten times as large: most
// limits cannot be lifted altogether, since the analysis would then not end.
func (l Limit) Value() int {
	if l.off {
		return 10 * l.Threshold
	}
	return l.Threshold
}

// All returns the register, sorted by name.
func All() []*Guess {
	return slices.SortedFunc(slices.Values(register), func(a, b *Guess) int { return cmp.Compare(a.Name, b.Name) })
}

// Named returns the guess with a name, or nil.
func Named(name string) *Guess {
	for _, g := range register {
		if g.Name == name {
			return g
		}
	}
	return nil
}
