package wiring

import (
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// hooks makes a function the caller of the hooks that a library runs on the models it is given.
func (w *Wiring) hooks(site callSite, hooks *model.Hooks, args []node) {
	for _, r := range site.in.Args {
		t := site.tags[r]
		if t == nil {
			t = site.fn.Type(r)
		}
		if t == nil || t.Role.Handle() {
			continue
		}
		// Whether a generic model has hooks is for its callers to show.
		if t.Generic && hooks.Transaction || w.prog.HasHooks(t) && hooks.Before != "" {
			w.effects[site.fn.ID] |= Acquires
		}
		m := w.prog.Model(t)
		if m == nil {
			continue
		}
		for name := range strings.FieldsSeq(hooks.Before + " " + hooks.After) {
			if m.Hook(name) != nil {
				w.hook(site.fn, m.Hook(name).Body, args[0])
			}
		}
	}
}

// hook gives a hook the connections of the handle that its statement runs on.
func (w *Wiring) hook(caller, hook *program.Func, handle node) {
	w.called[hook.ID] = true
	w.link(caller, hook, true)
	for r := range ir.Reg(hook.Inputs) {
		if hook.Type(r).RunsSQL() {
			w.flow(handle, w.reg(hook, r), connections)
			w.put(w.reg(hook, r), tokenInfo{trait: InTx})
		}
	}
}
