package lsp

import (
	"context"

	"github.com/rolint/rolint/internal/report"
)

// An analyzeFunc analyses a project, and keeps what it can for the next call.
// Calls do not overlap. Once ctx has ended, the outcome means nothing.
type analyzeFunc func(ctx context.Context, j job) outcome

// A startFunc returns an analyzeFunc that works with env added to the
// environment until ctx ends, and a function that frees what it holds.
type startFunc func(ctx context.Context, env []string) (_ analyzeFunc, release func())

// A job is one analysis to do.
type job struct {
	Project project
	Tags    []string
	Overlay map[string][]byte // unsaved files
	// Files, if set, are those whose packages have to compile. Otherwise any one will do.
	Files []string
}

// An outcome is what came of a job.
type outcome struct {
	Findings         []report.Finding
	Warnings, Faults []report.Note
	// Inputs names what the findings depend on besides Go files and settings: SQL
	// files and their folders, and baselines, whether or not they exist.
	Inputs []string
	// Broken holds the folders of the packages that do not compile, which have no findings here.
	Broken []string
	// Errors says why they do not.
	Errors  []string
	Problem problem
}

// A problem is why an analysis has no findings to give.
type problem struct {
	Kind problemKind
	Text string
}

type problemKind int

const (
	noProblem problemKind = iota
	badCode               // it does not compile
	badSetup              // the configuration, the baseline or the go command
	crashed               // rolint is at fault
)
