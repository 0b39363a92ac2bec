package trace

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
)

// HelperRejoins is the guess that [Scope.Rejoins] makes.
var HelperRejoins = guess.New("helper-rejoins", guess.Hides,
	"A helper that joins the transaction in a context, or else begins one, joins when it is called inside what an earlier call of it gave.")

// Doubtful reports whether the scope's hold may be shorter than the trace has it, or may never begin.
func (s Scope) Doubtful() bool { return s.Hold.UncorrelatedEnd || s.Rejoins() }

// Rejoins reports whether the hold comes from a helper that joins the transaction in a
// context or else begins one, and that is called inside what an earlier call of it gave.
// It would begin the hold only if the context had one for the first call and none for the second.
func (s Scope) Rejoins() bool {
	if s.Hold.Kind != Tx || len(s.In.Holds) < 2 || !HelperRejoins.On() {
		return false
	}
	for _, second := range s.In.Calls {
		if second.Site != s.Hold.Site || second.Taints&HoldInContext == 0 {
			continue
		}
		for _, outer := range s.In.Holds {
			gave := func(first *Call) bool {
				return first.Site == outer.Site && first.To.Func == second.To.Func && first.To.Reaches(Lookup)
			}
			isAround := outer.Site != s.Hold.Site && slices.Contains(second.Open, outer.Addr)
			if isAround && slices.ContainsFunc(s.In.Calls, gave) {
				return true
			}
		}
	}
	return false
}
