package lower

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/rolint/rolint/internal/guess"
)

// repeatedTests finds conditions that a function tests again, as in
//
//	if cfg.UseTx { tx = begin() }
//	…
//	if cfg.UseTx { tx.Commit() }
//
// The second test then uses the register of the first, so that it agrees.
type repeatedTests struct {
	first  map[*ssa.If]ssa.Value
	reused map[ssa.Value]bool
}

func (f *funcLowerer) findRepeatedTests(order []*ssa.BasicBlock) repeatedTests {
	tests := repeatedTests{map[*ssa.If]ssa.Value{}, map[ssa.Value]bool{}}
	earlier := map[string]*ssa.If{}
	for _, b := range order {
		branch, ok := b.Instrs[len(b.Instrs)-1].(*ssa.If)
		if !ok {
			continue
		}
		key := f.steady(branch.Cond, 0)
		if first := earlier[key]; key != "" && first != nil && first.Block().Dominates(b) {
			if first.Cond != branch.Cond {
				tests.first[branch], tests.reused[first.Cond] = first.Cond, true
			}
		} else {
			earlier[key] = branch
		}
	}
	return tests
}

var (
	steadySettings = guess.New("steady-settings", guess.Hides,
		"A field or variable that a package never assigns does not change while one of the package's functions runs, so two tests of it agree.")
	changingResources = guess.New("changing-resources", guess.Causes,
		"The fields of another package's struct may change between two tests if it has a Commit or Close method, as a transaction or a file does.")
	maxConditionDepth = guess.NewLimit("condition-depth", 8, guess.Causes,
		"Two tests are recognised as the same if their expression is nested at most this deep.")
)

// steady spells an expression whose value does not change while the function
// runs, as far as its package shows. It returns "" for any other.
func (f *funcLowerer) steady(v ssa.Value, depth int) string {
	compose := func(op string, parts ...ssa.Value) string {
		for _, part := range parts {
			key := f.steady(part, depth+1)
			if key == "" {
				return ""
			}
			op += "(" + key + ")"
		}
		return op
	}
	if depth > maxConditionDepth.Value() {
		return ""
	}
	switch v := v.(type) {
	case *ssa.BinOp:
		if isNil(v.X) || isNil(v.Y) { // the interpreter learns more from testing that again
			return ""
		}
		return compose(v.Op.String(), v.X, v.Y)
	case *ssa.Field:
		return compose(fmt.Sprint(".", v.Field), v.X)
	case *ssa.FieldAddr:
		if f.assigned[fieldOf(v).Origin()] {
			return ""
		}
		return compose(fmt.Sprint("&.", v.Field), v.X)
	case *ssa.UnOp:
		if v.Op == token.ARROW || v.Op == token.MUL && !f.steadyTarget(v.X) {
			return ""
		}
		return compose(v.Op.String(), v.X)
	case *ssa.Call:
		if isLength(v) {
			if _, isSlice := v.Call.Args[0].Type().Underlying().(*types.Slice); isSlice {
				return compose("len", v.Call.Args[0])
			}
		}
	}
	if k, ok := v.(*ssa.Const); ok {
		return k.String()
	}
	return fmt.Sprintf("%p", v)
}

// steadyTarget reports whether nothing in view writes what addr points to.
func (f *funcLowerer) steadyTarget(addr ssa.Value) bool {
	if !steadySettings.On() {
		return false
	}
	switch addr := addr.(type) {
	case *ssa.FieldAddr:
		// Another package may change a field of its own, unless that is a plain setting.
		if fieldOf(addr).Pkg() == f.pkg || !changingResources.On() {
			return true
		}
		return !hasMethod(types.NewPointer(deref(addr.X.Type())), "Commit", "Close")
	case *ssa.Global:
		return !f.assigned[addr.Object()]
	case *ssa.Call: // such as flag.Bool
		for _, use := range *addr.Referrers() {
			if _, isLoad := use.(*ssa.UnOp); !isLoad {
				return false
			}
		}
		return true
	case *ssa.UnOp: // the same, kept in a variable
		_, isGlobal := addr.X.(*ssa.Global)
		return isGlobal
	}
	return false
}

// assign notes the fields and variables that expressions name.
func (l *lowerer) assign(targets ...ast.Expr) {
	for _, e := range targets {
		if sel, ok := ast.Unparen(e).(*ast.SelectorExpr); ok {
			e = sel.Sel
		} else if star, ok := ast.Unparen(e).(*ast.StarExpr); ok {
			l.assign(star.X)
		}
		if name, ok := e.(*ast.Ident); ok {
			if v, ok := l.info.Uses[name].(*types.Var); ok {
				l.assigned[v.Origin()] = true
			}
		}
	}
}

// conditionLine returns the line of the condition that ends a block, or 0. go/ssa gives
// a branch no position, and one that tests a plain variable has nothing else to go by.
func (f *funcLowerer) conditionLine(b *ssa.BasicBlock) int32 {
	branch, ok := b.Instrs[len(b.Instrs)-1].(*ssa.If)
	if !ok {
		return 0
	}
	cond := branch.Cond
	if part, ok := cond.(*ssa.Extract); ok {
		cond = part.Tuple
	}
	_, isPhi := cond.(*ssa.Phi) // its position is the variable's declaration
	instr, ok := cond.(ssa.Instruction)
	if !ok || isPhi || instr.Block() != b || !cond.Pos().IsValid() {
		return 0
	}
	return f.pos(cond.Pos()).Line
}
