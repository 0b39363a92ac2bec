package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
)

// lostChange emits a Change if instr modifies, through addr, a struct that a
// call provided, and nothing can see the modification afterwards. Whether that
// call loads rows, and in read-only code, is for the engine to say.
func (f *funcLowerer) lostChange(instr ssa.Instruction, addr ssa.Value) {
	field, isField := addr.(*ssa.FieldAddr)
	if _, isStore := instr.(*ssa.Store); isStore && !isField || !instr.Pos().IsValid() || !f.mayBeRow(instr, addr) {
		return
	}
	row := &row{change: instr, seen: map[ssa.Value]bool{}, traced: map[ssa.Value]bool{}}
	if row.trace(addr); row.source == nil || row.shared {
		return
	}
	if !row.loadedFirst() {
		return
	}
	if row.trail(instr); slices.ContainsFunc(row.uses, row.mayRead(field)) {
		return
	}
	in := ir.Instr{Op: ir.Change, Aux: f.site(row.source)}
	if _, isCall := instr.(*ssa.Call); isCall {
		in.Site = f.site(instr)
	} else {
		name := fieldOf(field).Name()
		in.Site = f.newSite(instr.Pos(), instr.Pos()+token.Pos(len(name)), name)
	}
	f.add(in)
}

var (
	maxRowUses = guess.NewLimit("row-uses", 64, guess.Hides,
		"A change to a loaded row is checked for being lost only if the function uses the row at most this many times.")
	maxRowFunction = guess.NewLimit("row-function-size", 512, guess.Hides,
		"Lost changes to rows are looked for only in functions with at most this many basic blocks, which is about half as many if statements.")
)

// mayBeRow is a quick test that keeps large literals and long functions from costing quadratic time.
func (f *funcLowerer) mayBeRow(change ssa.Instruction, addr ssa.Value) bool {
	mostUses, longest := maxRowUses.Value(), maxRowFunction.Value()
	if f.src.Syntax() == nil || len(f.src.Blocks) > longest {
		return false
	}
	for {
		if uses := addr.Referrers(); uses == nil || len(*uses) > mostUses {
			return false
		}
		switch v := addr.(type) {
		case *ssa.FieldAddr:
			addr = v.X
		case *ssa.IndexAddr:
			addr = v.X
		case *ssa.Alloc: // filling a literal changes no row
			_, isArray := deref(v.Type()).Underlying().(*types.Array)
			return !isArray && (v.Comment != "complit" || slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool {
				_, isField := use.(*ssa.FieldAddr)
				_, isLoad := use.(*ssa.UnOp)
				return !isField && !isLoad && use.Pos() < change.Pos() && len(change.Block().Instrs) < longest && precedes(use, change)
			}))
		default:
			return true
		}
	}
}

func fieldOf(addr *ssa.FieldAddr) *types.Var {
	if fields, ok := deref(addr.X.Type()).Underlying().(*types.Struct); ok {
		return fields.Field(addr.Field)
	}
	return types.NewField(token.NoPos, nil, "_", types.Typ[types.Invalid], false)
}

// isSetter reports whether fn is a method that does nothing but assign to its receiver's fields.
func isSetter(fn *ssa.Function) bool {
	decl, ok := fn.Syntax().(*ast.FuncDecl)
	if !ok || decl.Recv == nil || len(decl.Recv.List[0].Names) == 0 || decl.Type.Results != nil || decl.Body == nil {
		return false
	}
	if _, ok := decl.Recv.List[0].Type.(*ast.StarExpr); !ok || len(decl.Body.List) == 0 {
		return false
	}
	return !slices.ContainsFunc(decl.Body.List, func(stmt ast.Stmt) bool {
		assign, ok := stmt.(*ast.AssignStmt)
		if !ok || len(assign.Lhs) != 1 {
			return true
		}
		target, ok := assign.Lhs[0].(*ast.SelectorExpr)
		return !ok || types.ExprString(target.X) != decl.Recv.List[0].Names[0].Name
	})
}

// A row is the set of values through which a loaded struct can be reached.
type row struct {
	change ssa.Instruction
	source *ssa.Call // the call that returned or filled it
	shared bool      // memory outside the function may refer to it
	traced map[ssa.Value]bool
	seen   map[ssa.Value]bool
	uses   []ssa.Instruction
	fresh  ssa.Instruction // what makes the changed variable another row, in a loop
	after  map[ssa.Instruction]bool
}

// trace follows addr back to where the row comes from.
func (r *row) trace(v ssa.Value) {
	if r.traced[v] {
		return
	}
	r.traced[v] = true
	switch v := v.(type) {
	case *ssa.FieldAddr:
		r.trace(v.X)
	case *ssa.IndexAddr:
		r.element(v, v.X)
	case *ssa.UnOp:
		if _, isField := v.X.(*ssa.FieldAddr); v.Op == token.MUL && !isField {
			r.trace(v.X)
		}
	case *ssa.Extract:
		if call, ok := v.Tuple.(*ssa.Call); ok {
			r.source = call
			r.spread(v)
		}
	case *ssa.Call:
		if builtinName(v.Common()) == "" {
			r.source = v
			r.spread(v)
		}
	case *ssa.Alloc:
		r.variable(v)
	}
}

// element handles &slice[i]. A later turn of the loop reads another element.
func (r *row) element(addr *ssa.IndexAddr, slice ssa.Value) {
	if r.fresh == nil {
		r.fresh = addr
	}
	r.trace(slice)
}

// variable handles a local that is a copy of a row, or that a call fills.
func (r *row) variable(v *ssa.Alloc) {
	if r.fresh == nil {
		r.fresh = v
	}
	for _, user := range *v.Referrers() {
		if store, ok := user.(*ssa.Store); ok && store.Addr == v {
			if _, isCopy := store.Val.Type().Underlying().(*types.Struct); isCopy {
				original := &row{seen: map[ssa.Value]bool{}, traced: r.traced}
				original.trace(store.Val)
				r.source = original.source
			} else {
				r.source = nil
				r.trace(store.Val)
				r.shared = r.shared || r.source == nil && !isNil(store.Val)
			}
		}
	}
	r.spread(v)
	for _, use := range r.uses {
		if call, ok := use.(*ssa.Call); ok && r.source == nil && precedes(call, r.change) {
			r.source = call
		}
	}
}

// spread collects every use of v and of what is derived from it.
func (r *row) spread(v ssa.Value) {
	if r.seen[v] {
		return
	}
	r.seen[v] = true
	for _, user := range *v.Referrers() {
		switch user := user.(type) {
		case *ssa.FieldAddr, *ssa.IndexAddr, *ssa.MakeInterface, *ssa.Slice, *ssa.ChangeType, *ssa.Phi:
			r.spread(user.(ssa.Value))
		case *ssa.UnOp:
			r.uses = append(r.uses, user)
			if _, isBasic := user.Type().Underlying().(*types.Basic); !isBasic && !readsField(user) {
				r.spread(user)
			}
		case *ssa.Store:
			if user.Val == v {
				r.stored(user)
			}
		case *ssa.BinOp: // a comparison with nil
		case *ssa.Call:
			if r.uses = append(r.uses, user); builtinName(user.Common()) == "append" {
				r.shared = true
			}
		case *ssa.Return:
			r.uses = append(r.uses, user)
		default:
			r.shared = true
		}
	}
}

// stored follows a row into a variable or a call's variadic arguments.
func (r *row) stored(store *ssa.Store) {
	target := store.Addr
	if elem, ok := target.(*ssa.IndexAddr); ok {
		target = elem.X
	}
	if local, ok := target.(*ssa.Alloc); ok {
		r.spread(local)
	} else {
		r.shared = true
	}
}

func readsField(load *ssa.UnOp) bool {
	_, ok := load.X.(*ssa.FieldAddr)
	return ok
}

func precedes(a, b ssa.Instruction) bool {
	if b == nil {
		return false
	}
	if block := a.Block(); block == b.Block() {
		return slices.Index(block.Instrs, a) < slices.Index(block.Instrs, b)
	}
	return a.Block().Dominates(b.Block())
}

// loadedFirst reports whether the source precedes the change, and is the only
// call before it that could have kept a pointer to the row.
func (r *row) loadedFirst() bool {
	return precedes(r.source, r.change) && !slices.ContainsFunc(r.uses, func(use ssa.Instruction) bool {
		call, ok := use.(*ssa.Call)
		return ok && call != r.source && call != r.change && builtinName(call.Common()) == "" && !isSetterCall(call)
	})
}

func isSetterCall(call *ssa.Call) bool {
	callee := call.Common().StaticCallee()
	return callee != nil && isSetter(callee)
}

// trail marks the instructions that can run after from, before a loop's next
// turn has moved on to another row.
func (r *row) trail(from ssa.Instruction) {
	r.after = map[ssa.Instruction]bool{}
	var walk func(b *ssa.BasicBlock, start int)
	walk = func(b *ssa.BasicBlock, start int) {
		for _, instr := range b.Instrs[start:] {
			if r.after[instr] || instr == r.fresh || instr == r.source {
				return
			}
			r.after[instr] = true
		}
		for _, next := range b.Succs {
			walk(next, 0)
		}
	}
	walk(from.Block(), slices.Index(from.Block().Instrs, from)+1)
}

// mayRead returns a test for uses that can see a change to field, or to any field if it is nil.
func (r *row) mayRead(field *ssa.FieldAddr) func(ssa.Instruction) bool {
	return func(use ssa.Instruction) bool {
		if !r.after[use] {
			return false
		}
		switch use := use.(type) {
		case *ssa.Call:
			return builtinName(use.Common()) != "len" && !isSetterCall(use)
		case *ssa.UnOp:
			if other, ok := use.X.(*ssa.FieldAddr); ok {
				_, isBasic := use.Type().Underlying().(*types.Basic)
				return field == nil || !isBasic || fieldOf(other) == fieldOf(field)
			}
			_, isStruct := use.Type().Underlying().(*types.Struct)
			return isStruct
		}
		return true
	}
}
