package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// This file says what decided a branch.

func (a *answer) branchReason(act *trace.Activation, p pruned) reason {
	fn := act.Func
	block := &fn.Blocks[p.block]
	test := block.Instrs[len(block.Instrs)-1]
	subject := test.Args[1]
	if subject == ir.Blank {
		subject = test.Args[0]
	}
	fact := factAbout(fn, subject, p.tested)
	r := reason{pos: fn.Package.Position(fn.Pos)}
	if block.Line > 0 {
		r.pos.Line = int(block.Line)
		r.text = "the branch that leads on is not taken, because " + fact
		r.notes = append(r.notes, "the test is: "+sourceText(r.pos.File, r.pos.Line))
	} else {
		r.pos = firstPosition(fn, int(block.Edges[p.edge].To), r.pos)
		r.text = "a branch that leads to this line is not taken, because " + fact
	}
	r.notes = append(r.notes, a.provenance(act, subject)...)
	// A guess about a value is put down to the first site of its block, if that has one.
	sites := []int32{ir.None}
	for _, in := range block.Instrs {
		sites = append(sites, in.Site)
	}
	r.notes = appendNew(r.notes, guessesAt(act, sites...)...)
	return r
}

// factAbout says that an operand has a value, or for a comparison, what follows from that.
func factAbout(fn *program.Func, r ir.Reg, v *value.Value) string {
	in, _ := definition(fn, r)
	isReference := v.Kind == value.Handle || v.Kind == value.Pointer || v.Kind == value.Closure || v.Kind == value.Unknown
	if isReference && v.IsNil() == value.False {
		return describe(fn, r) + " is never nil here"
	}
	if in == nil || v.Kind != value.Bool {
		return fmt.Sprintf("%s is always %s here", describe(fn, r), v)
	}
	holds, how := v.Truth() == value.True, "never"
	if holds {
		how = "always"
	}
	switch in.Op {
	case ir.Not:
		return factAbout(fn, in.Args[0], value.BoolOf(!holds))
	case ir.Equal:
		return fmt.Sprintf("%s %s equals %s here", describe(fn, in.Args[0]), how, describe(fn, in.Args[1]))
	case ir.Less:
		return fmt.Sprintf("%s is %s less than %s here", describe(fn, in.Args[0]), how, describe(fn, in.Args[1]))
	}
	return fmt.Sprintf("%s is always %s here", describe(fn, r), v)
}

// firstPosition returns that of the first site from a block on, or else a fallback.
func firstPosition(fn *program.Func, block int, fallback report.Pos) report.Pos {
	sites := nextSites(fn.Func, block, 0)
	if len(sites) == 0 {
		return fallback
	}
	return trace.Place{Func: fn, Site: slices.Min(sites)}.Pos()
}

// definition returns the instruction that computes a register, looking through conversions.
// That is nil for a constant, an input, and a variable that edges assign.
func definition(fn *program.Func, r ir.Reg) (*ir.Instr, ir.Reg) {
	for in := range fn.Instrs {
		if r < 0 || !slices.Contains(in.Dst, r) {
			continue
		}
		if in.Op == ir.Copy || in.Op == ir.Tag {
			return definition(fn, in.Args[0])
		}
		return in, r
	}
	return nil, r
}

// describe names an operand by where it comes from, since the lowered code has no names for variables.
func describe(fn *program.Func, r ir.Reg) string {
	in, r := definition(fn, r)
	if in == nil {
		return describeLeaf(fn, r)
	}
	switch in.Op {
	case ir.Call, ir.CallValue:
		return describeResult(fn, in, r)
	case ir.Field, ir.FieldAddr:
		return "the field " + fn.Package.Slots[in.Aux].Short()
	case ir.Load:
		return describe(fn, in.Args[0])
	case ir.Index, ir.IndexAddr:
		return "a lookup in " + describe(fn, in.Args[0])
	case ir.Len:
		return "the length of " + describe(fn, in.Args[0])
	case ir.List:
		return "a slice literal"
	case ir.Step:
		return "the loop's index"
	case ir.Assert:
		return "a type assertion on " + describe(fn, in.Args[0])
	case ir.Alloc:
		return "a variable"
	}
	return "a value"
}

func describeLeaf(fn *program.Func, r ir.Reg) string {
	k := fn.Const(r)
	switch {
	case k != nil && k.Kind == ir.ConstGlobal:
		return "the variable " + fn.Package.Slots[k.Int].Short()
	case k != nil:
		return value.Constant(fn.Package, k).String()
	case r == ir.Blank || r >= ir.Reg(fn.Inputs):
		return "a variable"
	case r < ir.Reg(fn.Free):
		return "a captured variable"
	case r == 0 && fn.IsMethod():
		return "the receiver"
	}
	receivers := int(fn.Inputs-fn.Free) - len(fn.Symbol.Params)
	return fmt.Sprintf("argument %d", int(r)-int(fn.Free)-receivers+1)
}

func describeResult(fn *program.Func, call *ir.Instr, r ir.Reg) string {
	name := fn.Sites[call.Site].Text
	switch {
	case fn.Type(r).IsError():
		return "the error from " + name
	case len(call.Dst) > 1:
		return fmt.Sprintf("result %d of %s", slices.Index(call.Dst, r)+1, name)
	}
	return "the result of " + name
}

// provenance says how a value came to be known: by the outcomes of the call that returned it, or from a caller.
func (a *answer) provenance(act *trace.Activation, r ir.Reg) (notes []string) {
	in, r := definition(act.Func, r)
	isInput := in == nil && r >= 0 && r < ir.Reg(act.Func.Inputs)
	if isInput && act.Caller != nil {
		return []string{"it is passed at " + a.at(act.Caller.Pos())}
	}
	if in == nil || in.Site == ir.None {
		return nil
	}
	for _, c := range act.Calls {
		if c.Site == in.Site && !c.Async {
			notes = appendNew(notes, a.summary(c.To))
		}
	}
	notes, _ = some(a, notes)
	return append(notes, guessesAt(act, in.Site)...)
}

// summary returns `valid(?, ["a", "b"]) has 1 outcome, (non-nil)`.
func (a *answer) summary(act *trace.Activation) string {
	tuple := func(values []*value.Value) string { return "(" + strings.Join(value.Strings(values), ", ") + ")" }
	d := a.detailsOf(act)
	var outcomes []string
	for _, o := range d.outcomes {
		outcomes = appendNew(outcomes, tuple(o.Results))
	}
	heading := act.Func.Symbol.Short() + tuple(d.inputs) + " has " + report.Count(len(outcomes), "outcome")
	return strings.Join(append([]string{heading}, outcomes...), ", ")
}
