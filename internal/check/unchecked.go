package check

import (
	"maps"
	"slices"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

// Reasons for [Pass.Skip] that several rules have.
const (
	UncorrelatedEnd = "it begins under one condition and ends under another, and they could not be related"
	Escaped         = "it is stored where it cannot be followed"
)

// A skip is one rule's reason for not checking a hold in full.
type skip struct {
	rule   rule.ID
	reason string
}

// Skip records that the rule could not check all of a scope, whose transaction then
// does not count as checked. The reason is a clause in which "it" is the transaction.
func (p *Pass) Skip(s trace.Scope, reason string) {
	own := skip{p.rule.ID, reason}
	if s.Hold == nil || !p.Config.Enabled(own.rule) || slices.Contains(p.skipped[s.Hold], own) {
		return
	}
	if p.skipped == nil {
		p.skipped = map[*trace.Hold][]skip{}
	}
	p.skipped[s.Hold] = append(p.skipped[s.Hold], own)
}

// unchecked has an element for each reason for which a transaction was skipped.
func (c *Checker) unchecked(tx *Transaction) (list []report.Unchecked) {
	// If its callers are known, a run with none adds only doubts that they have settled.
	hasCallers := slices.ContainsFunc(tx.Scopes, func(s trace.Scope) bool { return !s.In.Speculative })
	rules := map[string][]rule.ID{}
	for _, s := range tx.Scopes {
		if hasCallers && s.In.Speculative {
			continue
		}
		for _, skip := range c.skipped[s.Hold] {
			rules[skip.reason] = append(rules[skip.reason], skip.rule)
		}
	}
	for _, reason := range slices.Sorted(maps.Keys(rules)) {
		slices.Sort(rules[reason])
		list = append(list, report.Unchecked{
			Pos: tx.Start.Pos(), Func: tx.Start.Func.DeclName(), Rules: slices.Compact(rules[reason]), Reason: reason,
		})
	}
	return list
}
