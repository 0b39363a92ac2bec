package lsp

import (
	"context"
	"errors"
	"fmt"
	gobuild "go/build"
	"path/filepath"
	"slices"

	"github.com/rolint/rolint/internal/baseline"
	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/report"
)

// A policy is a configuration with its baseline, and the folders that follow it.
type policy struct {
	config   *config.Config
	baseline *baseline.Baseline
	scopes   []string
}

// newAnalysis returns the analyzeFunc that a worker runs until life ends.
func newAnalysis(life context.Context) analyzeFunc {
	loader := driver.NewLoader()
	warm := false
	return func(ctx context.Context, j job) outcome {
		var out outcome
		policies, err := readPolicies(j.Project, &out)
		if err != nil {
			return out.failed(err)
		}
		patterns := j.patterns()
		if len(patterns) == 0 {
			return out
		}
		// The first load is long, and typing would keep restarting it. Nearly
		// all that it does is of use to the next one, so it runs to its end.
		loadCtx := ctx
		if !warm {
			loadCtx, warm = life, true
		}
		scopes := j.Project.scopes()
		for _, p := range policies {
			prog, err := loader.Load(loadCtx, driver.Request{
				Dir: j.Project.Dir, Patterns: patterns, Tags: j.Tags, Overlay: j.Overlay, Config: p.config, KeepGoing: len(j.Files) == 0,
			})
			if err != nil {
				return out.failed(err)
			}
			out.noteLoad(prog)
			result, err := engine.Analyze(ctx, prog.Packages, engine.Options{Config: p.config, Incomplete: len(prog.Broken) > 0})
			if err != nil {
				return out.failed(err)
			}
			governed := slices.DeleteFunc(p.baseline.Match(result.Findings, j.Overlay).Fresh, func(f report.Finding) bool {
				return !slices.Contains(p.scopes, innermost(scopes, f.Pos.File))
			})
			out.Findings = append(out.Findings, governed...)
			out.Warnings = append(out.Warnings, result.Warnings...)
			out.Faults = append(out.Faults, result.Faults...)
		}
		return out
	}
}

func (out *outcome) noteLoad(prog *driver.Program) {
	for _, text := range prog.Warnings {
		out.Warnings = append(out.Warnings, report.Note{Text: text})
	}
	for _, pkg := range prog.Broken {
		out.Broken = append(out.Broken, pkg.Dir)
	}
	out.Errors = prog.Problems
	for _, file := range prog.SQLFiles {
		// A folder's stamp changes when it gets a new migration.
		out.Inputs = append(out.Inputs, file, filepath.Dir(file))
	}
	slices.Sort(out.Inputs)
	out.Inputs = slices.Compact(out.Inputs)
}

func (out outcome) failed(err error) outcome {
	p := problem{badSetup, err.Error()}
	if _, ok := errors.AsType[*driver.CodeError](err); ok {
		p.Kind = badCode
	}
	return outcome{Inputs: out.Inputs, Problem: p}
}

// readPolicies returns a project's distinct policies, and notes their baselines in out.
func readPolicies(p project, out *outcome) ([]policy, error) {
	var policies []policy
	for _, scope := range p.scopes() {
		cfg, err := config.Find(scope)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(policies, func(p policy) bool { return p.config.File == cfg.File }); i >= 0 {
			policies[i].scopes = append(policies[i].scopes, scope)
			continue
		}
		next := policy{config: cfg, scopes: []string{scope}}
		if cfg.Baseline != "" {
			out.Inputs = append(out.Inputs, cfg.Baseline)
			if next.baseline, err = baseline.Load(cfg.Baseline); err != nil {
				return nil, fmt.Errorf("reading the baseline: %w", err)
			}
		}
		policies = append(policies, next)
	}
	return policies, nil
}

// patterns returns the packages that have to compile, and none if there is no code yet.
func (j job) patterns() []string {
	if len(j.Files) > 0 {
		return j.Files
	}
	target := gobuild.Default
	target.BuildTags = j.Tags
	var withFiles, withPackages []string
	for _, dir := range j.Project.Modules {
		hasFile, hasPackage := false, false
		walkSources(dir, func(file string) {
			hasFile = true
			if !hasPackage {
				hasPackage, _ = target.MatchFile(filepath.Split(file))
			}
		})
		pattern := filepath.Join(dir, "...")
		if hasPackage {
			withPackages = append(withPackages, pattern)
		} else if hasFile {
			withFiles = append(withFiles, pattern)
		}
	}
	// A pattern that matches nothing is an error, and a go.work file often
	// lists a module that holds only tools.go. Leaving a module out hides no
	// finding, since the loader reads every module whatever the patterns.
	if len(withPackages) > 0 {
		return withPackages
	}
	return withFiles
}
