package value

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A generator makes random values of one Go type, since only those are ever joined.
type generator func(*rand.Rand) *Value

func pick(values ...*Value) generator {
	return func(r *rand.Rand) *Value { return values[r.IntN(len(values))] }
}

// joined also gives the unions of up to a dozen values, which is enough to be widened.
func joined(g generator) generator {
	return func(r *rand.Rand) *Value {
		v := g(r)
		for range r.IntN(3) * r.IntN(7) {
			v = Join(v, g(r), MaxChoices)
		}
		return v
	}
}

func recordOf(fields ...generator) generator {
	return func(r *rand.Rand) *Value {
		v := pick(ZeroRecord, ZeroRecord, UnknownRecord)(r)
		for i, g := range fields {
			if r.IntN(4) > 0 {
				v = v.WithField(int32(i), g(r))
			}
		}
		return v
	}
}

func listOf(g generator) generator {
	return func(r *rand.Rand) *Value {
		elems := make([]*Value, r.IntN(3))
		for i := range elems {
			elems[i] = g(r)
		}
		return pick(ListOf(elems), ListOf(elems), PartialList(elems), NilValue)(r)
	}
}

func integer(n int) *Value { return &Value{Kind: Int, Int: int64(n)} }

var (
	txType   = &program.Type{ID: 1, Name: "*sql.Tx", Kind: ir.Pointer}
	errType  = &program.Type{ID: 2, Name: "*p.Error", Kind: ir.Pointer}
	first    = &program.Symbol{ID: 1, Symbol: &ir.Symbol{Name: "first"}}
	second   = &program.Symbol{ID: 2, Symbol: &ir.Symbol{Name: "second"}}
	errBusy  = &Value{Kind: Sentinel, Slot: &program.Slot{ID: 1, Name: "p.ErrBusy", Index: ir.None}}
	errGone  = &Value{Kind: Sentinel, Slot: &program.Slot{ID: 2, Name: "p.ErrGone", Index: ir.None}}
	someText = []*Value{
		NoText, TextOf("a"), TextOf("b"), TextOf("a b"), TextOf("a c"), TextOf("a " + Hole), TextOf(Hole),
		TextOf("SELECT a"), TextOf("SELECT b"), TextOf("SELECT " + Hole), TextOf("DELETE FROM a"), TextOf("DELETE FROM b"),
	}

	ints     = joined(func(r *rand.Rand) *Value { return integer(r.IntN(12)) })
	bools    = pick(TrueValue, FalseValue, Top)
	texts    = joined(pick(append(someText, Top)...))
	errs     = joined(pick(NilValue, NonNil, Top, errBusy, errGone, NonNil.With(Anonymous), NonNil.Tagged(errType)))
	pointers = joined(pick(NilValue, Top, NonNil, PointerTo(1), PointerTo(2), PointerTo(3)))
	handles  = joined(pick(NilValue, Top, EmptyHandle(txType), EmptyHandle(txType).On(1), EmptyHandle(txType).On(2)))
	closures = joined(func(r *rand.Rand) *Value {
		return pick(NilValue, ClosureOf(first, pointers(r)), ClosureOf(second, handles(r), ints(r)))(r)
	})

	generators = map[string]generator{
		"int": ints, "bool": bools, "text": texts, "error": errs, "pointer": pointers, "handle": handles, "closure": closures,
		"struct": joined(recordOf(ints, handles, texts)), "nested": joined(recordOf(recordOf(bools, pointers), closures)),
		"ints": joined(listOf(ints)), "handles": joined(listOf(handles)),
	}
)

// forPairs checks a property of many pairs, under both limits of a join. It stops at the first that fails.
func forPairs(t *testing.T, check func(a, b *Value, most guess.Limit) error) {
	for name, g := range generators {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 2))
			for i := range 500 {
				a, b, most := g(r), g(r), []guess.Limit{MaxChoices, MaxLoopChoices}[i%2]
				if err := check(a, b, most); err != nil {
					t.Fatalf("with at most %d choices of\n%s\n%s\n%v", most.Value(), a, b, err)
				}
			}
		})
	}
}

func TestJoinIsIdempotent(t *testing.T) {
	forPairs(t, func(a, _ *Value, most guess.Limit) error {
		twin := *a
		if got := Join(a, &twin, most); got != a {
			return fmt.Errorf("the first, joined with its copy, is %s", got)
		}
		return nil
	})
}

// TestJoinSettles checks what a loop's fixed point relies on: that at the loop's head,
// joining the same values again soon changes nothing.
func TestJoinSettles(t *testing.T) {
	forPairs(t, func(a, b *Value, _ guess.Limit) error {
		v := a
		for range 4 {
			before := v
			v = Join(Join(v, b, MaxLoopChoices), a, MaxLoopChoices)
			if v == before {
				return nil
			}
		}
		return fmt.Errorf("the join is %s, and still changes", v)
	})
}

func TestJoinCoversBoth(t *testing.T) {
	forPairs(t, func(a, b *Value, most guess.Limit) error {
		both := Join(a, b, most)
		for _, side := range []*Value{a, b} {
			if lost := lostBy(both, side); lost != "" {
				return fmt.Errorf("the join is %s, which loses %s", both, lost)
			}
		}
		return nil
	})
}

// lostBy names something that a program could observe of narrow and not of wide, or returns "".
func lostBy(wide, narrow *Value) string {
	for _, ref := range references(narrow) {
		if !slices.Contains(references(wide), ref) {
			return ref
		}
	}
	for _, choice := range narrow.Choices() {
		for _, probe := range probesFor(choice) {
			if Equal(choice, probe)&^Equal(wide, probe) != 0 {
				return fmt.Sprintf("an outcome of comparing %s with %s", choice, probe)
			}
		}
		if lost := lostInside(wide, choice); lost != "" {
			return lost
		}
	}
	return ""
}

// probesFor returns constants of a value's type, as far as the value shows that.
func probesFor(v *Value) []*Value {
	switch v.Kind {
	case Int:
		return []*Value{v, integer(0), integer(99)}
	case Bool:
		return []*Value{TrueValue}
	case Text:
		return slices.DeleteFunc(slices.Clone(someText), func(text *Value) bool { return HasHole(text.Text) })
	case Sentinel:
		return []*Value{NilValue, errBusy, errGone}
	case Record:
		return nil
	}
	return []*Value{NilValue}
}

// lostInside compares the fields or the elements of a value that is no union.
func lostInside(wide, narrow *Value) string {
	for i, e := range narrow.Elems {
		var part *Value
		switch narrow.Kind {
		case Record:
			part = wide.At(narrow.Path[i]).Or(ZeroLike(e))
		case List:
			part = wide.Each(func(list *Value) *Value { return Element(list, integer(i)) })
		default:
			return ""
		}
		if lost := lostBy(part, e); lost != "" {
			return fmt.Sprintf("%s in element %d", lost, i)
		}
	}
	if narrow.IsWholeList() && Equal(wide.Each(Len), Len(narrow))&True == 0 {
		return "the length of " + narrow.String()
	}
	return ""
}

// references lists the cells and functions in a value, behind any of which a hold may be.
func references(v *Value) (refs []string) {
	if v.Addr != 0 {
		refs = append(refs, fmt.Sprintf("cell %d", v.Addr))
	}
	if v.Kind == Closure {
		refs = append(refs, "the function "+v.Symbol.Name)
	}
	for _, e := range v.Elems {
		refs = append(refs, references(e)...)
	}
	return refs
}

func TestKeysTellValuesApart(t *testing.T) {
	values := []*Value{
		NewHoldCell(trace.HoldInfo{}, 0), NewHoldCell(trace.HoldInfo{}, 1), NewHoldCell(trace.HoldInfo{Access: trace.ReadOnly}, 0),
		NewHoldCell(trace.HoldInfo{}, 0).WithHold(Hold{Ended: true}), Background, GivenContext, OpaqueFunc, Boxed(Top), Boxed(NilValue),
	}
	r := rand.New(rand.NewPCG(3, 4))
	for _, name := range slices.Sorted(maps.Keys(generators)) {
		for range 500 {
			values = append(values, generators[name](r))
		}
	}
	var keys Keys
	byKey := map[string]*Value{}
	for _, v := range values {
		key := string(keys.Append(nil, v))
		if other, ok := byKey[key]; ok && !Same(other, v) {
			t.Fatalf("one key for\n%s\n%s", other, v)
		}
		byKey[key] = v
		twin := *v
		if string(keys.Append(nil, &twin)) != key {
			t.Fatalf("two keys for %s", v)
		}
	}
	// A summary's key is those of its inputs in a row, so none may be the start of another.
	sorted := slices.Sorted(maps.Keys(byKey))
	for i, key := range sorted[1:] {
		if strings.HasPrefix(key, sorted[i]) {
			t.Fatalf("the key of %s starts with that of %s", byKey[key], byKey[sorted[i]])
		}
	}
}
