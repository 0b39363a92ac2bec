package oracle

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/integration/oracle/internal/probe"
	"github.com/rolint/rolint/integration/oracle/internal/source"
)

const probePath = "github.com/rolint/rolint/integration/oracle/internal/probe"

// standIns are the packages that the probe has its own version of.
var standIns = []string{"database/sql", "log", "net/http", "net/smtp", "os/exec", "time"}

// run runs each program on all its inputs. They are compiled as one package, and linked once.
func run(t testing.TB, programs []*source.File) (results []probe.Result) {
	t.Helper()
	box := tools(t)
	files := map[string]string{}
	var entries []string
	for i, file := range programs {
		suffix := fmt.Sprint("_", i)
		files[fmt.Sprint(i, probe.FileSuffix)] = instrument(file, suffix)
		entries = append(entries, "program"+suffix+"(),\n")
	}
	files["main.go"] = fmt.Sprintf("package main\nimport (%q; \"runtime\")\nfunc main() {\nruntime.GOMAXPROCS(1)\nprobe.Main(\n%s)\n}\n", probePath, strings.Join(entries, ""))

	inTempDir(t, files, func(dir string) {
		compile := []string{filepath.Join(box.toolDir, "compile"), "-p", "main", "-N", "-l", "-dwarf=false", "-importcfg", box.importcfg, "-o", "main.a"}
		_, _, err := execute(dir, append(compile, slices.Sorted(maps.Keys(files))...)...)
		must(t, err)
		_, _, err = execute(dir, filepath.Join(box.toolDir, "link"), "-s", "-w", "-importcfg", box.importcfg, "-o", "main.exe", "main.a")
		must(t, err)
		out, _, err := execute(dir, filepath.Join(dir, "main.exe"))
		must(t, err)
		must(t, json.Unmarshal(out, &results))
	})
	return results
}

// instrument returns the text that is run in place of a program. Its lines are
// the same. It imports the stand-ins, has a suffix on each name in its package's
// scope, and tells the probe of its calls, returns and loops.
func instrument(file *source.File, suffix string) string {
	edits := []source.Edit{source.Replace(file.AST.Name, fmt.Sprintf("main; import %q", probePath))}
	imported := map[string]bool{}
	for _, spec := range file.AST.Imports {
		pkg := strings.Trim(spec.Path.Value, `"`)
		imported[path.Base(pkg)] = true
		if slices.Contains(standIns, pkg) {
			edits = append(edits, source.Replace(spec.Path, fmt.Sprintf("%q", probePath+"/"+path.Base(pkg))))
		}
	}
	declared := map[string]bool{}
	entry := "New" + suffix
	for _, decl := range file.AST.Decls {
		for _, name := range source.Names(decl) {
			declared[name] = true
		}
		if source.IsOperation(decl) {
			entry += fmt.Sprintf(", (*Service%s).%s", suffix, decl.(*ast.FuncDecl).Name.Name)
		}
	}

	var returns []source.Edit // after the suffixes, where both go at one place
	ast.Inspect(file.AST, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			pkg, ok := n.X.(*ast.Ident)
			return !ok || !imported[pkg.Name]
		case *ast.Ident:
			if declared[n.Name] {
				edits = append(edits, source.Insert(n.End(), suffix))
			}
		case *ast.ForStmt:
			edits = append(edits, source.Insert(n.Body.Lbrace+1, "probe.Step();"))
		case *ast.FuncDecl:
			returns = append(returns, watchReturns(file, n.Type, n.Body)...)
		case *ast.FuncLit:
			returns = append(returns, watchReturns(file, n.Type, n.Body)...)
		}
		return true
	})
	return file.Apply(append(edits, returns...)) + fmt.Sprintf("\nfunc program%s() probe.Program { return probe.NewProgram(%s) }\n", suffix, entry)
}

// watchReturns instruments a function, if its last result is an error.
func watchReturns(file *source.File, signature *ast.FuncType, body *ast.BlockStmt) []source.Edit {
	results := signature.Results
	if results == nil || file.TextOf(results.List[len(results.List)-1].Type) != "error" {
		return nil
	}
	runner := strings.Contains(file.TextOf(signature.Params), "func(")
	edits := []source.Edit{source.Insert(body.Lbrace+1, fmt.Sprintf("probe.Enter(%v); defer probe.Leave();", runner))}
	ast.Inspect(body, func(n ast.Node) bool {
		if ret, ok := n.(*ast.ReturnStmt); ok && len(ret.Results) == results.NumFields() {
			err := ret.Results[len(ret.Results)-1]
			edits = append(edits, source.Insert(err.Pos(), fmt.Sprintf("probe.Return(%d, ", file.Line(ret.Pos()))), source.Insert(err.End(), ")"))
		}
		_, isLiteral := n.(*ast.FuncLit)
		return !isLiteral
	})
	return edits
}
