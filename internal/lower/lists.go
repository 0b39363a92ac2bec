package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/guess"
)

// maxList is the longest slice that becomes a List. A longer one is a table, and
// stays an array.
var maxList = guess.NewLimit("slice-literal", 64, guess.Blurs,
	"A slice literal with more elements than this is taken for a table, and is followed only as far as an array would be.")

// lists are the variadic arguments and plain slice literals of a function. go/ssa
// spells each as an array that is filled and then sliced. As one instruction, it
// needs no memory of its own in the interpreter.
type lists struct {
	elems map[*ssa.Slice][]ssa.Value
	parts map[ssa.Instruction]bool // what a List replaces, besides its Slice
}

func findLists(blocks []*ssa.BasicBlock) lists {
	found := lists{map[*ssa.Slice][]ssa.Value{}, map[ssa.Instruction]bool{}}
	for _, b := range blocks {
		for _, instr := range b.Instrs {
			if slice, ok := instr.(*ssa.Slice); ok {
				found.add(slice)
			}
		}
	}
	return found
}

func (l lists) add(slice *ssa.Slice) {
	array, ok := slice.X.(*ssa.Alloc)
	if !ok || array.Comment != "varargs" && array.Comment != "slicelit" || slice.Low != nil || slice.High != nil {
		return
	}
	t, ok := deref(array.Type()).Underlying().(*types.Array)
	if !ok || t.Len() > int64(maxList.Value()) {
		return
	}
	elems, parts := make([]ssa.Value, t.Len()), []ssa.Instruction{array}
	for _, user := range *array.Referrers() {
		if user == slice {
			continue
		}
		addr, ok := user.(*ssa.IndexAddr)
		if !ok || len(*addr.Referrers()) != 1 {
			return
		}
		index, isConst := addr.Index.(*ssa.Const)
		store, isStore := (*addr.Referrers())[0].(*ssa.Store)
		if !isConst || !isStore || store.Addr != addr || store.Block() != slice.Block() {
			return
		}
		elems[index.Int64()], parts = store.Val, append(parts, addr, store)
	}
	if slices.Contains(elems, nil) {
		return
	}
	l.elems[slice] = elems
	for _, part := range parts {
		l.parts[part] = true
	}
}
