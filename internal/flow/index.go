package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// An Analysis keeps the indexes of the functions that it has read. The zero
// value is ready for use. It is not safe for concurrent use.
type Analysis struct {
	indexes map[*program.Func]*Index
}

// A point is an instruction's position in its function.
type point struct{ block, instr int }

func (p point) next() point { return point{p.block, p.instr + 1} }

// An Index finds the instructions of one function by what they define, and by site.
type Index struct {
	fn         *program.Func
	defs       []*ir.Instr // by register
	lastUse    []int       // by register, the last block that reads it, or -1
	sites      map[int32]point
	defers     []point
	entries    [][]int          // by block, the blocks with an edge to it
	spreads    map[int32]Spread // by site; filled on demand
	dominators []int            // by block, the nearest; filled on demand
	reach      [][]bool         // by block, filled on demand
}

// Index returns the index of a function.
func (a *Analysis) Index(fn *program.Func) *Index {
	if x := a.indexes[fn]; x != nil {
		return x
	}
	x := &Index{
		fn: fn, defs: make([]*ir.Instr, len(fn.Regs)), lastUse: slices.Repeat([]int{-1}, len(fn.Regs)),
		sites: map[int32]point{}, entries: make([][]int, len(fn.Blocks)), reach: make([][]bool, len(fn.Blocks)),
	}
	for b := range fn.Blocks {
		x.addBlock(b)
	}
	if a.indexes == nil {
		a.indexes = map[*program.Func]*Index{}
	}
	a.indexes[fn] = x
	return x
}

func (x *Index) addBlock(b int) {
	block := &x.fn.Blocks[b]
	use := func(regs []ir.Reg) {
		for _, r := range regs {
			if r >= 0 {
				x.lastUse[r] = b
			}
		}
	}
	for i := range block.Instrs {
		in := &block.Instrs[i]
		use(in.Args)
		for _, r := range in.Dst {
			if r >= 0 {
				x.defs[r] = in
			}
		}
		if in.Site != ir.None && in.Op != ir.Change {
			x.sites[in.Site] = point{b, i}
		}
		if in.Mode == ir.Defer {
			x.defers = append(x.defers, point{b, i})
		}
	}
	for _, e := range block.Edges {
		use(e.Src)
		x.entries[e.To] = append(x.entries[e.To], b)
	}
}

func (x *Index) instr(p point) *ir.Instr { return &x.fn.Blocks[p.block].Instrs[p.instr] }

// Def returns the instruction that assigns a register. It is nil for a
// constant, an input, and a register that edges assign.
func (x *Index) Def(r ir.Reg) *ir.Instr {
	if r < 0 {
		return nil
	}
	return x.defs[r]
}

// Used reports whether anything reads a register.
func (x *Index) Used(r ir.Reg) bool { return r >= 0 && x.lastUse[r] >= 0 }

// At returns the instruction at a site, or nil.
func (x *Index) At(site int32) *ir.Instr {
	if p, ok := x.sites[site]; ok {
		return x.instr(p)
	}
	return nil
}

// Callee returns the function that an instruction names, or nil if it is no such call.
func (x *Index) Callee(in *ir.Instr) *program.Symbol {
	if in == nil || in.Op != ir.Call {
		return nil
	}
	return x.fn.Package.Symbols[in.Aux]
}

// after tells, by block, whether a path of one edge or more leads there from block b.
func (x *Index) after(b int) []bool {
	if x.reach[b] != nil {
		return x.reach[b]
	}
	seen := make([]bool, len(x.fn.Blocks))
	for queue := []int{b}; len(queue) > 0; queue = queue[1:] {
		for _, e := range x.fn.Blocks[queue[0]].Edges {
			if !seen[e.To] {
				seen[e.To] = true
				queue = append(queue, int(e.To))
			}
		}
	}
	x.reach[b] = seen
	return seen
}

// dominates reports whether every path to block b passes block a.
func (x *Index) dominates(a, b int) bool {
	for a > 0 && b > a {
		b = x.dominator(b)
	}
	return a == 0 || b == a
}

// dominator returns the nearest block that every path to block b passes.
func (x *Index) dominator(b int) int {
	if x.dominators == nil {
		x.findDominators()
	}
	return x.dominators[b]
}

// findDominators takes one pass over the blocks, which are in reverse postorder.
// It ignores edges that go back, which matter only if a goto enters a loop.
func (x *Index) findDominators() {
	x.dominators = make([]int, len(x.fn.Blocks))
	for b := 1; b < len(x.fn.Blocks); b++ {
		nearest := x.entries[b][0]
		for _, from := range x.entries[b][1:] {
			for from < b && from != nearest {
				if from > nearest {
					from = x.dominators[from]
				} else {
					nearest = x.dominators[nearest]
				}
			}
		}
		x.dominators[b] = nearest
	}
}

// leads reports whether a path leads from just after p to q.
func (x *Index) leads(p, q point) bool {
	return p.block == q.block && p.instr < q.instr || x.after(p.block)[q.block]
}

// Leads reports whether a path leads from just after one site to another.
func (x *Index) Leads(from, to int32) bool {
	p, hasFrom := x.sites[from]
	q, hasTo := x.sites[to]
	return hasFrom && hasTo && x.leads(p, q)
}

// Onward calls visit with each instruction on the paths that follow a site, once.
// A path ends where visit returns false.
func (x *Index) Onward(site int32, visit func(*ir.Instr) bool) {
	start, ok := x.sites[site]
	if !ok {
		return
	}
	seen := make([]bool, len(x.fn.Blocks))
	for queue := []point{start.next()}; len(queue) > 0; queue = queue[1:] {
		at, block := queue[0], &x.fn.Blocks[queue[0].block]
		for at.instr < len(block.Instrs) && visit(x.instr(at)) {
			at = at.next()
		}
		for _, e := range block.Edges {
			if at.instr == len(block.Instrs) && !seen[e.To] {
				seen[e.To] = true
				queue = append(queue, point{int(e.To), 0})
			}
		}
	}
}

// origin looks through conversions for the register that a value came from.
func (x *Index) origin(r ir.Reg) ir.Reg {
	for def := x.Def(r); def != nil && (def.Op == ir.Copy || def.Op == ir.Tag); def = x.Def(r) {
		r = def.Args[0]
	}
	return r
}

// A Variable is a local variable that is in memory, because a literal captures
// it or its address is taken. Reg is the register of Func that has its address.
type Variable struct {
	Func *program.Func
	Reg  ir.Reg
}

// Variable returns the variable whose address is in a register of fn, if that is
// one of its own or one that it captures.
func (a *Analysis) Variable(fn *program.Func, r ir.Reg) (Variable, bool) {
	x := a.Index(fn)
	r = x.origin(r)
	if def := x.Def(r); def != nil {
		return Variable{fn, r}, def.Op == ir.Alloc
	}
	if r < 0 || r >= ir.Reg(fn.Free) || fn.Parent == nil {
		return Variable{}, false
	}
	for in := range fn.Parent.Instrs {
		if in.Op == ir.Closure && fn.Parent.Package.Symbols[in.Aux] == fn.Symbol {
			return a.Variable(fn.Parent, in.Args[r])
		}
	}
	return Variable{}, false
}
