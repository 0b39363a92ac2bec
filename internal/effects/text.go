package effects

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// text returns the result of a row that computes a string.
func (c *call) text() *value.Value {
	switch c.op.Kind {
	case model.Format:
		return c.formatted()
	case model.Concat:
		return c.concatenated()
	case model.Join:
		return c.args[0].Each(func(parts *value.Value) *value.Value {
			if !parts.IsWholeList() {
				return value.Top
			}
			return value.JoinTexts(parts.Elems, c.args[1])
		})
	case model.Replace:
		return c.args[0].Each(func(s *value.Value) *value.Value { return replaced(s, c.args[1], c.args[2]) })
	}
	return c.stringArg(c.op.Arg).Each(func(s *value.Value) *value.Value {
		if !s.IsSQL() { // it has changed, so it must not compare equal, or unequal, to a constant
			return value.Concat(s, value.TextOf(" "+value.Hole))
		}
		return value.TextOf(strings.TrimSuffix(s.Text, c.stringArg(c.op.Arg+1).Text))
	})
}

// formatted takes the first argument that is text for the format.
func (c *call) formatted() *value.Value {
	i := 0
	for i < len(c.args)-1 && c.args[i].Choices()[0].Kind != value.Text {
		i++
	}
	rest, _ := c.variadic()
	return c.args[i].Each(func(format *value.Value) *value.Value { return value.Sprintf(format.Spelling(), rest) })
}

func (c *call) concatenated() *value.Value {
	if !c.sym.Variadic {
		return value.Concat(value.NoText, c.args[len(c.args)-1])
	}
	rest, known := c.variadic()
	if !known {
		return value.Top
	}
	return value.JoinTexts(rest, value.NoText)
}

// replaced is strings.ReplaceAll. It gives up on text that could grow past what the classifier reads.
func replaced(s, old, with *value.Value) *value.Value {
	if s.Kind != value.Text || len(s.Text) > sqlclass.MaxLength/64 {
		return value.Top
	}
	if old.Kind != value.Text || old.Text == "" || value.HasHole(old.Text) {
		return value.Concat(s, value.Top)
	}
	return with.Each(func(with *value.Value) *value.Value {
		if len(with.Spelling())*strings.Count(s.Text, old.Text) > sqlclass.MaxLength {
			return value.Top
		}
		return value.TextOf(strings.ReplaceAll(s.Text, old.Text, with.Spelling()))
	})
}

// write applies an Emit, whose destination may be a builder of text or a client.
func (f frame) write(c *call, st *state) []fork {
	if len(c.args) > 0 && isTextBuilder(c.args[0]) {
		f.appendText(c, st, c.args[0])
		return only(st)
	}
	if hasClient(c.args) {
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Emit, Symbol: c.sym, Guess: c.Guess})
	}
	return f.unlisted(c, st)
}

func isTextBuilder(v *value.Value) bool {
	return v.Tag != nil && v.Tag.IsStatement() && v.Tag.Mutable
}

func (f frame) appendText(c *call, st *state, builder *value.Value) {
	written, rest := value.TextOf(value.Hole), &call{c.Call, c.sym, c.op, c.args[1:]}
	switch {
	case c.op.Formats:
		written = rest.formatted()
	case c.sym.Recv == "":
		written = rest.concatenated()
	}
	h := f.directHandle(st, builder).Or(value.EmptyHandle(builder.Tag))
	h = h.Each(func(h *value.Value) *value.Value { return h.WithSQL(value.Concat(h.SQL(), written), h.Suffix()) })
	f.Store(st, builder, h.Tagged(nil))
}

// hasClient reports whether any of some values may be a stream to a client.
func hasClient(values []*value.Value) bool {
	isClient := func(v *value.Value) bool { return v.Set.Has(wiring.Client) }
	return slices.ContainsFunc(values, func(v *value.Value) bool { return v.May(isClient) })
}
