package host

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/report"
)

// A fact is a package fact, because drivers drop facts about objects that an
// importer does not name. It has slices only, because drivers hash its bytes.
type fact struct {
	Units []unit // the package's own first
}

func (*fact) AFact() {}

func (f *fact) String() string { return fmt.Sprintf("rolint(%d packages)", len(f.Units)) }

// A unit is one package.
type unit struct {
	Path string
	Code []byte // an encoded ir.Package
	// Reported has the findings that its own pass made, which main must not repeat.
	Reported []string
	// Dependency is set if it is not the user's. Handlers is then what package follow found in it.
	Dependency bool
	Handlers   []string
}

// unitOf finds a package among sorted units, or returns nil.
func unitOf(units []unit, path string) *unit {
	i, ok := slices.BinarySearchFunc(units, path, func(u unit, path string) int { return cmp.Compare(u.Path, path) })
	if !ok {
		return nil
	}
	return &units[i]
}

func keyOf(f report.Finding) string {
	return fmt.Sprintf("%s:%d:%d %s", f.Pos.File, f.Pos.Line, f.Pos.Col, f.Rule)
}

// importedUnits returns the packages with a fact that a package depends on, sorted.
func importedUnits(pass *analysis.Pass) (units []unit) {
	for _, pf := range pass.AllPackageFacts() {
		units = append(units, pf.Fact.(*fact).Units...)
	}
	units = slices.DeleteFunc(units, func(u unit) bool { return u.Path == pass.Pkg.Path() })
	// A package may come with its test files and without. The larger is the one with.
	slices.SortFunc(units, func(a, b unit) int { return cmp.Or(cmp.Compare(a.Path, b.Path), len(b.Code)-len(a.Code)) })
	return slices.CompactFunc(units, func(a, b unit) bool { return a.Path == b.Path })
}

// decoded keeps the latest form of each package, since every importer needs it.
type decoded struct{ byPath sync.Map }

type decodedUnit struct {
	code []byte
	pkg  *ir.Package
}

func (d *decoded) get(u unit) (*ir.Package, error) {
	if known, ok := d.byPath.Load(u.Path); ok && bytes.Equal(known.(decodedUnit).code, u.Code) {
		return known.(decodedUnit).pkg, nil
	}
	pkg, err := ir.Decode(u.Code)
	if err == nil {
		d.byPath.Store(u.Path, decodedUnit{u.Code, pkg})
	}
	return pkg, err
}
