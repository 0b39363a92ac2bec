package wiring

import (
	"regexp"
	"slices"

	"github.com/rolint/rolint/internal/guess"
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
	if op.Hooks != nil && len(args) > 0 {
		w.hooks(site, op.Hooks, args)
	}
	if op.Replicas == model.ReplicaPlugin {
		w.installReplicas(site, op, args)
	}
	switch op.Kind {
	case model.Branch, model.Use, model.Route:
		w.routing(site, sym, args, dst)
	case model.Provide:
		w.provide(site, args)
	case model.Stash, model.Fetch:
		w.container(site, op, args)
	case model.Shared:
		w.put(dst, tokenInfo{pool: w.sharedPool(site, sym)})
	case model.Bridge:
		w.bridge(args[0], dst)
	case model.Replica:
		w.replicas(args[0], w.reg(fn, site.in.Dst[0]))
	case model.Filter:
		w.passInput(args, w.reg(fn, site.in.Dst[0]))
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
		w.open(site, op, dst)
		fallthrough
	default:
		for _, arg := range args {
			for _, r := range site.in.Dst {
				if t := fn.Type(r); t != nil && t.Role != model.NoRole {
					w.flow(arg, w.reg(fn, r), noTypes)
				}
			}
			if op.Kind == model.Acquire || op.Kind == model.Run || op.Kind == model.Lend {
				w.callbacks(args, func(param node) { w.flow(arg, param, connections) })
			}
		}
		if op.Kind == model.Derive && len(sym.Results) == 0 { // it changes its first argument
			for _, arg := range args[1:] {
				w.flow(arg, args[0], connections)
				w.flow(arg, site.holders[site.in.Args[0]], connections)
			}
		}
		if (op.Kind == model.Unlisted || op.Kind == model.Slow) && !sym.Abstract && len(site.in.Dst) > 0 {
			w.handBack(args, w.reg(fn, site.in.Dst[0]))
		}
	}
}

// open gives dst a new pool, unless the call wraps one that it is given.
func (w *Wiring) open(site callSite, op *model.Op, dst node) {
	if dst == none || wraps(site.fn, site.in) {
		return
	}
	wrapped := configuredHandles(site.fn, site.in)
	if len(wrapped) > 0 && op.Replicas == 0 {
		for _, r := range wrapped {
			if isAmbient(site.fn, r) {
				w.bridge(w.reg(site.fn, r), dst)
			} else {
				w.flow(w.reg(site.fn, r), dst, connections)
			}
		}
		return
	}
	pool := &Pool{Dedicated: op.Kind == model.Dial, ReadOnly: readOnlySource(site.fn, site.in), replicas: listedReplicas(site, op)}
	w.put(dst, tokenInfo{pool: pool})
	w.opened++
}

// A sharedKey names a pool that a library keeps: by a constant, or by the call that picks it.
type sharedKey struct {
	name string
	at   *ir.Instr
}

// sharedPool returns the pool that a Shared picks. The default one was opened out of view.
func (w *Wiring) sharedPool(site callSite, sym *program.Symbol) *Pool {
	var key sharedKey
	names := site.in.Args
	if sym.Variadic {
		names, _ = elements(site.fn, names[len(names)-1])
	}
	if len(names) > 0 && sym.Op.Arg >= 0 {
		name := site.fn.Const(names[0])
		switch {
		case name != nil && name.Text != "default":
			key.name = name.Text
		case name == nil && sym.Results[0].Role != model.Ambient: // which must find its pool's transaction in a context
			key.at = site.in
		}
	}
	return w.sharedAs(key)
}

// DefaultPool returns the pool that a library uses when it is given none.
func (w *Wiring) DefaultPool() *Set {
	return w.intern([]token{w.token(tokenInfo{pool: w.sharedAs(sharedKey{})})})
}

func (w *Wiring) sharedAs(key sharedKey) *Pool {
	if w.shared[key] == nil {
		w.shared[key] = &Pool{foreign: true, several: key != sharedKey{}}
	}
	return w.shared[key]
}

// replicas gives dst the replicas of the pools in primary.
func (w *Wiring) replicas(primary, dst node) {
	w.watch(primary, func(t tokenInfo) {
		if t.pool != nil {
			w.put(dst, tokenInfo{pool: t.pool.replica()})
		}
	})
}

// passInput makes dst a stream of input if any of args is one.
func (w *Wiring) passInput(args []node, dst node) {
	for _, arg := range args {
		w.watch(arg, func(t tokenInfo) {
			if t.trait == Input {
				w.put(dst, t)
			}
		})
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

var readOnlyBySource = guess.New("read-only-source", guess.Causes,
	"A pool is read-only if a constant that goes into its data source name says so, as mode=ro does.")

var readOnlyDSN = regexp.MustCompile(`(?i)\b(mode=ro|_query_only=(1|true|on|yes)|query_only\((1|true|on)\)|(default_)?transaction_read_only(=|%3D)(on|true|1)|target_session_attrs=(read-only|standby))\b`)

// readOnlySource reports whether the data source that a call opens is built from
// a constant that makes it read-only.
func readOnlySource(fn *program.Func, open *ir.Instr) bool {
	if !readOnlyBySource.On() {
		return false
	}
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
