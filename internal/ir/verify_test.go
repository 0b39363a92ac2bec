package ir

import (
	"strings"
	"testing"
)

// diamond is
//
//	func f(c bool) int { x := 1; if c { x = g() }; return x }
func diamond() *Package {
	one := ConstReg(0)
	return &Package{
		Path:    "example.com/p",
		Files:   []File{{Name: "/src/p.go"}},
		Types:   []Type{{Name: "bool", Kind: Bool}, {Name: "int", Kind: Int}},
		Symbols: []Symbol{{Pkg: "example.com/p", Name: "f"}, {Pkg: "example.com/q/v2", Name: "g"}},
		Consts:  []Const{{Kind: ConstInt, Type: 1, Int: 1}},
		Funcs: []Func{{
			Parent: None, Pos: Pos{Line: 3, Col: 1}, Inputs: 1, Shared: 2, Regs: []TypeID{0, 1, 1},
			Sites: []Site{{Pos: Pos{Line: 6}, Text: "g"}, {Pos: Pos{Line: 8}, Text: "return"}},
			Blocks: []Block{
				{
					Instrs: []Instr{{Op: If, Site: None, Args: []Reg{0, Blank, Blank, Blank}}},
					Edges:  []Edge{{To: 1}, {To: 2, Dst: []Reg{1}, Src: []Reg{one}}},
				},
				{
					Instrs: []Instr{{Op: Call, Aux: 1, Dst: []Reg{2}}},
					Edges:  []Edge{{To: 2, Dst: []Reg{1}, Src: []Reg{2}}},
				},
				{Instrs: []Instr{{Op: Return, Site: 1, Args: []Reg{1}}}},
			},
		}},
	}
}

func TestVerify(t *testing.T) {
	if err := diamond().Verify(); err != nil {
		t.Fatal(err)
	}
	for want, damage := range map[string]func(b []Block){
		"b2: r1 is read, and may not have been assigned": func(b []Block) { b[0].Edges[1] = Edge{To: 2} },
		"b1: r2 is read, and may not have been assigned": func(b []Block) { b[1].Instrs[0].Dst = nil },
		"b2: r2 is read, and may not have been assigned": func(b []Block) { // it does not outlive its block
			b[0].Edges[1].To, b[2].Instrs[0].Args[0] = 1, 2
		},
		"the operand 3 is out of range":   func(b []Block) { b[2].Instrs[0].Args[0] = 3 },
		"the operand -3 is out of range":  func(b []Block) { b[2].Instrs[0].Args[0] = ConstReg(1) },
		"the result -2 is not a register": func(b []Block) { b[1].Instrs[0].Dst[0] = ConstReg(0) },
		"call has no function":            func(b []Block) { b[1].Instrs[0].Aux = 2 },
		"call has no site":                func(b []Block) { b[1].Instrs[0].Site = None },
		"if has too few operands":         func(b []Block) { b[0].Instrs[0].Args = []Reg{0} },
		"a branch needs two edges":        func(b []Block) { b[0].Edges = b[0].Edges[:1] },
		"an edge leads to no block":       func(b []Block) { b[1].Edges[0].To = 3 },
		"b1: no path leads here":          func(b []Block) { b[0].Edges[0] = b[0].Edges[1] },
		"1 calls are deferred, and not 0": func(b []Block) { b[1].Instrs[0].Mode = Defer },
		"op200 has no name":               func(b []Block) { b[1].Instrs[0].Op = 200 },
	} {
		p := diamond()
		damage(p.Funcs[0].Blocks)
		if err := p.Verify(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFormat(t *testing.T) {
	const want = `func example.com/p.f p.go:3
r0 = input bool
b0:
if r0
then b1
else b2 with r1 = 1
b1:
r2 = call q.g() int line 6
goto b2 with r1 = r2
b2:
return r1 line 8`
	p := diamond()
	var lines []string
	for line := range strings.Lines(p.Format(&p.Funcs[0])) {
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	if got := strings.Join(lines, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
