package program

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
)

// TestDouble is the guess behind [Type.IsTestDouble].
var TestDouble = guess.New("test-double", guess.Hides,
	"A type that only test code puts in an interface is not called, if the interface has another implementation. Test code is a _test.go file, or a package that imports testing or a mocking library.")

// testLibraries are the ends of the import paths that only test code has a use for.
var testLibraries = []string{"/testify/mock", "/testify/require", "/testify/assert", "/gomock", "/httptest", "/ginkgo", "/ginkgo/v2"}

// IsTestDouble reports whether the type is a stand-in for tests.
func (t *Type) IsTestDouble() bool {
	if t.Package == nil || !TestDouble.On() {
		return false
	}
	return t.Package.forTests || t.taggedInTests && !t.taggedInProduction
}

// findTestDoubles notes which code puts each type in an interface.
func (p *Program) findTestDoubles() {
	isTestFile := func(f ir.File) bool { return strings.HasSuffix(f.Name, "_test.go") }
	for _, pkg := range p.Packages {
		// With its tests in view, a package's imports say nothing of the rest of it.
		pkg.forTests = !slices.ContainsFunc(pkg.Files, isTestFile) && onlyForTests(pkg)
	}
	for _, fn := range p.Funcs {
		inTests := fn.Package.forTests || fn.Pos.Line > 0 && isTestFile(fn.Package.Files[fn.Pos.File])
		for in := range fn.Instrs {
			if in.Op == ir.Tag {
				t := fn.Package.Types[in.Aux]
				t.taggedInTests = t.taggedInTests || inTests
				t.taggedInProduction = t.taggedInProduction || !inTests
			}
		}
	}
}

// onlyForTests reports whether a package imports a testing library. One that also talks
// to a database is more likely real code, with a helper for tests beside it.
func onlyForTests(pkg *Package) bool {
	return !pkg.Database && slices.ContainsFunc(pkg.Imports, func(path string) bool {
		return path == "testing" || slices.ContainsFunc(testLibraries, func(end string) bool { return strings.HasSuffix(path, end) })
	})
}
