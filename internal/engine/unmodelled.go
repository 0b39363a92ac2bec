package engine

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
)

// unmodelled warns where a program reaches its database in a way that rolint does not understand.
func unmodelled(prog *program.Program) []report.Note {
	return append(unknownLibraries(prog), nothingSeen(prog)...)
}

var (
	libraryByEnds = guess.New("library-by-ends", guess.Causes,
		"A dependency whose Commit and Rollback the program calls is a database library, and gets a warning if it has no model and is not read.")
	reflectiveLibrary = guess.New("reflective-library", guess.Causes,
		"A dependency that has transactions and imports reflect is an ORM, whose source does not show its statements, so it gets a warning even if it is read.")
)

// unknownLibraries warns of each database library that has no table: one that
// the models list as such, or any whose Commit and Rollback the program calls.
func unknownLibraries(prog *program.Program) []report.Note {
	ends := map[string][]string{}
	for _, sym := range prog.Symbols {
		if (sym.Name == "Commit" || sym.Name == "Rollback") && !understood(prog, sym.Pkg) {
			ends[sym.Pkg] = append(ends[sym.Pkg], sym.Name)
		}
	}
	warnings := map[string]string{} // by library
	for _, pkg := range ownFirst(prog.Packages) {
		for _, path := range pkg.Imports {
			library := listedPath(path)
			hasTransactions := slices.Contains(ends[path], "Commit") && slices.Contains(ends[path], "Rollback")
			// Dependencies such as migration tools import much that the user's code never reaches.
			isOwnChoice := strings.Contains(path, ".") && !pkg.Dependency
			if hasTransactions && isOwnChoice && libraryByEnds.On() {
				library = path
			}
			if library == "" || warnings[library] != "" || listedPath(pkg.Path) != "" {
				continue
			}
			effect := "its transactions and statements are not checked"
			if prog.Package(path) != nil {
				effect = "its source is read instead, which can miss transactions and statements"
			}
			warnings[library] = fmt.Sprintf("%s (imported by %s) has no model, so %s", path, pkg.Path, effect)
		}
	}
	var notes []report.Note
	for _, text := range slices.Sorted(maps.Values(warnings)) {
		notes = append(notes, report.Note{Text: text})
	}
	return notes
}

// understood reports whether a package has a table, or source that tells what it
// does. That of a wrapper does. That of an ORM, which works by reflection, does not.
func understood(prog *program.Program, path string) bool {
	if pkg := prog.Package(path); pkg != nil {
		isORM := pkg.Dependency && slices.Contains(pkg.Imports, "reflect") && reflectiveLibrary.On()
		return !isORM
	}
	return model.LibraryOf(path) != nil
}

func ownFirst(pkgs []*program.Package) []*program.Package {
	var own, dependencies []*program.Package
	for _, pkg := range pkgs {
		if pkg.Dependency {
			dependencies = append(dependencies, pkg)
		} else {
			own = append(own, pkg)
		}
	}
	return append(own, dependencies...)
}

// listedPath returns the entry that lists a package as an unmodelled library, or "".
func listedPath(path string) string {
	lib := model.LibraryOf(path)
	if lib == nil || !lib.Unmodelled {
		return ""
	}
	for _, listed := range lib.Paths {
		if root, ok := strings.CutSuffix(listed, "..."); ok && strings.HasPrefix(model.Unversioned(path)+"/", root) {
			return listed
		}
	}
	return model.Unversioned(path)
}

// nothingSeen warns if the program has a database and the analysis met no use of it.
// That would otherwise look like a clean result.
func nothingSeen(prog *program.Program) []report.Note {
	if slices.ContainsFunc(prog.Funcs, usesDatabase) {
		return nil
	}
	for _, pkg := range prog.Packages {
		if sign := signOfDatabase(pkg); sign != "" && !pkg.Dependency {
			return []report.Note{{Text: fmt.Sprintf("%s %s, but no transaction or statement was seen; "+
				"if a dependency runs them, name it under follow in the settings", pkg.Path, sign)}}
		}
	}
	return nil
}

// usesDatabase reports whether fn begins a transaction or runs a statement.
func usesDatabase(fn *program.Func) bool {
	for in := range fn.Instrs {
		if in.Op != ir.Call {
			continue
		}
		sym := fn.Package.Symbols[in.Aux]
		kind := sym.Op.Kind
		if kind == model.Unlisted && sym.Abstract && fn.Package.Database { // the user's own interface over handles
			kind = sym.OpByShape().Kind
		}
		if slices.Contains([]model.Kind{model.Begin, model.Transact, model.Scope, model.Run, model.Query}, kind) {
			return true
		}
	}
	return false
}

func signOfDatabase(pkg *program.Package) string {
	for _, path := range pkg.Imports {
		if lib := model.LibraryOf(path); lib != nil && lib.Dialect != sqlclass.Any {
			return "imports the driver " + path
		}
	}
	for _, sym := range pkg.Symbols {
		if sym.Op.Kind == model.Open && sym.Recv == "" {
			return "calls " + sym.Short()
		}
	}
	return ""
}
