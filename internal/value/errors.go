package value

import "github.com/rolint/rolint/internal/program"

// Code tells errors apart by comparing them with sentinels: variables that an
// initialiser sets to a new error. So an error is known as one of the program's
// sentinels, as none of them, or not at all.

// FreshError is an error that is not nil, and neither is nor wraps a sentinel of the program's.
var FreshError = &Value{Flags: NotNil | Anonymous}

// SentinelOf returns the error in a variable.
func SentinelOf(slot *program.Slot) *Value { return &Value{Kind: Sentinel, Slot: slot} }

// mayBeWrapped is the Int of a Sentinel that stands for an error around it too.
const mayBeWrapped = 1

// WrapErrors returns an error that is not nil, and that is or wraps some others.
func WrapErrors(errs []*Value) *Value {
	var results []*Value
	for _, err := range errs {
		for _, choice := range err.Choices() {
			switch {
			case choice.Kind == Sentinel && len(errs) == 1:
				results = append(results, &Value{Kind: Sentinel, Slot: choice.Slot, Int: mayBeWrapped})
			case choice.Kind == Nil || choice.Has(Anonymous):
				results = append(results, FreshError)
			default:
				return NonNil
			}
		}
	}
	return JoinAll(results).Or(FreshError)
}

// equalErrors compares a sentinel with an error that is not nil, and not a union.
func equalErrors(sentinel, other *Value) Truth {
	switch {
	case other.Kind == Sentinel && other.Slot != sentinel.Slot:
		return False
	case other.Kind == Sentinel && other.Int != mayBeWrapped && sentinel.Int != mayBeWrapped:
		return True
	case other.Has(Anonymous), other.Tag != nil && other.Tag.Package != nil: // a sentinel's type is a library's
		return False
	}
	return Either
}

// Wraps is errors.Is.
func Wraps(err, target *Value) Truth { return compare(err, target, wraps) }

func wraps(err, target *Value) Truth {
	switch {
	case isNil(err) == True:
		return isNil(target)
	case target.Kind != Sentinel || target.Int == mayBeWrapped:
		return Either
	case err.Kind == Sentinel:
		return Certainly(err.Slot == target.Slot)
	case err.Has(Anonymous):
		return False
	}
	return Either
}

// RefineWraps returns what err can be, given the outcome of errors.Is.
func RefineWraps(err, target *Value, outcome bool) *Value {
	var left []*Value
	for _, choice := range err.Choices() {
		if Wraps(choice, target)&Certainly(outcome) == 0 {
			continue
		}
		if outcome && choice.Kind == Unknown && target.IsNil() == False {
			choice = choice.With(NotNil)
		}
		left = append(left, choice)
	}
	return JoinAll(left).Or(err)
}
