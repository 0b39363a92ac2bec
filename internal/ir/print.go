package ir

import (
	"fmt"
	"go/token"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var opNames = [...]string{
	Opaque: "opaque", Alloc: "alloc", FieldAddr: "fieldaddr", Field: "field", IndexAddr: "indexaddr", Index: "index",
	Load: "load", Store: "store", Put: "put", List: "list", SliceOf: "sliceof", Append: "append", Len: "len",
	Tag: "tag", Copy: "copy", Assert: "assert", Closure: "closure", Equal: "equal", Less: "less", Not: "not",
	Concat: "concat", Arith: "arith", Step: "step", Replica: "replica", Call: "call", CallValue: "callvalue",
	RunDefers: "rundefers", MakeChan: "makechan", Send: "send", Recv: "recv", Select: "select", Change: "change",
	If: "if", Return: "return", Unknown: "unknown",
}

func (op Op) String() string {
	if int(op) < len(opNames) && opNames[op] != "" {
		return opNames[op]
	}
	return "op" + strconv.Itoa(int(op))
}

// Format spells one of the package's functions for a person. A register is r3, a
// block b2 and a blank operand _. The column on the right has each result's type and each site's line.
func (p *Package) Format(fn *Func) string {
	pr := &printer{Package: p, fn: fn}
	pr.header()
	for i := range fn.Blocks {
		pr.block(i)
	}
	return pr.out.String()
}

type printer struct {
	*Package
	fn  *Func
	out strings.Builder
}

// line writes some code, and a remark on it in a column to the right.
func (p *printer) line(code string, remark ...string) {
	p.out.WriteString(strings.TrimRight(fmt.Sprintf("%-64s %s", code, strings.Join(remark, " ")), " "))
	p.out.WriteByte('\n')
}

func (p *printer) header() {
	title := "func " + p.Symbols[p.fn.Symbol].FullName()
	if p.fn.Pos.Line > 0 {
		p.line(title, fmt.Sprintf("%s:%d", filepath.Base(p.Files[p.fn.Pos.File].Name), p.fn.Pos.Line))
	} else {
		p.line(title)
	}
	for r := range Reg(p.fn.Inputs) {
		role := "input"
		if r < Reg(p.fn.Free) {
			role = "captured"
		}
		p.line("    "+p.operand(r)+" = "+role, p.typeName(p.fn.Regs[r]))
	}
}

func (p *printer) block(i int) {
	b := &p.fn.Blocks[i]
	title := fmt.Sprintf("b%d:", i)
	if b.InLoop {
		title += " in a loop"
	}
	if len(b.Counters) > 0 {
		title += " counted by " + p.operands(b.Counters)
	}
	p.line(title)
	for j := range b.Instrs {
		p.line("    "+p.instr(&b.Instrs[j]), p.remark(&b.Instrs[j])...)
	}
	for j, e := range b.Edges {
		verb := "goto"
		if len(b.Edges) == 2 {
			verb = [...]string{"then", "else"}[j]
		}
		code := fmt.Sprintf("    %s b%d", verb, e.To)
		if len(e.Dst) > 0 {
			code += " with " + p.operands(e.Dst) + " = " + p.operands(e.Src)
		}
		if j == 0 && b.Line > 0 {
			p.line(code, fmt.Sprintf("line %d", b.Line))
		} else {
			p.line(code)
		}
	}
}

func (p *printer) instr(in *Instr) string {
	code := [...]string{Now: "", Go: "go ", Defer: "defer ", Poll: "polling "}[in.Mode] + in.Op.String()
	if len(in.Dst) > 0 {
		code = p.operands(in.Dst) + " = " + code
	}
	return strings.TrimRight(code+" "+p.arguments(in), " ")
}

// arguments spells what follows the name of the operation, with Aux as the operation reads it.
func (p *printer) arguments(in *Instr) string {
	args := p.operands(in.Args)
	switch in.Op {
	case FieldAddr, Field:
		return args + "." + strings.TrimPrefix(path.Ext(p.Slots[in.Aux].Name), ".")
	case Tag, Assert:
		return args + " as " + p.typeName(TypeID(in.Aux))
	case Closure:
		return p.symbolName(SymbolID(in.Aux)) + "[" + args + "]"
	case Call:
		return p.symbolName(SymbolID(in.Aux)) + "(" + args + ")"
	case CallValue:
		return p.operand(in.Args[0]) + "(" + p.operands(in.Args[1:]) + ")"
	case SliceOf:
		return args + [...]string{Whole: "[:]", Prefix: "[:n]", Middle: "[m:n]"}[in.Aux]
	case Arith:
		return token.Token(in.Aux).String() + " " + args
	case Change:
		return fmt.Sprintf("what line %d loaded", p.fn.Sites[in.Aux].Pos.Line)
	case If:
		return p.condition(in)
	}
	return args
}

func (p *printer) condition(in *Instr) string {
	text := p.operand(in.Args[0])
	if Test(in.Aux) == NoTest || in.Args[1] == in.Args[0] && in.Args[3] == Blank {
		return text
	}
	relation := " == "
	if Test(in.Aux) == IsUnequal {
		relation = " != "
	}
	text += ", which says " + p.operand(in.Args[1]) + relation + p.operand(in.Args[2])
	if in.Args[3] != Blank {
		text += " at " + p.operand(in.Args[3])
	}
	return text
}

func (p *printer) remark(in *Instr) (words []string) {
	var types []string
	for _, r := range in.Dst {
		if r >= 0 {
			types = append(types, p.typeName(p.fn.Regs[r]))
		}
	}
	if len(types) > 0 {
		words = append(words, strings.Join(types, ", "))
	}
	if in.Site != None {
		words = append(words, fmt.Sprintf("line %d", p.fn.Sites[in.Site].Pos.Line))
	}
	return words
}

func (p *printer) operands(regs []Reg) string {
	list := make([]string, len(regs))
	for i, r := range regs {
		list[i] = p.operand(r)
	}
	return strings.Join(list, ", ")
}

func (p *printer) operand(r Reg) string {
	if r == Blank {
		return "_"
	}
	if r >= 0 {
		return "r" + strconv.Itoa(int(r))
	}
	switch c := p.Consts[r.Const()]; c.Kind {
	case ConstZero:
		return "zero"
	case ConstBool:
		return strconv.FormatBool(c.Int != 0)
	case ConstInt:
		return strconv.FormatInt(c.Int, 10)
	case ConstString:
		return fmt.Sprintf("%.60q", c.Text)
	case ConstFunc:
		return p.symbolName(SymbolID(c.Int))
	case ConstGlobal:
		return "&" + withoutFolders(p.Slots[c.Int].Name)
	}
	return "?"
}

func (p *printer) typeName(id TypeID) string { return withoutFolders(p.Types[id].Name) }

func (p *printer) symbolName(id SymbolID) string { return withoutFolders(p.Symbols[id].FullName()) }

var (
	majorVersion = regexp.MustCompile(`/v[0-9]+\.`)
	folders      = regexp.MustCompile(`[^*()\[\]{},; ]*/`)
)

// withoutFolders shortens each import path in a name to its last element, a major version aside.
func withoutFolders(name string) string {
	name = majorVersion.ReplaceAllString(name, ".")
	return folders.ReplaceAllString(name, "")
}
