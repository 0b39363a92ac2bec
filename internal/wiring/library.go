package wiring

import (
	"regexp"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// external adds what a library's row says about the flow of handles.
func (w *Wiring) external(site callSite, sym *program.Symbol, args []node) {
	fn, op := site.fn, sym.Op
	if sym.Marks&ir.ReadOnly != 0 || acquires(op.Kind) || op.Streams || sym.Abstract && len(sym.Results) > 0 && opens(sym.Results[0]) {
		w.effects[fn.ID] |= Acquires
	}
	var dst node // the first result that a row can be about
	for _, r := range site.in.Dst {
		if t := fn.Type(r); dst == none && t != nil && (t.Role != model.NoRole || t.Kind == ir.Chan || op.Kind == model.Value) {
			dst = w.reg(fn, r)
		}
	}
	switch op.Kind {
	case model.Scope:
		w.effects[fn.ID] |= OpensScope
		w.callbacks(args, func(param node) { w.put(param, tokenInfo{trait: InTx}) })
	case model.Begin:
		if dst == none && len(args) > 0 {
			dst = args[0]
		}
		w.put(dst, tokenInfo{trait: InTx})
	case model.Transact:
		w.callbacks(args, func(param node) { w.put(param, tokenInfo{trait: InTx}) })
	case model.Timer:
		w.put(dst, tokenInfo{trait: Timer})
	case model.Call:
		w.callValue(site, args[0], args[1:])
	case model.WithValue:
		if len(site.in.Args) == 3 && len(args) == 3 {
			w.flow(args[2], w.keyed(site.tags[site.in.Args[1]]), everything)
		}
	case model.Value:
		w.effects[fn.ID] |= UsesHandles
		if len(site.in.Args) == 2 {
			w.flow(w.keyed(site.tags[site.in.Args[1]]), dst, everything)
		}
	case model.Open, model.Dial:
		if dst != none && !wraps(fn, site.in) {
			w.put(dst, tokenInfo{pool: &Pool{Dedicated: op.Kind == model.Dial, ReadOnly: readOnlySource(fn, site.in)}})
			w.opened++
		}
		fallthrough
	default:
		for _, arg := range args {
			for _, r := range site.in.Dst {
				if t := fn.Type(r); t != nil && t.Role != model.NoRole {
					w.flow(arg, w.reg(fn, r), noTypes)
				}
			}
			if op.Kind == model.Acquire || op.Kind == model.Run {
				w.callbacks(args, func(param node) { w.flow(arg, param, connections) })
			}
		}
		if (op.Kind == model.Unlisted || op.Kind == model.Slow) && !sym.Abstract && len(site.in.Dst) > 0 {
			w.handBack(args, w.reg(fn, site.in.Dst[0]))
		}
	}
}

// handBack lets a library's result be on the connections that its callbacks' results are on.
func (w *Wiring) handBack(args []node, result node) {
	if result == none {
		return
	}
	w.watchFuncs(args, func(callee Callee) { w.flow(w.result(callee.Body, 0), result, connections) })
}

// acquires reports whether a call of the kind can start a hold.
func acquires(kind model.Kind) bool {
	switch kind {
	case model.Begin, model.Transact, model.Acquire, model.Query, model.Scope:
		return true
	}
	return false
}

func opens(result *program.Type) bool { return result.Role == model.Tx || result.Role == model.Rows }

// wraps reports whether a call is given a handle.
func wraps(fn *program.Func, in *ir.Instr) bool {
	return slices.ContainsFunc(in.Args, func(r ir.Reg) bool { return r != ir.Blank && fn.Type(r).RunsSQL() })
}

var readOnlyDSN = regexp.MustCompile(`(?i)\b(mode=ro|_query_only=(1|true|on|yes)|query_only\((1|true|on)\)|(default_)?transaction_read_only(=|%3D)(on|true|1)|target_session_attrs=(read-only|standby))\b`)

// readOnlySource reports whether the data source that a call opens is built from
// a constant that makes it read-only.
func readOnlySource(fn *program.Func, open *ir.Instr) bool {
	parts := slices.Clone(open.Args)
	for _, b := range slices.Backward(fn.Blocks) {
		for _, in := range slices.Backward(b.Instrs) {
			if len(in.Dst) > 0 && slices.Contains(parts, in.Dst[0]) && in.Dst[0] != ir.Blank && (in.Op == ir.Concat || in.Op == ir.Call) {
				parts = append(parts, in.Args...)
			}
		}
	}
	return slices.ContainsFunc(parts, func(r ir.Reg) bool {
		k := fn.Const(r)
		return k != nil && readOnlyDSN.MatchString(k.Text)
	})
}

// callbacks calls f with the handle parameters of the functions among args.
func (w *Wiring) callbacks(args []node, f func(param node)) {
	w.watchFuncs(args, func(callee Callee) {
		body := callee.Body
		w.called[body.ID] = true
		for r := ir.Reg(int(body.Inputs) - len(callee.Params)); r < ir.Reg(body.Inputs); r++ {
			if body.Type(r).Role.Handle() {
				f(w.reg(body, r))
			}
		}
	})
}

// watchFuncs calls f with each function of the program that reaches one of args.
func (w *Wiring) watchFuncs(args []node, f func(Callee)) {
	for _, arg := range args {
		w.watch(arg, func(t tokenInfo) {
			if t.callee.Symbol != nil && t.callee.Body != nil {
				f(t.callee)
			}
		})
	}
}

func (w *Wiring) keyed(key *program.Type) node {
	if w.byKey[key] == none {
		w.byKey[key] = w.node()
	}
	return w.byKey[key]
}
