package probe

import (
	"fmt"
	"reflect"
)

// A tape is the choices of one run: its arguments, which calls fail, and how many
// rows each query gives. Advancing it after each run visits the tree of all choices, depth first.
type tape struct {
	choices []choice
	next    int
	// stacks are those that the run has asked for. Up to the choice that differs, the
	// next run asks for the same, and walking them again would be most of its cost.
	stacks    []*stack
	nextStack int
}

type choice struct {
	taken, of int
	stacks    int // how many came before it
}

// here returns the stack of the program's goroutine, on which it must be called.
func (t *tape) here() *stack {
	if t.nextStack == len(t.stacks) {
		t.stacks = append(t.stacks, walkStack())
	}
	t.nextStack++
	return t.stacks[t.nextStack-1]
}

// choose returns a number below n.
func (t *tape) choose(n int) int {
	if t.next == len(t.choices) {
		t.choices = append(t.choices, choice{of: n, stacks: t.nextStack})
	}
	t.next++
	return t.choices[t.next-1].taken % n
}

// advance rewinds the tape and sets it to the next run, if there is one.
func (t *tape) advance() bool {
	t.choices, t.next = t.choices[:t.next], 0
	for len(t.choices) > 0 {
		last := &t.choices[len(t.choices)-1]
		last.taken++
		if last.taken < last.of {
			t.stacks, t.nextStack = t.stacks[:last.stacks], 0
			return true
		}
		t.choices = t.choices[:len(t.choices)-1]
	}
	return false
}

// input chooses an argument. Collections have up to two elements, which is
// enough for one turn of a loop to meet what another left. An int is 0, 1 or 2.
// Other numbers are identifiers and amounts that programs do not test.
func (t *tape) input(typ reflect.Type) reflect.Value { return t.element(typ, 1) }

func (t *tape) element(typ reflect.Type, id int64) reflect.Value {
	v := reflect.New(typ).Elem()
	switch typ.Kind() {
	case reflect.Bool:
		v.SetBool(t.choose(2) == 1)
	case reflect.Int:
		v.SetInt(int64(t.choose(3)))
	case reflect.Int64:
		v.SetInt(id)
	case reflect.Float64, reflect.Uint:
	case reflect.String:
		v.SetString([]string{"", "a"}[t.choose(2)])
	case reflect.Pointer:
		if t.choose(2) == 1 {
			v.Set(t.element(typ.Elem(), id).Addr())
		}
	case reflect.Struct:
		for i := range typ.NumField() {
			v.Field(i).Set(t.element(typ.Field(i).Type, id))
		}
	case reflect.Slice:
		for i := range int64(t.choose(3)) {
			v.Set(reflect.Append(v, t.element(typ.Elem(), i+1)))
		}
	case reflect.Chan:
		ch := reflect.MakeChan(reflect.ChanOf(reflect.BothDir, typ.Elem()), 2)
		for i := range int64(t.choose(3)) {
			ch.Send(t.element(typ.Elem(), i+1))
		}
		ch.Close()
		v.Set(ch)
	case reflect.Map:
		v.Set(t.table(typ))
	default:
		panic(fmt.Sprintf("no inputs of type %v", typ))
	}
	return v
}

// table chooses a map. One with identifiers for keys is looked up in, so it has
// any subset of them. One with strings is ranged over, in an order that must not matter.
func (t *tape) table(typ reflect.Type) reflect.Value {
	m := reflect.MakeMap(typ)
	if typ.Key().Kind() == reflect.String {
		for i := range t.choose(3) {
			m.SetMapIndex(reflect.ValueOf(fmt.Sprint("key", i)), t.element(typ.Elem(), 1))
		}
		return m
	}
	for id := range int64(2) {
		if t.choose(2) == 1 {
			m.SetMapIndex(reflect.ValueOf(id+1), t.element(typ.Elem(), id+1))
		}
	}
	return m
}
