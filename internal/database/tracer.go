package database

import (
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
)

// A site is an instruction of a function.
type site struct {
	fn *program.Func
	in *ir.Instr
}

func (s site) callee() *program.Symbol { return s.fn.Package.Symbols[s.in.Aux] }

// An operand is a register or a constant of a function.
type operand struct {
	fn  *program.Func
	reg ir.Reg
}

// uses indexes the whole program.
type uses struct {
	calls  map[*program.Symbol][]site
	stores map[*program.Slot][]operand // to package-level variables
}

func (f *Facts) usesOf() *uses {
	if f.uses != nil {
		return f.uses
	}
	f.uses = &uses{map[*program.Symbol][]site{}, map[*program.Slot][]operand{}}
	for _, fn := range f.prog.Funcs {
		for in := range fn.Instrs {
			if s := (site{fn, in}); in.Op == ir.Call && s.callee().Body != nil {
				f.uses.calls[s.callee()] = append(f.uses.calls[s.callee()], s)
			}
			for i, r := range in.Args {
				k := fn.Const(r)
				if k == nil || k.Kind != ir.ConstGlobal || in.Op == ir.Load || in.Op == ir.If {
					continue
				}
				stored := operand{fn, ir.Blank} // whoever has its address may store anything
				if in.Op == ir.Store && i == 0 {
					stored.reg = in.Args[1]
				}
				slot := fn.Package.Slots[k.Int]
				f.uses.stores[slot] = append(f.uses.stores[slot], stored)
			}
		}
	}
	return f.uses
}

// A tracer follows values backwards to the constants and calls that make them.
// The interpreter does not run the code that sets a program up.
type tracer struct {
	*Facts
	// via, if set, is the only call of its function that counts.
	via   site
	steps int
	open  []operand
}

var (
	maxSteps = guess.NewLimit("source-steps", 1000, guess.Hides,
		"A pool's driver, data source name and size are traced back through this many assignments and calls, and are otherwise unknown.")
	maxTexts = guess.NewLimit("source-texts", 32, guess.Hides,
		"A data source name that is put together in more ways than this is unknown.")
)

// sources calls see with each constant or computed value that an operand may be
// a copy of. One that is not known is ir.Blank.
func (t *tracer) sources(v operand, see func(operand, *ir.Instr)) {
	if t.steps++; t.steps > maxSteps.Value() || slices.Contains(t.open, v) {
		see(operand{v.fn, ir.Blank}, nil)
		return
	}
	t.open = append(t.open, v)
	defer func() { t.open = t.open[:len(t.open)-1] }()
	from := t.copied(v)
	if len(from) == 0 {
		see(v, t.flow.Index(v.fn).Def(v.reg))
	}
	for _, v := range from {
		t.sources(v, see)
	}
}

// copied lists what an operand is a copy of, if it is one.
func (t *tracer) copied(v operand) (from []operand) {
	fn := v.fn
	switch def := t.flow.Index(fn).Def(v.reg); {
	case v.reg < ir.Reg(fn.Free):
	case v.reg < ir.Reg(fn.Inputs):
		return t.arguments(v)
	case def == nil:
		for _, b := range fn.Blocks {
			for _, e := range b.Edges {
				if i := slices.Index(e.Dst, v.reg); i >= 0 {
					from = append(from, operand{fn, e.Src[i]})
				}
			}
		}
	case def.Op == ir.Copy || def.Op == ir.Tag:
		return []operand{{fn, def.Args[0]}}
	case def.Op == ir.Load:
		if k := fn.Const(def.Args[0]); k != nil && k.Kind == ir.ConstGlobal {
			return t.usesOf().stores[fn.Package.Slots[k.Int]]
		}
	case def.Op == ir.Call && (site{fn, def}).callee().Followed():
		body := site{fn, def}.callee().Body
		for in := range body.Instrs {
			if in.Op == ir.Return {
				from = append(from, operand{body, in.Args[slices.Index(def.Dst, v.reg)]})
			}
		}
	}
	return from
}

// arguments lists what is passed for a parameter.
func (t *tracer) arguments(param operand) (from []operand) {
	sym := param.fn.Symbol
	calls := t.usesOf().calls[sym]
	if t.via.in != nil && t.via.callee() == sym {
		calls = []site{t.via}
	} else if t.wiring.Taken(param.fn) || t.wiring.Partial && sym.Exported() {
		return nil
	}
	for _, call := range calls {
		if len(call.in.Args) == int(param.fn.Inputs) {
			from = append(from, operand{call.fn, call.in.Args[param.reg]})
		}
	}
	return from
}

// texts lists what a string may be.
func (t *tracer) texts(fn *program.Func, r ir.Reg) (all []string) {
	t.sources(operand{fn, r}, func(v operand, def *ir.Instr) {
		switch k := v.fn.Const(v.reg); {
		case k != nil && k.Kind == ir.ConstString:
			all = append(all, k.Text)
		case def != nil && def.Op == ir.Concat:
			all = append(all, product(t.texts(v.fn, def.Args[0]), t.texts(v.fn, def.Args[1]))...)
		case def != nil && def.Op == ir.Call:
			all = append(all, t.built(site{v.fn, def})...)
		default:
			all = append(all, sqlclass.Hole)
		}
	})
	slices.Sort(all)
	return slices.Compact(all)
}

func product(heads, tails []string) (all []string) {
	if len(heads)*len(tails) > maxTexts.Value() {
		return []string{sqlclass.Hole}
	}
	for _, head := range heads {
		for _, tail := range tails {
			all = append(all, head+tail)
		}
	}
	return all
}

var verb = regexp.MustCompile(`%[^a-zA-Z%]*[a-zA-Z]`)

// built lists what a library's function returns, if it formats text or joins a path.
func (t *tracer) built(call site) []string {
	unknown := []string{sqlclass.Hole}
	if len(call.in.Args) == 0 {
		return unknown
	}
	var rest []ir.Reg
	if list := t.flow.Index(call.fn).Def(call.in.Args[len(call.in.Args)-1]); list != nil && list.Op == ir.List {
		rest = list.Args
	}
	sym, format := call.callee(), call.fn.Const(call.in.Args[0])
	if sym.Name == "Join" && (sym.Pkg == "path" || sym.Pkg == "path/filepath") && len(rest) > 0 {
		return product([]string{sqlclass.Hole + "/"}, t.texts(call.fn, rest[len(rest)-1]))
	}
	if sym.Op.Kind == model.Join {
		return t.joined(call)
	}
	if sym.Op.Kind != model.Format || format == nil || strings.Contains(format.Text, "%[") {
		return unknown
	}
	parts := verb.Split(format.Text, -1)
	if len(parts) != len(rest)+1 {
		return unknown
	}
	all := parts[:1]
	for i, r := range rest {
		arg := []string{"0"} // a number adds no option
		if tag := t.flow.Index(call.fn).Def(r); tag == nil || tag.Op != ir.Tag || call.fn.Package.Types[tag.Aux].Kind != ir.Int {
			arg = t.texts(call.fn, r)
		}
		all = product(product(all, arg), parts[i+1:i+2])
	}
	return all
}

// joined lists what strings.Join returns, if it is given a literal.
func (t *tracer) joined(call site) []string {
	list := t.flow.Index(call.fn).Def(call.in.Args[0])
	if list == nil || list.Op != ir.List {
		return []string{sqlclass.Hole}
	}
	all := []string{""}
	for i, r := range list.Args {
		if i > 0 {
			all = product(all, t.texts(call.fn, call.in.Args[1]))
		}
		all = product(all, t.texts(call.fn, r))
	}
	return all
}

// A maker is a package that made a value, with the text that it was given.
type maker struct {
	pkg   string
	texts []string
}

// makers lists where the value in an interface can have come from.
func (t *tracer) makers(fn *program.Func, r ir.Reg) (all []maker) {
	t.sources(operand{fn, r}, func(v operand, def *ir.Instr) {
		if def == nil {
			return
		}
		m := maker{v.fn.Type(v.reg).Pkg, []string{sqlclass.Hole}}
		if def.Op == ir.Call {
			m.pkg = site{v.fn, def}.callee().Pkg
			if len(def.Args) == 1 && v.fn.Type(def.Args[0]).Kind == ir.String {
				m.texts = t.texts(v.fn, def.Args[0])
			}
		}
		if libraryDialect(m.pkg) != 0 {
			all = append(all, m)
		}
	})
	return all
}
