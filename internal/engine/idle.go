package engine

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
)

// idleSettings names each entry of the settings that selects nothing in the
// program. It may be misspelt, and then what it was meant to bring in goes unchecked.
func idleSettings(prog *program.Program, cfg *config.Config) []report.Note {
	var notes []report.Note
	check := func(key string, entries []string, what string, selects func(entry string) bool) {
		for _, entry := range entries {
			if !selects(entry) {
				notes = append(notes, report.Note{Pos: report.Pos{File: cfg.File}, Text: key + ": " + entry + " selects no " + what})
			}
		}
	}
	selectsFunction := func(entry string) bool {
		return slices.ContainsFunc(prog.Symbols, func(sym *program.Symbol) bool {
			return config.Names{entry}.Match(sym.Pkg, sym.FullName())
		})
	}
	check("slow", cfg.Slow, "function", selectsFunction)
	check("fast", cfg.Fast, "function", selectsFunction)
	check("writes", cfg.Writes, "function", selectsFunction)
	check("sql-writes", cfg.SQLWrites, "routine that the code names", func(entry string) bool { return mentioned(entry, prog) })
	check("follow", cfg.Follow, "package that is imported", func(entry string) bool {
		only := config.Config{Follow: []string{entry}}
		return slices.ContainsFunc(prog.Packages, func(pkg *program.Package) bool { return only.Follows(pkg.Path) })
	})
	check("exclude", cfg.Exclude, "file", func(entry string) bool {
		only := config.Config{Exclude: []string{entry}, Dir: cfg.Dir}
		return slices.ContainsFunc(prog.Packages, func(pkg *program.Package) bool {
			return slices.ContainsFunc(pkg.Files, func(f ir.File) bool { return only.Excluded(f.Name) })
		})
	})
	return notes
}

// mentioned reports whether a routine's name is in a string or an embedded file.
func mentioned(routine string, prog *program.Program) bool {
	name := strings.ToLower(strings.Trim(routine[strings.LastIndexByte(routine, '.')+1:], "\"`"))
	has := func(text string) bool { return strings.Contains(strings.ToLower(text), name) }
	for _, pkg := range prog.Packages {
		if slices.ContainsFunc(pkg.Consts, func(k ir.Const) bool { return has(k.Text) }) {
			return true
		}
		for _, e := range pkg.Embeds {
			if slices.ContainsFunc(e.Files, func(f ir.EmbeddedFile) bool { return has(f.Text) }) {
				return true
			}
		}
	}
	return false
}
