// Package report holds the result of an analysis and writes it in each output format.
package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/position"
	"github.com/rolint/rolint/internal/rule"
)

// A Pos is a place in a file.
type Pos = position.Pos

// A Step is one line of a chain: "notify calls Mailer.Send".
type Step struct {
	Pos  Pos
	Text string
}

// A Guess is an assumption that a chain rests on.
type Guess struct {
	// Name is the guess's name in the register.
	Name string
	// Pos is where it was made, if anywhere.
	Pos Pos
	// Text is a clause that completes "assumes that": "s.mailer is an SMTPMailer".
	Text string
}

// Sentence returns the guess as a line of a chain.
func (g Guess) Sentence() string { return "assumes that " + g.Text }

// A Cause is one problem that a reported call leads to.
type Cause struct {
	// Key identifies the cause without any line number, for baselines and fingerprints.
	Key string
	// Text is a short clause: "sends mail (smtp.SendMail)".
	Text string
	// Message and Severity are what the finding would have if this were its only cause.
	Message  string
	Severity Severity
	// Chain is the shortest path to the problem. Its last step is where the cause ends.
	Chain []Step
	// Plumbing counts the steps at the end of Chain that are no place for a fix:
	// those in generated code, or in the helper that begins every transaction.
	Plumbing int
	// Sites counts the distinct calls at which causes with this Key end, so that a baseline
	// notices a second one. Zero reads as one.
	Sites int
	// Guesses lists what the chain assumes without proof.
	Guesses []Guess
	// Known is set by a baseline that holds this cause but not all the finding's others.
	Known bool
	// Grown is set by a baseline that holds this cause, but with fewer Sites.
	Grown bool
}

// An Edit replaces a stretch of one file.
type Edit = position.Edit

// A Fix is a change that settles a finding.
type Fix struct {
	Title string
	// Unsafe says how the fix may change what the code does: "the row would be lost on
	// rollback". It is empty if the fix provably keeps the code working.
	Unsafe string
	Edits  []Edit
}

// A Finding is what one rule has to say about one call.
type Finding struct {
	Rule      rule.ID
	Pos, End  Pos
	Severity  Severity
	Certainty Certainty
	// Func is the qualified name of the declaration around Pos, or the package's path outside one.
	Func string
	// Message is one line that stands alone. It omits the rule's name.
	Message string
	// Causes has at least one element. Message describes the first.
	Causes []Cause
	Fix    *Fix
}

// Headline returns the message, marked if the finding rests on a guess, for a format with no field for that.
func (f Finding) Headline() string {
	if f.Certainty == Possible {
		return f.Message + " [possible]"
	}
	return f.Message
}

// A Note is a line for standard error. Pos may be zero.
type Note struct {
	Pos  Pos
	Text string
}

// An Unchecked is a transaction that some rules had to skip.
type Unchecked struct {
	// Pos is where it begins, and Func is as in a Finding.
	Pos   Pos
	Func  string
	Rules []rule.ID
	// Reason is a clause: "it is stored in a map, where it cannot be followed".
	Reason string
}

// Note says what was skipped, and why.
func (u Unchecked) Note() Note {
	rules := strings.Join(each(u.Rules, func(id rule.ID) string { return string(id) }), ", ")
	return Note{u.Pos, fmt.Sprintf("%s skipped this transaction: %s", cmp.Or(rules, "some rules"), u.Reason)}
}

// A Result is everything that one analysis has to say, sorted.
type Result struct {
	Findings []Finding
	// Transactions counts the places that open a transaction, those in Unchecked included.
	Transactions int
	// Unchecked has an element for each transaction and reason.
	Unchecked []Unchecked
	// Map describes each transaction. It is filled only on request.
	Map []Transaction
	// Warnings tell where silence does not mean safety: an unmodelled library, a limit reached.
	Warnings []Note
	// Unfollowed lists calls and SQL text inside transactions and //tx:readonly functions that could not be followed.
	Unfollowed []Note
	// Assumed lists the guesses that may have hidden a finding.
	Assumed []Note
	// Idle names the settings that select nothing.
	Idle []Note
	// Faults name functions that rolint itself failed on. Any fault means exit status 2.
	Faults []Note
	// LeftOut names the packages that do not load. They too mean exit status 2.
	LeftOut []Note
}

// Failures names the code that was not analysed.
func (r *Result) Failures() []Note { return slices.Concat(r.LeftOut, r.Faults) }

// PartlyChecked counts the transactions in Unchecked.
func (r *Result) PartlyChecked() int {
	starts := map[Pos]bool{}
	for _, u := range r.Unchecked {
		starts[u.Pos] = true
	}
	return len(starts)
}
