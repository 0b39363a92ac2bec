package cli

import (
	"context"
	"errors"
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
	// match has the baseline under the names that the code has now.
	match baseline.Match
}

func (c *command) lint(ctx context.Context) (int, error) {
	cfg, err := c.loadConfig()
	if err != nil {
		return failed, err
	}
	l := &linter{command: c, config: cfg, loader: c.newLoader()}
	if len(c.questions) > 0 {
		return l.answer(ctx)
	}
	if err := l.loadBaseline(); err != nil {
		return failed, err
	}
	if err := l.checkOutputFile(); err != nil {
		return failed, err
	}
	out, err := l.analyze(ctx, nil)
	if err != nil {
		return failed, err
	}
	switch {
	case c.writeBaseline != "":
		return l.record(out)
	case (c.diff || c.fix) && out.incomplete():
		l.say("the analysis is incomplete, so nothing was fixed")
	case c.diff:
		err = l.printFixes(ctx, out)
	case c.fix:
		out, err = l.applyFixes(ctx, out)
	}
	if err == nil {
		err = l.print(&out.Result)
	}
	if err != nil {
		return failed, err
	}
	l.notes(out)
	if !c.pruneBaseline {
		l.nameStale(out)
	} else if err := l.prune(out); err != nil {
		return failed, err
	}
	l.summarize(out)
	return out.status(cfg.FailOn), nil
}

// incomplete reports whether some of the code was not analysed.
func (o *outcome) incomplete() bool { return len(o.Failures()) > 0 }

func (o *outcome) status(failOn report.Threshold) int {
	switch {
	case o.incomplete():
		return failed
	case slices.ContainsFunc(o.Findings, failOn.Fails):
		return findings
	}
	return clean
}

func (c *command) loadConfig() (cfg *config.Config, err error) {
	if c.configFile != "" {
		cfg, err = config.Load(c.abs(c.configFile))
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
