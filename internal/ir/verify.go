package ir

import (
	"errors"
	"fmt"
)

// Verify checks what the engine takes for granted about lowered code: that each index
// is within its table, that blocks end properly, and that each register is assigned on
// every path to an instruction that reads it. One that is not would keep the value of
// some earlier path. It is for tests; the engine does not run it.
func (p *Package) Verify() error {
	var problems []error
	for i := range p.Funcs {
		fn := &p.Funcs[i]
		if !within(fn.Symbol, p.Symbols) {
			return fmt.Errorf("%s: function %d has no symbol", p.Path, i)
		}
		v := &verifier{Package: p, fn: fn}
		v.shape()
		if len(v.problems) == 0 { // or else the indexes cannot be trusted
			v.assignments()
		}
		problems = append(problems, v.problems...)
	}
	return errors.Join(problems...)
}

func within[I ~int | ~int32 | ~int64, T any](i I, table []T) bool {
	return 0 <= i && int64(i) < int64(len(table))
}

type verifier struct {
	*Package
	fn       *Func
	block    int
	problems []error
}

func (v *verifier) require(holds bool, format string, args ...any) {
	if !holds {
		name := v.Symbols[v.fn.Symbol].FullName()
		v.problems = append(v.problems, fmt.Errorf("%s, b%d: %s", name, v.block, fmt.Sprintf(format, args...)))
	}
}

func (v *verifier) shape() {
	fn := v.fn
	ordered := 0 <= fn.Free && fn.Free <= fn.Inputs && fn.Inputs <= fn.Shared && int(fn.Shared) <= len(fn.Regs)
	v.require(ordered, "the counts of registers are out of order")
	v.require(len(fn.Blocks) > 0, "there is no block")
	for r, t := range fn.Regs {
		v.require(within(t, v.Types), "r%d has no type", r)
	}
	for _, site := range fn.Sites {
		v.require(site.Pos.Line == 0 || within(site.Pos.File, v.Files), "the site %s has no file", site.Text)
	}
	defers := int32(0)
	for b := range fn.Blocks {
		v.block = b
		for i := range fn.Blocks[b].Instrs {
			in := &fn.Blocks[b].Instrs[i]
			v.instr(in)
			v.require(in.Op != If && in.Op != Return || i == len(fn.Blocks[b].Instrs)-1, "%s is not last", in.Op)
			if in.Mode == Defer {
				defers++
			}
		}
		v.edges(&fn.Blocks[b])
	}
	v.require(defers == fn.Defers, "%d calls are deferred, and not %d", defers, fn.Defers)
}

// fewestArgs has the operands that the engine indexes without looking.
var fewestArgs = map[Op]int{
	FieldAddr: 1, Field: 1, IndexAddr: 2, Index: 1, Load: 1, Store: 2, Put: 3, SliceOf: 1, Append: 2, Len: 1,
	Tag: 1, Copy: 1, Assert: 1, Equal: 2, Less: 2, Not: 1, Concat: 2, Arith: 2, Step: 2, Replica: 1,
	CallValue: 1, MakeChan: 1, Send: 2, Recv: 1, If: 4,
}

func (v *verifier) instr(in *Instr) {
	v.require(within(int(in.Op), opNames[:]) && opNames[in.Op] != "", "%s has no name", in.Op)
	v.require(len(in.Args) >= fewestArgs[in.Op], "%s has too few operands", in.Op)
	v.require(in.Site == None || within(in.Site, v.fn.Sites), "the site of %s is out of range", in.Op)
	v.operands(in.Args)
	v.results(in.Dst)
	switch in.Op {
	case FieldAddr, Field:
		v.require(within(in.Aux, v.Slots), "%s has no field", in.Op)
	case Tag, Assert:
		v.require(within(in.Aux, v.Types), "%s has no type", in.Op)
	case Closure:
		v.require(within(in.Aux, v.Symbols), "%s has no function", in.Op)
	case Call:
		v.require(within(in.Aux, v.Symbols), "%s has no function", in.Op)
		fallthrough
	case CallValue, Send, Recv, Select, Return:
		v.require(in.Site != None, "%s has no site", in.Op)
	case Change:
		v.require(within(in.Aux, v.fn.Sites), "%s has no source", in.Op)
	}
}

func (v *verifier) operands(regs []Reg) {
	for _, r := range regs {
		v.require(r == Blank || within(r, v.fn.Regs) || within(r.Const(), v.Consts), "the operand %d is out of range", r)
	}
}

func (v *verifier) results(regs []Reg) {
	for _, r := range regs {
		v.require(r == Blank || within(r, v.fn.Regs), "the result %d is not a register", r)
	}
}

func (v *verifier) edges(b *Block) {
	last := Opaque
	if len(b.Instrs) > 0 {
		last = b.Instrs[len(b.Instrs)-1].Op
	}
	switch last {
	case If:
		v.require(len(b.Edges) == 2, "a branch needs two edges")
	case Return:
		v.require(len(b.Edges) == 0, "a return has an edge")
	default: // with none, it panics
		v.require(len(b.Edges) <= 1, "only a branch has two edges")
	}
	v.operands(b.Counters)
	for _, e := range b.Edges {
		v.require(within(e.To, v.fn.Blocks), "an edge leads to no block")
		v.require(len(e.Dst) == len(e.Src), "an edge has %d sources for %d registers", len(e.Src), len(e.Dst))
		v.operands(e.Src)
		v.results(e.Dst)
	}
}

// assignments checks each read against the registers that every path to it has assigned.
func (v *verifier) assignments() {
	atStart := v.assignedAtStart()
	for b, block := range v.fn.Blocks {
		v.block = b
		v.require(atStart[b] != nil, "no path leads here")
		assigned := make([]bool, len(v.fn.Regs))
		copy(assigned, atStart[b])
		read := func(regs []Reg) {
			for _, r := range regs {
				v.require(r < 0 || assigned[r], "r%d is read, and may not have been assigned", r)
			}
		}
		for _, in := range block.Instrs {
			read(in.Args)
			mark(assigned, in.Dst)
		}
		for _, e := range block.Edges {
			read(e.Src)
		}
	}
}

// assignedAtStart tells, for each block, which shared registers are assigned on all
// paths to it. The others do not outlive a block. It is nil for a block that no path reaches.
func (v *verifier) assignedAtStart() [][]bool {
	atStart := make([][]bool, len(v.fn.Blocks))
	atStart[0] = make([]bool, v.fn.Shared)
	for r := range v.fn.Inputs {
		atStart[0][r] = true
	}
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		block := &v.fn.Blocks[queue[0]]
		for _, e := range block.Edges {
			assigned := append([]bool{}, atStart[queue[0]]...)
			for _, in := range block.Instrs {
				mark(assigned, in.Dst)
			}
			mark(assigned, e.Dst)
			if intersect(&atStart[e.To], assigned) {
				queue = append(queue, e.To)
			}
		}
	}
	return atStart
}

// mark adds to a set the registers that it has room for.
func mark(set []bool, regs []Reg) {
	for _, r := range regs {
		if within(r, set) {
			set[r] = true
		}
	}
}

// intersect narrows a set, of which nil has everything, and reports whether that changed it.
func intersect(set *[]bool, with []bool) (changed bool) {
	if *set == nil {
		*set = with
		return true
	}
	for r, has := range *set {
		if has && !with[r] {
			(*set)[r], changed = false, true
		}
	}
	return changed
}
