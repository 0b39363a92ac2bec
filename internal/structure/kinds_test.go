package structure

import (
	"go/ast"
	"slices"
	"strings"
	"testing"
)

// A table's row is interpreted twice: by the wiring, for where handles can flow, and by
// the effects, for what happens in which order. A new kind of row must be thought about in both.

// wiringWaives has the kinds that need no code of their own in the wiring, by reason. For
// those, the connections of a call's arguments flow to any result that is a handle.
var wiringWaives = map[string]string{
	"it has no effect on which handle is where":                    "Inert Exit Wait Lock Emit Listen InScope InReadOnlyScope",
	"it ends or advances a hold, which is a matter of order":       "Commit Rollback Release Next Scan Check",
	"its result is text, an error or a truth, which are not wired": "Text Format Concat Join Replace Same JoinPath ReadFile SubFS Fail Wrap Is Contains Overlaps True False",
	"the default flow from arguments to results is all there is":   "Current Pass New",
	"a context is not wired, apart from the values bound in it":    "Bind Background WithCancel",
	"it runs a callback, whose maker already counts as its caller": "Go Once Keep AfterCommit Drain",
	"only the interpreter follows it, where it knows the operands": "Complete Detach Serve Get Set",
}

// effectsWaive is the same for the effects, which have a case for every kind.
var effectsWaive = map[string]string{}

func TestWiringKnowsEachKind(t *testing.T) {
	var code []ast.Node
	for _, file := range sources(t, "internal/wiring")["internal/wiring"] {
		code = append(code, file)
	}
	checkKinds(t, "internal/wiring", mentions(code), wiringWaives)
}

// TestEffectsKnowEachKind looks only at the cases of apply, which every row goes through.
func TestEffectsKnowEachKind(t *testing.T) {
	var cases []ast.Node
	for _, file := range sources(t, "internal/effects")["internal/effects"] {
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if ok && fn.Name.Name == "apply" {
				cases = append(cases, caseLabels(fn)...)
			}
		}
	}
	checkKinds(t, "apply in internal/effects", mentions(cases), effectsWaive)
}

func checkKinds(t *testing.T, where string, handled map[string]bool, waivers map[string]string) {
	all := kinds(t)
	waived := map[string]bool{}
	for _, list := range waivers {
		for kind := range strings.FieldsSeq(list) {
			waived[kind] = true
			if handled[kind] || !slices.Contains(all, kind) {
				t.Errorf("model.%s needs no waiver for %s", kind, where)
			}
		}
	}
	for _, kind := range all {
		if !handled[kind] && !waived[kind] {
			t.Errorf("%s neither handles model.%s nor has a waiver for it", where, kind)
		}
	}
}

func caseLabels(fn *ast.FuncDecl) (labels []ast.Node) {
	for n := range ast.Preorder(fn) {
		if clause, ok := n.(*ast.CaseClause); ok {
			for _, label := range clause.List {
				labels = append(labels, label)
			}
		}
	}
	return labels
}

// mentions returns each X of a model.X in some code.
func mentions(code []ast.Node) map[string]bool {
	names := map[string]bool{}
	for _, top := range code {
		for n := range ast.Preorder(top) {
			if sel, ok := n.(*ast.SelectorExpr); ok && isIdent(sel.X, "model") {
				names[sel.Sel.Name] = true
			}
		}
	}
	return names
}

func isIdent(e ast.Expr, name string) bool {
	id, ok := e.(*ast.Ident)
	return ok && id.Name == name
}

// kinds returns the names in the declaration of constants that starts with a model.Kind.
func kinds(t *testing.T) (names []string) {
	for _, file := range sources(t, "internal/model")["internal/model"] {
		for _, decl := range file.Decls {
			group, ok := decl.(*ast.GenDecl)
			if !ok || len(group.Specs) == 0 {
				continue
			}
			first, ok := group.Specs[0].(*ast.ValueSpec)
			if !ok || !isIdent(first.Type, "Kind") {
				continue
			}
			for _, spec := range group.Specs {
				for _, name := range spec.(*ast.ValueSpec).Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	if !slices.Contains(names, "Begin") {
		t.Fatalf("the kinds of row were not found: %v", names)
	}
	return names
}
