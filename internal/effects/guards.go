package effects

import (
	"go/token"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// holds decides a middleware's condition for a subject, such as a mutation.
func (f frame) holds(c *interp.Call, st *state, when wiring.Condition, subject *value.Value) value.Truth {
	if when.Test == model.Undecided {
		return value.Either
	}
	// One operand with this outcome settles the condition.
	decisive := value.Certainly(when.Test == model.AnyOf)
	outcome := decisive.Not()
	combine := func(t value.Truth) {
		if outcome != decisive && t != decisive.Not() {
			outcome = t
		}
	}
	for _, part := range when.Parts {
		combine(f.holds(c, st, part, subject))
	}
	for _, operand := range when.Operands {
		combine(f.test(c, st, when, operand, subject))
	}
	if when.Negated {
		return outcome.Not()
	}
	return outcome
}

// test applies a HasBits or a Confirms to one operand.
func (f frame) test(c *interp.Call, st *state, when wiring.Condition, operand *ir.Const, subject *value.Value) value.Truth {
	if operand == nil || subject.Tag == nil || subject.Tag.Hook(when.Method) == nil {
		return value.Either
	}
	method, constant := subject.Tag.Hook(when.Method), value.Constant(when.Package, operand)
	args := []*value.Value{subject}
	if when.Test == model.Confirms {
		args = append(args, constant)
	}
	var answers []*value.Value
	for _, k := range f.Invoke(c, f.Clone(st), method.Symbol, nil, args) {
		answers = append(answers, k.Result(len(method.Results)-1))
	}
	if len(answers) == 0 {
		return value.Either
	}
	answer := value.JoinAll(answers)
	if when.Test == model.Confirms {
		return answer.Truth()
	}
	return value.Equal(value.Arith(token.AND, answer, constant), value.ZeroOf(method.Results[0])).Not()
}
