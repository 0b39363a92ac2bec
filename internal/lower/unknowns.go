package lower

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/ir"
)

// assignUnknowns starts each block with an Unknown for the values that it defines
// and that no instruction computes. A branch writes what it proves into the register
// that it tests, so one that is never assigned would keep that for the block's next run.
func (f *funcLowerer) assignUnknowns(order []*ssa.BasicBlock) {
	assigned := make([]bool, len(f.dst.Regs))
	for _, b := range f.dst.Blocks {
		for _, in := range b.Instrs {
			for _, r := range in.Dst {
				if r != ir.Blank {
					assigned[r] = true
				}
			}
		}
	}
	for i, b := range order {
		var unknown []ir.Reg
		for _, v := range definedIn(b) {
			if r, ok := f.regs[v]; ok && !assigned[r] {
				unknown = append(unknown, r)
			}
		}
		if len(unknown) > 0 {
			block := &f.dst.Blocks[i]
			block.Instrs = slices.Insert(block.Instrs, 0, ir.Instr{Op: ir.Unknown, Site: ir.None, Dst: unknown})
		}
	}
}

// definedIn lists the values that a block computes. The parts of a tuple are
// computed with it, wherever they are extracted, and edges assign phis.
func definedIn(b *ssa.BasicBlock) (values []ssa.Value) {
	for _, instr := range b.Instrs {
		switch v := instr.(type) {
		case *ssa.Phi, *ssa.Extract:
		case ssa.Value:
			values = append(values, v)
			if !isTuple(v) {
				continue
			}
			for _, user := range *v.Referrers() {
				if part, ok := user.(*ssa.Extract); ok {
					values = append(values, part)
				}
			}
		}
	}
	return values
}
