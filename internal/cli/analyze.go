package cli

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/report"
)

// analyze loads the code, with overlay in place of the files it names, runs the engine, and applies the baseline.
func (l *linter) analyze(ctx context.Context, overlay map[string][]byte) (*outcome, error) {
	defer l.progress.clear()
	program, err := l.load(ctx, overlay)
	if err != nil {
		return nil, err
	}
	l.progress.show("analysing")
	opts := l.engineOptions(program)
	settings := fmt.Sprint(l.config.Digest(), opts.Map, opts.Incomplete)
	result, err := driver.Remember(l.loader, program, settings, func() (*report.Result, bool, error) {
		result, err := engine.Analyze(ctx, program.Packages, opts)
		return result, err == nil && len(result.Faults) == 0, err
	})
	if err != nil {
		return nil, err
	}
	out := &outcome{program, *result, result.Findings, l.accepted.Match(result.Findings, overlay)}
	out.Findings = out.match.Fresh
	for _, text := range slices.Concat(program.Warnings, l.passedOver(program)) {
		out.Warnings = append(out.Warnings, report.Note{Text: text})
	}
	for _, pkg := range program.Broken {
		out.LeftOut = append(out.LeftOut, report.Note{Text: pkg.Path + " does not load, and was left out"})
	}
	return out, nil
}

func (l *linter) load(ctx context.Context, overlay map[string][]byte) (*driver.Program, error) {
	l.progress.show("listing packages")
	return l.loader.Load(ctx, driver.Request{
		Dir: l.view.Dir, Patterns: l.patterns, Tags: l.tags, Tests: l.tests, Config: l.config,
		// An overlay holds fixes, which must not break a package.
		Overlay: overlay, KeepGoing: l.keepGoing && overlay == nil,
		Progress: l.progress.loaded,
	})
}

func (l *linter) engineOptions(program *driver.Program) engine.Options {
	return engine.Options{
		Config:     l.config,
		Requested:  func(pkg string) bool { return program.Requested[pkg] },
		Map:        l.format == html,
		Incomplete: len(program.Broken) > 0,
	}
}

// passedOver warns of the modules that a user may think the patterns cover.
func (l *linter) passedOver(program *driver.Program) (warnings []string) {
	for _, dir := range program.NestedModules {
		if !l.config.Excluded(filepath.Join(dir, "go.mod")) {
			warnings = append(warnings, fmt.Sprintf("the module in %s was not checked; check it with -C %[1]s, or exclude it in the settings", l.view.Path(dir)))
		}
	}
	return warnings
}
