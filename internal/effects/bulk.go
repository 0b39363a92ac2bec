package effects

import (
	"strings"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// runBulkLayers runs, for its events, the middleware of a bulk statement's items. Those are
// mostly made in a loop and so not known, and a new one on the same connection stands for them.
func (f frame) runBulkLayers(c *call, st *state) {
	spec := c.op.Bulk
	bulkName := c.sym.Pkg + "." + c.sym.Recv
	factoryName := strings.TrimSuffix(bulkName, spec.Suffix) + spec.Factory
	factory, wrapped := f.Program.Type("*"+factoryName), f.Program.Type(spec.Func)
	from, to := f.Program.Slot(bulkName+"."+spec.Shared), f.Program.Slot(factoryName+"."+spec.Shared)
	if factory == nil || wrapped == nil || from == nil || to == nil {
		return
	}
	makeItem, method := factory.Hook(spec.Make), wrapped.MethodNamed(spec.Method)
	if makeItem == nil || method == nil {
		return
	}
	itemName := makeItem.Results[0].Deref().Name
	layersField, subjectField := f.Program.Slot(itemName+"."+spec.Layers), f.Program.Slot(itemName+"."+spec.Subject)
	if layersField == nil || subjectField == nil || f.Wiring.In(layersField) == nil {
		return
	}

	st = f.Clone(st)
	receiver := f.NewCell(st, c.Instr, value.UnknownRecord.WithField(to.Index, f.LoadField(st, c.args[0], from)))
	for _, k := range f.Invoke(c.Call, st, makeItem.Symbol, nil, []*value.Value{receiver.Tagged(factory)}) {
		subject := f.LoadField(k.State, k.Result(0), subjectField)
		f.forgetUnset(k.State, subject, subjectField.Type.Deref())
		args := []*value.Value{c.context(), subject.Tagged(subjectField.Type)}
		f.runLayers(c.Call, k.State, f.Wiring.In(layersField), method.Symbol, args)
	}
}

// forgetUnset makes the fields that are still zero in a new struct unknown, since the program goes on to set them.
func (f frame) forgetUnset(st *state, p *value.Value, t *program.Type) {
	made := f.Load(st, p, t)
	if !p.IsCellPointer() || made.Kind != value.Record {
		return
	}
	known := value.UnknownRecord
	for _, field := range t.Fields {
		v := made.Field(field.Index)
		if v != nil {
			known = known.WithField(field.Index, v)
		}
	}
	st.SetTarget(p, known)
}
