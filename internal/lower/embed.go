package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rolint/rolint/internal/ir"
)

// embeds records the variables that //go:embed fills.
func (l *lowerer) embeds(files []*ast.File) {
	if !slices.Contains(l.out.Imports, "embed") {
		return
	}
	for _, file := range files {
		// Blank lines and other comments may stand between a directive and its variable.
		after := file.Name.End()
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.VAR {
				for _, spec := range decl.Specs {
					name := spec.(*ast.ValueSpec).Names[0]
					l.embed(name, embedPatterns(file, after, name.Pos()))
					after = spec.End()
				}
			}
			after = decl.End()
		}
	}
}

func (l *lowerer) embed(name *ast.Ident, patterns []string) {
	v := l.info.Defs[name]
	if len(patterns) == 0 || v == nil || name.Name == "_" {
		return
	}
	slot := l.global(v)
	_, isFS := v.Type().Underlying().(*types.Struct)
	l.out.Embeds = append(l.out.Embeds, ir.Embed{
		Slot: slot, File: l.pos(name.Pos()).File, FS: isFS, Patterns: patterns,
		Addr: l.constant(ir.Const{Kind: ir.ConstGlobal, Type: l.typ(types.NewPointer(v.Type())), Int: int64(slot)}),
	})
}

// embedPatterns returns those of the directives between two positions.
func embedPatterns(file *ast.File, from, to token.Pos) []string {
	var patterns []string
	for _, group := range file.Comments {
		if group.Pos() < from || group.Pos() > to {
			continue
		}
		for _, comment := range group.List {
			args, ok := strings.CutPrefix(comment.Text, "//go:embed")
			if ok && strings.IndexFunc(args, unicode.IsSpace) == 0 {
				patterns = append(patterns, splitPatterns(args)...)
			}
		}
	}
	return patterns
}

// splitPatterns cuts a directive's arguments, each of which is a bare word or a Go string.
func splitPatterns(args string) []string {
	var patterns []string
	for args = strings.TrimSpace(args); args != ""; args = strings.TrimSpace(args) {
		written := strings.Fields(args)[0]
		pattern := written
		if quoted, err := strconv.QuotedPrefix(args); err == nil {
			written = quoted
			pattern, _ = strconv.Unquote(quoted)
		}
		patterns, args = append(patterns, pattern), args[len(written):]
	}
	return patterns
}

// WithEmbedded returns a copy of pkg whose Embeds have the files that read
// gives, and whose initialiser begins by assigning their variables.
func WithEmbedded(pkg *ir.Package, read func(*ir.Package, *ir.Embed) []ir.EmbeddedFile) *ir.Package {
	filled := *pkg
	filled.Embeds, filled.Consts = slices.Clone(pkg.Embeds), slices.Clip(pkg.Consts)
	var stores []ir.Instr
	for i := range filled.Embeds {
		e := &filled.Embeds[i]
		e.Files = read(pkg, e)
		if len(e.Files) == 0 {
			continue
		}
		slot, text := pkg.Slots[e.Slot], e.Files[0].Text
		if e.FS {
			text = ir.FSMark + slot.Name
		}
		value := ir.ConstReg(len(filled.Consts))
		filled.Consts = append(filled.Consts, ir.Const{Kind: ir.ConstString, Type: slot.Type, Text: text})
		stores = append(stores, ir.Instr{Op: ir.Store, Site: ir.None, Args: []ir.Reg{e.Addr, value}})
	}
	if len(stores) > 0 {
		filled.Funcs = slices.Clone(pkg.Funcs)
		initialiser := &filled.Funcs[0] // Package lowers it first
		initialiser.Blocks = slices.Clone(initialiser.Blocks)
		initialiser.Blocks[0].Instrs = slices.Concat(stores, initialiser.Blocks[0].Instrs)
	}
	return &filled
}
