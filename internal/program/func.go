package program

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
)

// A Func is a function of the program.
type Func struct {
	*ir.Func
	ID      int32
	Package *Package
	Symbol  *Symbol
	Parent  *Func // the function around a literal

	size int
}

// Type returns an operand's static type, or nil for ir.Blank.
func (f *Func) Type(r ir.Reg) *Type {
	switch {
	case r >= 0:
		return f.Package.Types[f.Regs[r]]
	case r == ir.Blank:
		return nil
	}
	return f.Package.Types[f.Package.Consts[r.Const()].Type]
}

// Const returns the constant that an operand is, or nil.
func (f *Func) Const(r ir.Reg) *ir.Const {
	if r >= ir.Blank {
		return nil
	}
	return &f.Package.Consts[r.Const()]
}

// Instrs yields every instruction.
func (f *Func) Instrs(yield func(*ir.Instr) bool) {
	for _, b := range f.Blocks {
		for i := range b.Instrs {
			if !yield(&b.Instrs[i]) {
				return
			}
		}
	}
}

// Size returns the number of instructions.
func (f *Func) Size() int {
	if f.size == 0 {
		for _, b := range f.Blocks {
			f.size += len(b.Instrs)
		}
	}
	return f.size
}

// Decl returns the declared function that f is, or is a literal in.
func (f *Func) Decl() *Func {
	for f.Parent != nil {
		f = f.Parent
	}
	return f
}

// IsMethod reports whether the first input is a receiver.
func (f *Func) IsMethod() bool { return f.Parent == nil && f.Symbol.Recv != "" }

// Name spells the function for a message.
func (f *Func) Name() string {
	if f.Parent != nil && f.Decl() == f.Package.Init {
		return "a function literal"
	}
	if f.Parent != nil {
		return "a function literal in " + f.Decl().Symbol.Short()
	}
	return f.Symbol.Short()
}

// DeclName returns a name for Decl that does not change when code moves.
func (f *Func) DeclName() string {
	sym := f.Decl().Symbol
	if name, _, _ := strings.Cut(sym.Name, "#"); name == "init" && sym.Recv == "" {
		return sym.Pkg
	}
	return sym.FullName()
}

// Within reports whether f is outer or a literal inside it.
func (f *Func) Within(outer *Func) bool {
	for f != nil && f != outer {
		f = f.Parent
	}
	return f != nil
}

// Wraps reports whether f is a literal in a function that returns a function or an
// interface of a type that it takes, as the handler that a middleware makes is.
func (f *Func) Wraps() bool {
	return f.Parent != nil && slices.ContainsFunc(f.Parent.Symbol.Params, func(t *Type) bool {
		return (t.Kind == ir.Function || t.Kind == ir.Interface && !t.IsError() && !t.IsContext()) && slices.Contains(f.Parent.Symbol.Results, t)
	})
}

// Generated reports whether a tool wrote the function.
func (f *Func) Generated() bool {
	return f.Pos.Line > 0 && f.Package.Files[f.Pos.File].Generated
}

// search follows every path from a block to its first instruction that stop
// accepts, and reports whether any of those is wanted.
func (f *Func) search(block int32, stop, wanted func(ir.Instr) bool) bool {
	seen := make([]bool, len(f.Blocks))
	var reaches func(ir.Edge) bool
	reaches = func(e ir.Edge) bool {
		if seen[e.To] {
			return false
		}
		seen[e.To] = true
		b := &f.Blocks[e.To]
		if i := slices.IndexFunc(b.Instrs, stop); i >= 0 {
			return wanted(b.Instrs[i])
		}
		return slices.ContainsFunc(b.Edges, reaches)
	}
	return reaches(ir.Edge{To: block})
}

// Bypasses reports whether some path reaches the site to without passing the site via.
func (f *Func) Bypasses(via, to int32) bool {
	either := func(in ir.Instr) bool {
		return (in.Op == ir.Call || in.Op == ir.CallValue || in.Op == ir.Return) && (in.Site == via || in.Site == to)
	}
	return f.search(0, either, func(in ir.Instr) bool { return in.Site == to })
}

// StopsAfter reports whether f is a literal that returns false on every path from a site.
// That is how the body of a loop over an iterator breaks or returns.
func (f *Func) StopsAfter(site int32) bool {
	if f.Parent == nil || len(f.Symbol.Results) != 1 || f.Symbol.Results[0].Kind != ir.Bool {
		return false
	}
	start := slices.IndexFunc(f.Blocks, func(b ir.Block) bool {
		return slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool { return in.Site == site })
	})
	isReturn := func(in ir.Instr) bool { return in.Op == ir.Return }
	goesOn := func(ret ir.Instr) bool {
		k := f.Const(ret.Args[0])
		return k == nil || k.Int != 0
	}
	return start >= 0 && !f.search(int32(start), isReturn, goesOn)
}

// Starts reports whether the function has a go statement.
func (f *Func) Starts() bool {
	for in := range f.Instrs {
		if in.Mode == ir.Go {
			return true
		}
	}
	return false
}

// Deferred reports whether the call at a site is deferred.
func (f *Func) Deferred(site int32) bool {
	for in := range f.Instrs {
		if in.Site == site && in.Mode == ir.Defer {
			return true
		}
	}
	return false
}
