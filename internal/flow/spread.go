package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// A Dependence says how a value depends on what a call provided.
type Dependence uint8

const (
	Independent Dependence = iota
	// Copied is what the call provided, a part of it, or a struct or a list with that in it.
	Copied
	// Computed has been through a sum, or a function that may compute one.
	Computed
)

// A Spread gives the dependence of each register of a function on one call. It
// ignores order, and takes a variable or a struct as a whole.
type Spread struct {
	index *Index
	regs  []Dependence
}

// Spread follows what the call at a site returns, and what it writes through the pointers that it is given.
func (x *Index) Spread(site int32) Spread {
	if s, ok := x.spreads[site]; ok {
		return s
	}
	s := Spread{x, make([]Dependence, len(x.fn.Regs))}
	if x.spreads == nil {
		x.spreads = map[int32]Spread{}
	}
	x.spreads[site] = s
	call := x.At(site)
	if call == nil {
		return s
	}
	filled := x.Operands(site)
	if sym := x.Callee(call); sym == nil || sym.Op.Kind == model.Unlisted {
		// The program's own functions are mostly given rows to work on, and not to fill.
		filled = slices.DeleteFunc(filled, func(r ir.Reg) bool { return x.Def(x.root(r)) == nil || x.Def(x.root(r)).Op != ir.Alloc })
	}
	s.fill(call, filled, Copied)
	for changed := true; changed; {
		before := slices.Clone(s.regs)
		for _, b := range x.fn.Blocks {
			for i := range b.Instrs {
				if &b.Instrs[i] != call {
					s.step(&b.Instrs[i])
				}
			}
			for _, e := range b.Edges {
				for i, r := range e.Dst {
					s.raise(r, s.Of(e.Src[i]))
				}
			}
		}
		changed = !slices.Equal(before, s.regs)
	}
	return s
}

// Of returns the strongest dependence among some operands.
func (s Spread) Of(regs ...ir.Reg) (d Dependence) {
	for _, r := range regs {
		if r >= 0 {
			d = max(d, s.regs[r])
		}
	}
	return d
}

func (s Spread) raise(r ir.Reg, d Dependence) {
	if r >= 0 && !s.index.fn.Type(r).IsError() {
		s.regs[r] = max(s.regs[r], d)
	}
}

func (s Spread) step(in *ir.Instr) {
	d := s.Of(in.Args...)
	if d == Independent {
		return
	}
	switch in.Op {
	case ir.Store:
		if root := s.index.root(in.Args[0]); s.index.isData(root) {
			s.raise(root, s.Of(in.Args[1]))
		}
		return
	case ir.Call, ir.CallValue:
		s.call(in, d)
		return
	case ir.Arith, ir.Concat, ir.Append, ir.Not, ir.Unknown:
		d = Computed
	}
	for _, r := range in.Dst {
		s.raise(r, d)
	}
}

// call passes a dependence on to a call's results, and to what it may fill.
func (s Spread) call(in *ir.Instr, d Dependence) {
	x := s.index
	sym := x.Callee(in)
	isValue := func(r ir.Reg) bool { return r >= 0 && x.isData(r) }
	switch {
	case len(in.Args) > 0 && s.Of(in.Args[0]) != Independent && !isValue(in.Args[0]): // a method of rows, such as Scan
		s.fill(in, x.operands(in.Args[1:]), s.Of(in.Args[0]))
		return
	case x.passesHandle(in): // its results are loaded, and not computed
		return
	case sym == nil || sym.Abstract:
	case sym.Body == nil && slices.Contains(arithmetic, sym.Name):
		d = Computed
	case sym.Body != nil && sums(sym.Body.Instrs):
		d = Computed
		if sym.Pointer && s.Of(in.Args[0]) != Independent {
			s.raise(x.root(in.Args[0]), d)
		}
	}
	for _, r := range in.Dst {
		if isValue(r) {
			s.raise(r, d)
		}
	}
}

// arithmetic has the usual names of the operators of numbers and times that are structs.
var arithmetic = []string{"Add", "AddDate", "Sub", "Mul", "Div"}

// passesHandle reports whether a call is given something that can run a statement, and so loads its results.
func (x *Index) passesHandle(in *ir.Instr) bool {
	return slices.ContainsFunc(in.Args, func(r ir.Reg) bool { return r >= 0 && x.fn.Type(r).MayHold() })
}

func sums(instrs func(func(*ir.Instr) bool)) bool {
	for in := range instrs {
		if in.Op == ir.Arith || in.Op == ir.Append {
			return true
		}
	}
	return false
}

func (s Spread) fill(call *ir.Instr, args []ir.Reg, d Dependence) {
	for _, r := range call.Dst {
		s.raise(r, d)
	}
	for _, r := range args {
		if root := s.index.root(r); s.index.fn.Type(r).Kind == ir.Pointer && s.index.isData(root) {
			s.raise(root, d)
		}
	}
}

// isData reports whether a register has a value of the program's, and no handle, context or service.
func (x *Index) isData(r ir.Reg) bool {
	if r < 0 {
		return false
	}
	t := x.fn.Type(r)
	for t.Kind == ir.Pointer && !t.Role.Handle() && t.Elem != t {
		t = t.Elem
	}
	isRow := t.Name == "database/sql.Row" || t.Base == "Row" && t.Package == nil
	return !t.MayHold() && !isRow
}

// root returns the variable or the pointer that an address or a loaded value is reached from.
func (x *Index) root(r ir.Reg) ir.Reg {
	for def := x.Def(r); def != nil; def = x.Def(r) {
		if !slices.Contains([]ir.Op{ir.FieldAddr, ir.Field, ir.IndexAddr, ir.Load, ir.Copy, ir.Tag}, def.Op) || !x.isData(def.Args[0]) {
			break
		}
		r = def.Args[0]
	}
	return r
}

// Operands lists the registers that the call at a site is given: its arguments,
// the elements of variadic ones, and the arguments of the calls that built its handle.
func (x *Index) Operands(site int32) []ir.Reg {
	if call := x.At(site); call != nil {
		return x.operands(call.Args)
	}
	return nil
}

// Roots is like Operands, but gives the variables and parameters that they come from, if those are data.
func (x *Index) Roots(site int32) (roots []ir.Reg) {
	for _, r := range x.Operands(site) {
		if root := x.root(r); x.isData(root) {
			roots = append(roots, root)
		}
	}
	return roots
}

func (x *Index) operands(args []ir.Reg) (all []ir.Reg) {
	for _, r := range args {
		r = x.origin(r)
		switch def := x.Def(r); {
		case r < 0:
		case def != nil && def.Op == ir.List, def != nil && def.Op == ir.Call && x.fn.Type(r).Role.Handle() && x.Callee(def).Body == nil:
			all = append(all, x.operands(def.Args)...)
		default:
			all = append(all, r)
		}
	}
	return all
}
