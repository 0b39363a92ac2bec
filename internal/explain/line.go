package explain

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/textfile"
	"github.com/rolint/rolint/internal/trace"
)

// This file goes from what the user typed to instructions.

var lineSyntax = regexp.MustCompile(`^(.+?):([0-9]+)(:[0-9]+)?:?$`)

// ParseLine splits FILE:LINE. A column may follow, as in a finding, and is ignored.
func ParseLine(s string) (file string, line int, err error) {
	m := lineSyntax.FindStringSubmatch(s)
	if m == nil {
		return "", 0, errors.New("want FILE:LINE, such as orders/service.go:42")
	}
	line, err = strconv.Atoi(m[2])
	if err != nil || line == 0 {
		return "", 0, fmt.Errorf("%s is not a line number", m[2])
	}
	if filepath.Ext(m[1]) != ".go" {
		return "", 0, errors.New("the file is not Go source")
	}
	return m[1], line, nil
}

// maxSourceMB bounds a file that is read. The largest generated ones have a few tens.
const maxSourceMB = 256

// A span is a range of lines, both ends included.
type span struct{ from, to int }

func (s span) has(line int) bool { return s.from <= line && line <= s.to }

// A sourceLine is the line that was asked about, with what the syntax says of its surroundings.
type sourceLine struct {
	file   string
	number int
	// around has the statements that it is in, innermost first, out to the body of its function.
	around []statement
	// aside has the insides of the blocks that it is not in.
	aside []span
}

type statement struct {
	span
	simple bool // it has no block of its own
}

func readLine(file string, number int) (*sourceLine, error) {
	text, err := textfile.Read(file, maxSourceMB)
	if err != nil {
		return nil, err
	}
	last := strings.Count(strings.TrimSuffix(text, "\n"), "\n") + 1
	if number > last {
		return nil, fmt.Errorf("the file ends at line %d", last)
	}
	l := &sourceLine{file: file, number: number}
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, file, text, parser.SkipObjectResolution)
	if err != nil {
		return l, nil // the loader reports that, in the usual way
	}
	l.survey(fset, syntax)
	if len(l.around) == 0 {
		return nil, errors.New("the line is not in a function")
	}
	return l, nil
}

func (l *sourceLine) survey(fset *token.FileSet, syntax *ast.File) {
	for n := range ast.Preorder(syntax) {
		lines := span{fset.PositionFor(n.Pos(), false).Line, fset.PositionFor(n.End(), false).Line}
		switch n.(type) {
		case *ast.FuncDecl, *ast.FuncLit:
			if lines.has(l.number) {
				l.around = []statement{{span: lines}}
			}
		case *ast.BlockStmt, *ast.CaseClause, *ast.CommClause:
			if lines.has(l.number) {
				l.around = append(l.around, statement{span: lines})
			} else {
				l.aside = append(l.aside, span{lines.from + 1, lines.to})
			}
		case *ast.ExprStmt, *ast.AssignStmt, *ast.DeclStmt, *ast.ReturnStmt, *ast.GoStmt, *ast.DeferStmt, *ast.SendStmt:
			if lines.has(l.number) {
				l.around = append(l.around, statement{lines, true})
			}
		}
	}
	slices.Reverse(l.around)
}

// places returns the instructions on the line, in the order in which they run. Only calls,
// channel operations and returns have a position, so for a line with none it returns those of a neighbour.
func (l *sourceLine) places(prog *program.Program) ([]trace.Place, error) {
	byLine, found := l.placesInFile(prog)
	if !found && strings.HasSuffix(l.file, "_test.go") {
		return nil, errors.New("the file is not analysed: test files need -tests")
	}
	if !found {
		return nil, errors.New("the file is not analysed: it is in another module, or build constraints leave it out (see -tags)")
	}
	places := byLine[l.number]
	if len(places) == 0 {
		places = byLine[l.neighbour(byLine)]
	}
	if len(places) == 0 {
		return nil, errors.New("no call or return that can run is near the line")
	}
	// In "return f()" the question is about f. The return itself comes after the deferred calls.
	calls := slices.DeleteFunc(slices.Clone(places), func(p trace.Place) bool { return locate(p).instr.Op == ir.Return })
	if len(calls) > 0 {
		return calls, nil
	}
	return places, nil
}

func (l *sourceLine) placesInFile(prog *program.Program) (byLine map[int][]trace.Place, found bool) {
	byLine = map[int][]trace.Place{}
	for _, pkg := range prog.Packages {
		file := slices.IndexFunc(pkg.Files, func(f ir.File) bool { return sameFile(f.Name, l.file) })
		if file < 0 {
			continue
		}
		found, l.file = true, pkg.Files[file].Name
		for _, fn := range prog.Funcs {
			if fn.Package != pkg {
				continue
			}
			for in := range fn.Instrs {
				if in.Site != ir.None && in.Op != ir.Change && int(fn.Sites[in.Site].Pos.File) == file {
					line := int(fn.Sites[in.Site].Pos.Line)
					byLine[line] = append(byLine[line], trace.Place{Func: fn, Site: in.Site})
				}
			}
		}
	}
	return byLine, found
}

// sameFile allows for links among the folders.
func sameFile(a, b string) bool {
	if a == b || !strings.EqualFold(filepath.Base(a), filepath.Base(b)) {
		return a == b
	}
	first, err1 := os.Stat(a)
	second, err2 := os.Stat(b)
	return err1 == nil && err2 == nil && os.SameFile(first, second)
}

// neighbour returns the line with an instruction that best stands for l, or 0. That is the
// call whose arguments l is among, or else the next line of the same block, or else the one before.
func (l *sourceLine) neighbour(byLine map[int][]trace.Place) int {
	search := func(within span, step int) int {
		for line := l.number + step; within.has(line); line += step {
			isAside := func(s span) bool { return s.has(line) }
			if len(byLine[line]) > 0 && !slices.ContainsFunc(l.aside, isAside) {
				return line
			}
		}
		return 0
	}
	for _, s := range l.around {
		before, after := search(s.span, -1), search(s.span, +1)
		if before != 0 && (s.simple || after == 0) {
			return before
		}
		if after != 0 {
			return after
		}
	}
	return 0
}

// A location is an instruction's position in its function's blocks.
type location struct {
	block, index int
	instr        *ir.Instr
}

// locate finds the instruction at a place, which must have one.
func locate(p trace.Place) location {
	for b := range p.Func.Blocks {
		instrs := p.Func.Blocks[b].Instrs
		i := slices.IndexFunc(instrs, func(in ir.Instr) bool { return in.Site == p.Site })
		if i >= 0 {
			return location{b, i, &instrs[i]}
		}
	}
	panic("explain: no instruction has the site")
}

// sourceText returns a line of a file without its indentation, or "" if it cannot be read.
func sourceText(file string, number int) string {
	text, _ := textfile.Read(file, maxSourceMB)
	for line := range strings.Lines(text) {
		number--
		if number == 0 {
			return strings.TrimSpace(line)
		}
	}
	return ""
}
