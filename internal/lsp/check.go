package lsp

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/rolint/rolint/internal/report"
)

// check runs "gopls check" and then prints rolint's findings in the same files.
// As with gopls, findings do not change the exit status; failure to look does.
func check(g gopls, args []string, line commandLine) int {
	if status := g.run(args); status != 0 {
		return status
	}
	cwd, err := os.Getwd()
	if err != nil {
		return fail(err)
	}
	status := 0
	jobs := make(map[string]job)
	for _, name := range line.operands {
		file := name
		if !filepath.IsAbs(file) {
			file = filepath.Join(cwd, file)
		}
		file = realFile(filepath.Clean(file))
		if !isSource(file) {
			warn(name + " is left to gopls: rolint reads Go files other than tests")
			continue
		}
		p, ok := findProject(filepath.Dir(file), os.Getenv("GOWORK"))
		if !ok {
			status = fail(fmt.Errorf("%s was not analysed: it is in no module of your own", name))
			continue
		}
		if innermost(p.Modules, realDir(cwd)) != "" {
			p.Folders = []string{realDir(cwd)}
		}
		jobs[p.key()] = job{Project: p, Files: append(jobs[p.key()].Files, file)}
	}
	for _, key := range slices.Sorted(maps.Keys(jobs)) {
		if err := checkFiles(jobs[key], cutoff(line.flags["severity"]), report.View{Dir: realDir(cwd)}); err != nil {
			status = fail(err)
		}
	}
	return status
}

// cutoff returns the lowest severity that a value of gopls' -severity flag lets through.
func cutoff(flag string) report.Severity {
	switch flag {
	case "error":
		return report.SeverityError
	case "warning":
		return report.SeverityWarning
	}
	return report.SeverityNote
}

func checkFiles(j job, lowest report.Severity, view report.View) error {
	ctx := context.Background()
	analyze, release := startWorker(ctx, build{}.environ(j.Project))
	defer release()
	out := analyze(ctx, j)
	if out.Problem.Kind != noProblem {
		return fmt.Errorf("%s was not analysed: %s", j.Project.Dir, out.Problem.Text)
	}
	findings := slices.DeleteFunc(out.Findings, func(f report.Finding) bool { return f.Severity < lowest || !slices.Contains(j.Files, f.Pos.File) })
	if err := view.Text(os.Stdout, &report.Result{Findings: findings}); err != nil {
		return err
	}
	for _, note := range slices.Concat(out.Warnings, out.Faults) {
		warn(view.Note(note))
	}
	if len(out.Faults) > 0 {
		return errors.New("some of the code could not be analysed")
	}
	return nil
}
