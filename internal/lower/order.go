package lower

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Go leaves open when a statement reads its variables. In
//
//	return n, row.Scan(&n)
//
// go/ssa reads n before the call, and the compiler after it. Programs rely on the compiler.

// inCompilerOrder returns a block's instructions, with the reads of a return statement after its calls.
func (f *funcLowerer) inCompilerOrder(b *ssa.BasicBlock) []ssa.Instruction {
	ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return)
	if !ok || f.returns[ret.Pos()] == nil {
		return b.Instrs
	}
	stmt := f.returns[ret.Pos()]
	start, lastCall := 0, -1
	for i, instr := range b.Instrs {
		_, isCall := instr.(*ssa.Call)
		_, isExtract := instr.(*ssa.Extract)
		switch pos := instr.Pos(); {
		case pos.IsValid() && pos < stmt.Pos() && lastCall < 0 && !isExtract && !isLoad(instr):
			start = i + 1
		case isCall:
			lastCall = i
		}
	}
	if lastCall < start {
		return b.Instrs
	}
	late := lateReads(b.Instrs[start:lastCall+1], namesIn(stmt))
	if len(late) == 0 {
		return b.Instrs
	}
	early := slices.DeleteFunc(slices.Clone(b.Instrs[:lastCall+1]), func(in ssa.Instruction) bool { return slices.Contains(late, in) })
	return slices.Concat(early, late, b.Instrs[lastCall+1:])
}

// namesIn names the variables and fields that a statement mentions.
func namesIn(stmt *ast.ReturnStmt) (names []string) {
	ast.Inspect(stmt, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			names = append(names, node.Name)
		case *ast.FuncLit:
			return false
		}
		return true
	})
	return names
}

// lateReads returns the instructions that read some variables, or compute with what
// was read, and that nothing else among instrs needs.
func lateReads(instrs []ssa.Instruction, names []string) (late []ssa.Instruction) {
	isLate := func(v ssa.Value) bool {
		instr, ok := v.(ssa.Instruction)
		return ok && slices.Contains(late, instr)
	}
	for _, instr := range instrs {
		moves := false
		switch v := instr.(type) {
		case *ssa.UnOp:
			moves = isLoad(v) && slices.Contains(names, variableName(v.X)) || v.Op == token.NOT && isLate(v.X)
		case *ssa.BinOp:
			moves = isLate(v.X) || isLate(v.Y)
		case *ssa.Convert:
			moves = isLate(v.X)
		case *ssa.ChangeType:
			moves = isLate(v.X)
		case *ssa.MakeInterface:
			moves = isLate(v.X)
		}
		if moves {
			late = append(late, instr)
		}
	}
	for i, instr := range slices.Backward(late) {
		neededEarly := func(user ssa.Instruction) bool { return slices.Contains(instrs, user) && !slices.Contains(late, user) }
		if slices.ContainsFunc(*instr.(ssa.Value).Referrers(), neededEarly) {
			late[i] = nil
		}
	}
	return slices.DeleteFunc(late, func(in ssa.Instruction) bool { return in == nil })
}

func isLoad(instr ssa.Instruction) bool {
	op, ok := instr.(*ssa.UnOp)
	return ok && op.Op == token.MUL
}

// variableName returns the name of the variable that an address is in, or "".
func variableName(addr ssa.Value) string {
	switch addr := addr.(type) {
	case *ssa.Alloc:
		return addr.Comment
	case *ssa.FreeVar, *ssa.Parameter:
		return addr.Name()
	case *ssa.FieldAddr:
		return fieldOf(addr).Name()
	}
	return ""
}
