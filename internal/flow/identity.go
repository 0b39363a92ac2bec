package flow

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
)

// This file answers tests of which error a value is.

var refusalByName = guess.New("refusal-by-name", guess.Hides,
	"Of a library's error variables, only those named like a duplicate or a violated constraint stand for a statement that the server refused.")

var refusalName = regexp.MustCompile(`Duplicate|Violat|Constraint|Conflict|Exists|Unique`)

// equal compares two values, either of which may be an error.
func equal(x, y fact) fact {
	if y.relation != unrelated && x.relation == unrelated {
		x, y = y, x
	}
	switch {
	case x.truth == unknown && x.relation == theError:
		return fact{relation: derived}
	case y.truth == zero && x.truth != unknown:
		return fact{relation: x.relation, truth: x.truth.not()}
	case y.sentinel != nil:
		return is(x, y.sentinel)
	case x.tells():
		return fact{relation: derived}
	}
	return fact{relation: x.relation}
}

// is answers errors.Is.
func is(err fact, sentinel *program.Slot) fact {
	switch {
	case err.truth == unknown:
		return fact{relation: err.relation}
	case err.truth == zero:
		return answer(err, zero)
	case err.any:
		return fact{relation: derived}
	case err.sentinel == sentinel:
		return fact{relation: derived, truth: nonZero}
	case err.converted:
		return fact{relation: byproduct}
	case err.relation == theError && mayBeRefusal(sentinel):
		return fact{relation: derived}
	}
	return answer(err, zero)
}

func mayBeRefusal(sentinel *program.Slot) bool {
	return sentinel.Package == nil && (!refusalByName.On() || refusalName.MatchString(sentinel.Short()))
}

// hasType answers errors.As, and a type assertion.
func hasType(err fact, t *program.Type) fact {
	switch {
	case err.truth == unknown:
		return fact{relation: err.relation}
	case err.truth == zero:
		return answer(err, zero)
	case err.any:
		return fact{relation: derived}
	case err.typ == t:
		return fact{relation: derived, truth: nonZero}
	case t.Kind == ir.Interface || t.Package == nil && isDatabaseLibrary(t.Pkg):
		return answer(err, unknown)
	case err.converted:
		return fact{relation: byproduct}
	}
	return answer(err, zero)
}

// isDatabaseLibrary reports whether a package is a driver or a database library, or is below one.
func isDatabaseLibrary(pkg string) bool {
	for ; strings.Contains(pkg, "/"); pkg = path.Dir(pkg) {
		if lib := model.LibraryOf(pkg); lib != nil && (lib.Database() || lib.Dialect != sqlclass.Any) {
			return true
		}
	}
	return false
}

// answer returns the result of a test of err.
func answer(err fact, t truth) fact {
	if err.tells() {
		return fact{relation: derived, truth: t}
	}
	return fact{truth: t}
}

// wrapBoth returns an error that wraps two, of which the second is not nil.
func wrapBoth(a, b fact) fact {
	both := fact{truth: nonZero, sentinel: cmp.Or(a.sentinel, b.sentinel), typ: cmp.Or(a.typ, b.typ), converted: a.converted || b.converted}
	both.any = a.any || b.any
	if a.tells() || b.tells() {
		both.relation = theError
	}
	return both
}

var noRowsByName = guess.New("no-rows-test-by-name", guess.Hides,
	"A test of an error that rolint cannot read, with NotFound, NoRows or NotExist in its name, or for text such as \"not found\", is false of a statement that the server refused.")

var noRowsName = regexp.MustCompile(`NotFound|NoRows|NotExist`)

func asksForNoRows(test *program.Symbol) bool {
	return noRowsByName.On() && noRowsName.MatchString(test.Name)
}

var noRowsText = regexp.MustCompile(`(?i)\bno rows\b|\bnot? (\w+ )?found\b`)

// namesNoRows reports whether some operands have a text by which an empty result is recognised.
func (f *frame) namesNoRows(args []ir.Reg) bool {
	return f.assumed == Refusal && noRowsByName.On() && slices.ContainsFunc(args, func(r ir.Reg) bool {
		k := f.fn.Const(r)
		return k != nil && noRowsText.MatchString(k.Text)
	})
}
