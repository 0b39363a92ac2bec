package value

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
)

// A join keeps its operands apart as the choices of a Union, and combines two
// choices in one of two ways. To merge them loses little: two records become one
// whose fields are unions. To widen them loses constants, and is done only when
// the choices are too many. Neither ever gives up a pointer, a function or a
// handle, since a hold may be behind it.

var (
	// MaxChoices is the argument of Join where paths meet.
	MaxChoices = guess.NewLimit("choices", 8, guess.Blurs,
		"Where paths meet, a variable keeps this many possible constants apart. With more, it is any number, or any text with their common start.")
	// MaxLoopChoices is the argument of Join at the head of a loop.
	MaxLoopChoices = guess.NewLimit("loop-choices", 2, guess.Blurs,
		"At the head of a loop, a variable keeps this many possible constants apart, so that the loop settles soon.")

	maxReferences = guess.NewLimit("references", 128, guess.Blurs,
		"A variable keeps this many possible functions, pointers and handles apart. Any further ones are unknown.")
)

// Join returns a value that covers both, with at most so many choices that are
// constants. It is a itself if that covers b already.
func Join(a, b *Value, most guess.Limit) *Value { return join(a, b, most.Value()) }

func join(a, b *Value, most int) *Value {
	if Same(a, b) {
		return a
	}
	joined := oneOf(slices.Concat(a.Choices(), b.Choices()), most)
	if Same(joined, a) {
		return a
	}
	return joined
}

// JoinAll joins any number of values. With none, it gives nil.
func JoinAll(values []*Value) *Value {
	switch {
	case len(values) == 0:
		return nil
	case len(values) == 1 && values[0].Kind != Union:
		return values[0]
	}
	return oneOf(values, MaxChoices.Value())
}

// Bounded widens v if it has too many choices, as repeated concatenation gives.
func Bounded(v *Value) *Value { return oneOf([]*Value{v}, MaxChoices.Value()) }

// oneOf returns the union of values, which it widens if it has more than most choices.
func oneOf(values []*Value, most int) *Value {
	var choices []*Value
	combine, widened := func(a, b *Value) *Value { return merge(a, b, most) }, false
	for _, v := range values {
		for _, choice := range v.Choices() {
			choices = absorb(choices, choice, combine)
			if len(choices) > most && !widened {
				all := choices
				choices, combine, widened = nil, widen, true
				for _, choice := range all {
					choices = absorb(choices, choice, combine)
				}
			}
			if len(choices) > maxReferences.Value() {
				choices = absorb(choices[:maxReferences.Value()-1], Top, widen)
			}
		}
	}
	if len(choices) == 1 {
		return choices[0]
	}
	return Seal(Value{Kind: Union, Elems: choices})
}

// absorb adds v to choices, combining it with those that it can be combined with.
func absorb(choices []*Value, v *Value, combine func(a, b *Value) *Value) []*Value {
	for i, choice := range choices {
		both := combine(choice, v)
		if both == nil {
			continue
		}
		if both == choice {
			return choices
		}
		// The result is wider than either, and so may combine with another choice.
		rest := slices.Delete(slices.Clone(choices), i, i+1)
		if slices.ContainsFunc(rest, func(other *Value) bool { return combine(other, both) != nil }) {
			return absorb(rest, both, combine)
		}
		choices[i] = both
		return choices
	}
	return append(choices, v)
}

// merge returns one value for two if that loses little, and else nil.
func merge(a, b *Value, most int) *Value {
	var both *Value
	switch {
	case Same(a, b):
		return a
	case a.Tag != b.Tag:
		return nil
	case a.Kind == b.Kind:
		both = mergeAlike(a, b, most)
	case a.Kind == Unknown && a.Tag == nil:
		both = mergeIntoUnknown(a, b, most)
	case b.Kind == Unknown && b.Tag == nil:
		both = mergeIntoUnknown(b, a, most)
	}
	if both != nil && Same(both, a) {
		return a
	}
	return both
}

// mergeIntoUnknown lets an unknown value stand for a known one too, unless that has
// something in it which a later instruction could use: SQL, a function, a handle.
func mergeIntoUnknown(unknown, known *Value, most int) *Value {
	switch known.Kind {
	case Context:
		if known.plainContext() {
			return unknown
		}
	case Nil:
		return unknown.Without(NotNil)
	case Bool, Int:
		return unknown
	case Sentinel:
		if !unknown.Has(Anonymous) {
			return unknown
		}
	case Text:
		if !LooksLikeSQL(known.Text) {
			return unknown
		}
	case Record:
		return mergeRecords(UnknownRecord.With(unknown.Flags&Inherited), known, most)
	}
	return nil
}

// mergeAlike merges two values of one kind and tag.
func mergeAlike(a, b *Value, most int) *Value {
	switch a.Kind {
	case Unknown:
		return mergeUnknowns(a, b)
	case Bool:
		return &Value{Tag: a.Tag}
	case Text:
		if most == MaxLoopChoices.Value() && coversText(a.Text, b.Text) {
			return a
		}
	case Context:
		if a.plainContext() && b.plainContext() {
			return Top
		}
	case Record:
		return mergeRecords(a, b, most)
	case List:
		if a.Has(Partial) || b.Has(Partial) {
			return widen(a, b)
		}
		if len(a.Elems) == len(b.Elems) {
			return zip(a, b, most)
		}
	case Map:
		return MapWith(slices.Concat(a.Elems, b.Elems)...).Tagged(a.Tag)
	case Box, Closure:
		sameShape := a.Symbol == b.Symbol && a.Slot == b.Slot && len(a.Elems) == len(b.Elems)
		if sameShape && a.Has(HasRefs) == b.Has(HasRefs) {
			return zip(a, b, most)
		}
	case Handle:
		if a.Type == b.Type && a.Addr == b.Addr && a.Flags&^NotNil == b.Flags&^NotNil {
			a, b = a.WithModel(a.Model().Or(b.Model())), b.WithModel(b.Model().Or(a.Model()))
			both := *zip(a, b, most)
			both.Set, both.Flags, both.Int = a.Set.Union(b.Set), a.Flags&b.Flags, a.Int&b.Int
			return &both
		}
	case HoldCell:
		return a.WithHold(a.Hold.join(b.Hold))
	}
	return nil
}

func mergeUnknowns(a, b *Value) *Value {
	if a.Set == b.Set {
		return a.Without(a.Flags &^ b.Flags)
	}
	if a.Has(Opaque) != b.Has(Opaque) {
		return nil
	}
	both := &Value{Flags: a.Flags & b.Flags, Tag: a.Tag}
	if a.Set != nil && b.Set != nil { // or else the wiring is asked again, about both
		both.Set = a.Set.Union(b.Set)
	}
	return both
}

// coversText reports whether a text that ends in a hole stands for another as well.
func coversText(wide, other string) bool {
	prefix, endsInHole := strings.CutSuffix(wide, Hole)
	if !endsInHole || !strings.HasPrefix(other, prefix) {
		return false
	}
	return prefix != "" || !LooksLikeSQL(other)
}

// zip joins the Elems of two values of one shape.
func zip(a, b *Value, most int) *Value {
	w := *a
	w.Elems = make([]*Value, len(a.Elems))
	for i := range w.Elems {
		w.Elems[i] = join(a.Elems[i], b.Elems[i], most)
	}
	return Seal(w)
}

func mergeRecords(a, b *Value, most int) *Value {
	w := Value{Kind: Record, Int: a.Int & b.Int, Tag: b.Tag, Flags: (a.Flags | b.Flags) & (Partial | Inherited)}
	indexes := slices.Concat(a.Path, b.Path)
	slices.Sort(indexes)
	for _, index := range slices.Compact(indexes) {
		x, y := a.Field(index), b.Field(index)
		if x == nil {
			x = ZeroLike(y)
		} else if y == nil {
			y = ZeroLike(x)
		}
		e := join(x, y, most)
		if w.Has(Partial) && Same(e, Top) { // it goes without saying
			continue
		}
		w.Path, w.Elems = append(w.Path, index), append(w.Elems, e)
	}
	return Seal(w)
}

// widen returns one value for two even if that loses much, or nil if it would lose a reference.
func widen(a, b *Value) *Value {
	if a.Kind != List || b.Kind != List {
		merged := merge(a, b, MaxLoopChoices.Value())
		if merged != nil {
			return merged
		}
	}
	if a.Kind != b.Kind || a.Tag != b.Tag {
		return nil
	}
	var both *Value
	switch a.Kind {
	case Int:
		both = &Value{Tag: a.Tag}
	case Sentinel:
		both = NonNil
	case Text:
		both = widenText(a, b)
	case List:
		both = PartialList(slices.Concat(a.Elems, b.Elems)).Tagged(a.Tag)
	}
	if both != nil && Same(both, a) {
		return a
	}
	return both
}

// widenText keeps the words that two texts start with. Statements with
// different verbs stay apart.
func widenText(a, b *Value) *Value {
	n := 0
	for n < len(a.Text) && n < len(b.Text) && a.Text[n] == b.Text[n] {
		n++
	}
	prefix := a.Text[:n]
	if a.Text[n:] != Hole { // it must not end in half a word
		prefix = prefix[:strings.LastIndexAny(prefix, " \t\n")+1]
	}
	eitherIsSQL := func() bool { return LooksLikeSQL(a.Text) || LooksLikeSQL(b.Text) }
	if strings.TrimSpace(prefix) == "" && eitherIsSQL() {
		return nil
	}
	return &Value{Kind: Text, Tag: a.Tag, Text: strings.TrimSuffix(prefix, Hole) + Hole}
}
