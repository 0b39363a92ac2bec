package value

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

var flagNames = []struct {
	flag Flags
	name string
}{
	{Replica, "replica"}, {Given, "given"}, {Opaque, "opaque"}, {Untracked, "untracked"}, {Ambiguous, "ambiguous"},
	{NoTx, "no-tx"}, {Begun, "begun"}, {Keyed, "keyed"}, {Anonymous, "anonymous"},
}

// String spells a value for a person: ? is unknown, #3 a cell, and … whatever is not listed.
func (v *Value) String() string {
	if v == nil {
		return "-"
	}
	s := v.content()
	if v.Tag != nil {
		s = shortName(v.Tag) + "(" + s + ")"
	}
	for _, f := range flagNames {
		if v.Has(f.flag) {
			s += "+" + f.name
		}
	}
	return s
}

func (v *Value) content() string {
	switch v.Kind {
	case Nil:
		return "nil"
	case Bool:
		return strconv.FormatBool(v.Int != 0)
	case Int:
		return strconv.FormatInt(v.Int, 10)
	case Text:
		return fmt.Sprintf("%.60q", strings.ReplaceAll(v.Text, Hole, "…"))
	case Pointer:
		return v.pointer()
	case Box:
		return "&" + v.Elems[0].String()
	case Record:
		fields := make([]string, len(v.Elems))
		for i, e := range v.Elems {
			fields[i] = fmt.Sprintf("%d: %s", v.Path[i], e)
		}
		return "{" + v.listed(fields) + "}"
	case List:
		return "[" + v.listed(Strings(v.Elems)) + "]"
	case Map:
		return "map[" + v.listed(Strings(v.Elems)) + "]"
	case Sentinel:
		if v.Int == mayBeWrapped {
			return "wrapped " + v.Slot.Short()
		}
		return v.Slot.Short()
	case Closure:
		return "func " + v.Symbol.Short() + "[" + strings.Join(Strings(v.Elems), ", ") + "]"
	case Handle:
		return v.handle()
	case Context:
		return v.context()
	case Union:
		return "(" + strings.Join(Strings(v.Elems), " | ") + ")"
	case HoldCell:
		return v.holdCell()
	}
	if v.Has(NotNil) {
		return "non-nil" + v.Set.String()
	}
	return "?" + v.Set.String()
}

// Strings spells each of some values.
func Strings(values []*Value) []string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = v.String()
	}
	return list
}

func (v *Value) listed(parts []string) string {
	if v.Has(Partial) {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ", ")
}

func (v *Value) pointer() string {
	if v.Addr == 0 {
		return "&" + v.Slot.Short()
	}
	s := fmt.Sprintf("&#%d", v.Addr)
	for _, index := range v.Path {
		s += fmt.Sprintf(".%d", index)
	}
	return s
}

func (v *Value) handle() string {
	s := shortName(v.Type) + v.Set.String()
	if v.Addr != 0 {
		s += fmt.Sprintf(" on #%d", v.Addr)
	}
	for _, text := range v.Elems {
		if !Same(text, NoText) {
			s += " " + text.String()
		}
	}
	return "<" + s + ">"
}

func (v *Value) context() string {
	var parts []string
	if v.CustomParent() != nil {
		parts = append(parts, "parent "+v.CustomParent().String())
	}
	for i := 1; i < len(v.Elems); i += 2 {
		parts = append(parts, fmt.Sprintf("%s: %s", v.Elems[i], v.Elems[i+1]))
	}
	return "context{" + v.listed(parts) + "}"
}

func (v *Value) holdCell() string {
	h := v.Hold
	words := []string{"open", h.Kind.String()}
	if h.Ended {
		words[0] = "ended"
	}
	add := func(applies bool, word string) {
		if applies {
			words = append(words, word)
		}
	}
	add(h.Access == trace.ReadOnly, "read-only")
	add(h.Borrowed, "borrowed")
	add(h.Escaped, "escaped")
	add(h.Optional, "optional")
	add(v.Addr != 0, fmt.Sprintf("in #%d", v.Addr))
	return strings.Join(words, " ")
}

// shortName drops the folders from a type's package.
func shortName(t *program.Type) string {
	if t.Base == "" {
		return t.Name
	}
	stars := t.Name[:len(t.Name)-len(strings.TrimLeft(t.Name, "*"))]
	return stars + t.Pkg[strings.LastIndexByte(t.Pkg, '/')+1:] + "." + t.Base
}
