package cli

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/rolint/rolint/internal/baseline"
	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

// A linter analyses the packages of one command line, again after each round of fixes.
type linter struct {
	*command
	config *config.Config
	loader *driver.Loader
	// accepted was read from acceptedFile. It is nil if there is no baseline.
	accepted     *baseline.Baseline
	acceptedFile string
}

// An outcome is the result of one analysis.
type outcome struct {
	program *driver.Program
	// Result holds the findings that the baseline does not accept.
	report.Result
	// all holds those that it does, too.
	all []report.Finding
}

func (c *command) lint(ctx context.Context) (int, error) {
	cfg, err := c.loadConfig()
	if err != nil {
		return failed, err
	}
	l := &linter{command: c, config: cfg, loader: driver.NewLoader()}
	if err := l.loadBaseline(); err != nil {
		return failed, err
	}
	out, err := l.analyze(ctx, nil)
	if err != nil {
		return failed, err
	}
	switch {
	case c.writeBaseline != "":
		return l.record(out)
	case c.diff:
		err = l.printFixes(ctx, out)
	case c.fix:
		out, err = l.applyFixes(ctx, out)
	}
	if err == nil && !c.diff {
		err = report.Formats[c.format](c.formatView(), c.stdout, &out.Result)
	}
	if err != nil {
		return failed, err
	}
	l.notes(out)
	l.nameStale(out)
	l.summarize(out)
	return out.status(cfg.FailOn), nil
}

func (o *outcome) status(failOn report.Threshold) int {
	switch {
	case len(o.Faults) > 0:
		return failed
	case slices.ContainsFunc(o.Findings, failOn.Fails):
		return findings
	}
	return clean
}

func (c *command) loadConfig() (cfg *config.Config, err error) {
	if c.configFile != "" {
		cfg, err = config.Load(c.configFile)
	} else {
		cfg, err = config.Find(c.view.Dir)
	}
	if err != nil {
		return nil, err
	}
	if err := cfg.Apply(c.switches); err != nil {
		return nil, err
	}
	if c.failOn != nil {
		cfg.FailOn = *c.failOn
	}
	if !slices.ContainsFunc(rule.All, cfg.Enabled) {
		return nil, errors.New("every rule is disabled, so there is nothing to check")
	}
	if c.verbose && cfg.File != "" {
		c.say("settings from %s", report.Printable(c.view.Path(cfg.File)))
	}
	return cfg, nil
}

// analyze loads the code, with overlay in place of the files it names, and runs the engine.
func (l *linter) analyze(ctx context.Context, overlay map[string][]byte) (*outcome, error) {
	defer l.progress.clear()
	l.progress.show("listing packages")
	program, err := l.loader.Load(ctx, driver.Request{
		Dir: l.view.Dir, Patterns: l.patterns, Tags: l.tags, Tests: l.tests, Overlay: overlay, Progress: l.progress.loaded,
	})
	if err != nil {
		return nil, err
	}
	l.progress.show("analysing")
	result, err := l.loader.Analyze(ctx, program, l.config)
	if err != nil {
		return nil, err
	}
	out := &outcome{program, *result, result.Findings}
	out.Findings = l.accepted.Filter(out.all)
	for _, w := range program.Warnings {
		out.Warnings = append(out.Warnings, report.Note{Text: w})
	}
	return out, nil
}

// formatView returns the view for standard output. GitHub looks paths up from
// the root of the repository, wherever the step ran.
func (c *command) formatView() report.View {
	view := c.view
	workspace := os.Getenv("GITHUB_WORKSPACE")
	if c.format != "github" && c.format != "sarif" || workspace == "" {
		return view
	}
	if rel, err := filepath.Rel(workspace, view.Dir); err != nil || !filepath.IsLocal(rel) {
		return view
	}
	for view.Dir != filepath.Clean(workspace) && view.Dir != filepath.Dir(view.Dir) {
		if _, err := os.Lstat(filepath.Join(view.Dir, ".git")); err == nil {
			break
		}
		view.Dir = filepath.Dir(view.Dir)
	}
	return view
}
