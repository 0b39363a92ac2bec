package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

var readsInputRow = &model.Op{Kind: model.Slow, Does: model.ReadsInput}

// stream applies what a row that reads or writes does to its readers and writers.
func (f frame) stream(c *call, st *state) {
	if c.op.Reads && c.Marks&(ir.Slow|ir.Fast) == 0 && slices.ContainsFunc(c.args, isInput) {
		f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Slow, Symbol: c.sym, Row: readsInputRow})
	}
	var own []hook
	for t, v := range c.params {
		name := streamMethods[t.Name]
		if name != "" && v.Tag != nil && v.Tag.Hook(name) != nil {
			own = append(own, hook{v.Tag.Hook(name), v})
		}
	}
	f.callHooks(c, st, own, nil)
}

// streamMethods names the method that is called on a parameter of each type.
var streamMethods = map[string]string{"io.Reader": "Read", "io.Writer": "Write"}

// isInput reports whether v may be read at the pace of a peer or a person.
func isInput(v *value.Value) bool {
	return v.May(func(v *value.Value) bool { return v.Set.Has(wiring.Input) && mayWrapInput(v.Tag) })
}

// mayWrapInput rules out a reader whose type is known, such as a buffer, where the wiring allows others too.
func mayWrapInput(tag *program.Type) bool { return tag == nil || tag.Role == model.Encoder }
