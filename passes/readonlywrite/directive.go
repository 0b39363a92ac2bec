package readonlywrite

import (
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
)

var _ = check.Register(check.Rule{ID: "readonlywrite/directive", Run: directive, Last: true})

// directive reports the faults that the lowering found in comments, and the ignores that silence nothing.
func directive(p *check.Pass) {
	for _, pkg := range p.Program.Packages {
		for _, fault := range pkg.Faults {
			problem := faultProblem(pkg, fault)
			problem.Passes = []report.Pos{problem.Pos}
			p.Add(problem)
		}
		for i := range pkg.Ignores {
			ig := &pkg.Ignores[i]
			if !p.Unused(ig) {
				continue
			}
			text := "//nolint:rolint"
			if ig.Style == ir.LintIgnore {
				text = strings.TrimSpace("//lint:ignore " + strings.Join(ig.Names, ","))
			}
			// It passes no position, or the ignore could silence its own finding.
			problem := faultProblem(pkg, ir.Fault{Pos: ig.Pos, End: ig.End, Decl: ig.Decl, Text: text, Message: text + " matches no finding; remove it"})
			problem.Cause.Severity = report.SeverityNote
			p.Add(problem)
		}
	}
}

func faultProblem(pkg *program.Package, fault ir.Fault) check.Problem {
	problem := check.Problem{
		Package: pkg, Func: fault.Decl, Pos: pkg.Position(fault.Pos), End: pkg.Position(fault.End),
		Cause: report.Cause{Message: fault.Message, Key: fault.Text, Text: fault.Message},
	}
	if fault.Fix != nil {
		problem.Fix = &report.Fix{Title: "Correct the directive"}
		for _, e := range fault.Fix {
			problem.Fix.Edits = append(problem.Fix.Edits, pkg.Edit(e))
		}
	}
	return problem
}
