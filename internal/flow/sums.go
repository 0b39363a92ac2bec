package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A Sum is a statement in a literal that adds or appends to a captured variable, or to a field of one.
type Sum struct {
	trace.Place
	Update ir.Update
	// OfErrors says that it appends to a list of errors.
	OfErrors bool

	target target
}

// A target is a variable, and the fields that lead from it to what is stored.
type target struct {
	Variable
	fields []*program.Slot
}

// covers reports whether a store to t replaces other.
func (t target) covers(other target) bool {
	return t.Variable == other.Variable && len(t.fields) <= len(other.fields) && slices.Equal(t.fields, other.fields[:len(t.fields)])
}

// Sums lists a program's sums, by the function that declares the variable.
func (a *Analysis) Sums(prog *program.Program) map[*program.Func][]Sum {
	sums := map[*program.Func][]Sum{}
	for _, fn := range prog.Funcs {
		if fn.Free == 0 {
			continue
		}
		for in := range fn.Instrs {
			if in.Op != ir.Store || ir.Update(in.Aux) == ir.Replaces {
				continue
			}
			if to, ok := a.target(fn, in.Args[0]); ok {
				place := trace.Place{Func: fn, Site: in.Site, InLoop: a.Index(fn).Leads(in.Site, in.Site)}
				sums[to.Func] = append(sums[to.Func], Sum{place, ir.Update(in.Aux), fn.Type(in.Args[1]).Elem.IsError(), to})
			}
		}
	}
	return sums
}

func (a *Analysis) target(fn *program.Func, address ir.Reg) (t target, ok bool) {
	switch def := a.Index(fn).Def(address); {
	case def != nil && def.Op == ir.FieldAddr:
		t, ok = a.target(fn, def.Args[0])
		t.fields = append(t.fields, fn.Package.Slots[def.Aux])
	case def != nil && (def.Op == ir.Load || def.Op == ir.Tag) && fn.Type(def.Args[0]).Kind == ir.Pointer && fn.Type(address).Kind != ir.Slice:
		t, ok = a.target(fn, def.Args[0])
	default:
		t.Variable, ok = a.Variable(fn, address)
	}
	return t, ok
}

// Resets reports whether something may give a sum's variable a fresh value
// between two runs of its literal. That is any literal, or, if the declaring
// function itself loops over the call at a site, that function on every way round.
func (a *Analysis) Resets(sum Sum, site int32, loops bool) bool {
	owner := sum.target.Func
	if a.literalResets(owner, sum) {
		return true
	}
	x := a.Index(owner)
	if !loops || !x.Leads(site, site) {
		return false
	}
	comesRound := false
	x.Onward(site, func(in *ir.Instr) bool {
		comesRound = comesRound || in == x.At(site)
		return !a.resets(owner, in, sum)
	})
	return !comesRound
}

func (a *Analysis) literalResets(parent *program.Func, sum Sum) bool {
	for made := range parent.Instrs {
		if made.Op != ir.Closure {
			continue
		}
		fn := parent.Package.Symbols[made.Aux].Body
		if fn == nil || fn.Parent != parent {
			continue
		}
		for in := range fn.Instrs {
			if a.resets(fn, in, sum) {
				return true
			}
		}
		if a.literalResets(fn, sum) {
			return true
		}
	}
	return false
}

// resets reports whether an instruction declares or overwrites a sum's variable, or gives the program's code its address.
func (a *Analysis) resets(fn *program.Func, in *ir.Instr, sum Sum) bool {
	covers := func(r ir.Reg) bool {
		t, ok := a.target(fn, r)
		return ok && t.covers(sum.target)
	}
	switch in.Op {
	case ir.Alloc:
		return covers(in.Dst[0])
	case ir.Store:
		return ir.Update(in.Aux) == ir.Replaces && covers(in.Args[0])
	case ir.Call:
		return slices.ContainsFunc(a.Index(fn).operands(in.Args), func(r ir.Reg) bool { return fn.Type(r).Kind == ir.Pointer && covers(r) })
	}
	return false
}
