// Package explain answers questions about an analysis: why a line is or is not
// reached with a transaction open, and what the engine made of a function.
//
// A [Question] watches one run of the engine, and answers when that is over. It
// changes no finding.
package explain

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// A Question is to be given to one analysis, as its [engine.Options.Witness].
type Question interface {
	engine.Witness
	// Answer takes that analysis's result, and returns lines of text.
	// It fails if the question is about code that the program does not have.
	Answer(report.View, *report.Result) (string, error)
}

// A bystander is a witness that keeps only the outcome. A question embeds one,
// and overrides the methods for what else it needs.
type bystander struct{ *check.Checker }

func (bystander) Probes(*program.Func, int32) bool                                               { return false }
func (bystander) Pruned(*trace.Activation, int, int, *value.Value, []trace.Addr)                 {}
func (bystander) Summarised(*trace.Activation, []*value.Value, []*value.Value, []interp.Outcome) {}

func (bystander) Starting(*interp.Machine)     {}
func (b *bystander) Finished(c *check.Checker) { b.Checker = c }
