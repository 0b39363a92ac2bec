// Package config reads rolint's settings.
package config

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/sqlclass"
)

// A Config holds validated settings. The zero value is the default.
type Config struct {
	Dialect         sqlclass.Dialect
	Enable, Disable []rule.ID
	// Slow, Fast and Writes select functions.
	Slow, Fast, Writes Names
	// SQLWrites names stored routines that write.
	SQLWrites []string
	// Exclude holds slash-separated patterns of files and folders, relative to Dir.
	Exclude []string
	// Baseline is the absolute path of the baseline file, or empty.
	Baseline string
	// FailOn says which findings fail a run.
	FailOn report.Threshold
	// Severity overrides the severity of all of a rule's findings.
	Severity map[rule.ID]report.Severity
	// Follow holds the import paths of dependencies whose source is read, each with all below it.
	Follow []string
	// Schema holds slash-separated patterns of SQL files and folders, absolute or relative to Dir.
	Schema []string

	// File is the absolute path of the file that the settings were read from, or empty.
	File string
	// Dir is the absolute path of the folder that paths in the settings are relative to.
	Dir string
}

// Enabled reports whether a rule is on.
func (c *Config) Enabled(id rule.ID) bool {
	return !slices.Contains(c.Disable, id) && (!id.OptIn() || slices.Contains(c.Enable, id))
}

// SeverityOf returns the severity of a finding to which its rule gave own.
func (c *Config) SeverityOf(id rule.ID, own report.Severity) report.Severity {
	if override, ok := c.Severity[id]; ok {
		return override
	}
	return own
}

// Follows reports whether a dependency's package is to be read like the user's own.
func (c *Config) Follows(pkg string) bool {
	return slices.ContainsFunc(c.Follow, func(root string) bool { return strings.HasPrefix(pkg+"/", root+"/") })
}

// Excluded reports whether findings in a file, given by its absolute path, are dropped.
func (c *Config) Excluded(file string) bool {
	if len(c.Exclude) == 0 {
		return false
	}
	rel, ok := within(c.Dir, file)
	if !ok {
		// The go command and the user may have reached the folder through different links.
		rel, ok = within(resolve(c.Dir), filepath.Join(resolve(filepath.Dir(file)), filepath.Base(file)))
	}
	for ; ok && rel != "."; rel = path.Dir(rel) {
		if slices.ContainsFunc(c.Exclude, func(p string) bool { return doublestar.MatchUnvalidated(p, rel) }) {
			return true
		}
	}
	return false
}

func within(dir, file string) (string, bool) {
	rel, err := filepath.Rel(dir, file)
	return filepath.ToSlash(rel), err == nil && filepath.IsLocal(rel)
}

func resolve(dir string) string {
	if target, err := filepath.EvalSymlinks(dir); err == nil {
		return target
	}
	return dir
}
