package lower_test

import (
	"go/token"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/rule"
)

// marks has the directives of a package's functions, and ReadOnly for its replicas.
type marks = map[string]ir.Marks

var markTests = []struct {
	src  string
	want marks
}{
	{"package p\n//tx:readonly\n//tx:slow since it scans\nfunc f() {}", marks{"p.f": ir.ReadOnly | ir.Slow}},
	{"package p\r\n\r\n// F reads.\r\n//\r\n//tx:readonly\r\nfunc F() {}\r\n", marks{"p.F": ir.ReadOnly}},
	{"//tx:readonly\npackage p\nfunc F() {}\nfunc g() {}\n//tx:readwrite\nfunc H() {}\ntype I interface{ M() }", marks{"p.F": ir.ReadOnly, "p.H": ir.ReadWrite}},
	{"package p\nfunc (*T[E]) M() {}\nfunc (T[E]) m() {}\n//tx:readonly\ntype T[E any] struct{}", marks{"(*p.T).M": ir.ReadOnly}},
	{"package p\ntype I interface {\n//tx:fast\nA()\nB() //tx:readwrite\nC()\n}", marks{"(p.I).A": ir.Fast, "(p.I).B": ir.ReadWrite}},
	{"package p\ntype S struct {\na *S\nb, c *S //tx:readonly\n}\n//tx:readonly\nvar v *S", marks{"p.S.b": ir.ReadOnly, "p.S.c": ir.ReadOnly, "p.v": ir.ReadOnly}},
	{"package p\n// tx: the transaction\n// Use //tx:readonly here.\nfunc F() string { return `\n//tx:slow\n` }", marks{}},
}

func TestMarks(t *testing.T) {
	for _, tt := range markTests {
		pkg, got := mustLower(t, tt.src), marks{}
		for _, s := range pkg.Symbols {
			if s.Marks != 0 {
				got[s.FullName()] = s.Marks
			}
		}
		for _, s := range pkg.Slots {
			if s.Replica {
				got[s.Name] = ir.ReadOnly
			}
		}
		if !maps.Equal(got, tt.want) || len(pkg.Faults) > 0 {
			t.Errorf("%q: got %v and the faults %v, want %v", tt.src, got, pkg.Faults, tt.want)
		}
	}
}

// The sources follow a package clause. fixed is empty if there is no fix.
var faultTests = []struct{ src, message, fixed string }{
	{"// tx:readonly\nfunc F() {}", "misspelt", "//tx:readonly\nfunc F() {}"},
	{"//tx: readonly\nfunc F() {}", "misspelt", "//tx:readonly\nfunc F() {}"},
	{"//TX:read_write\nfunc F() {}", "misspelt", "//tx:readwrite\nfunc F() {}"},
	{"//tx:slwo it scans\nfunc F() {}", "misspelt", "//tx:slow it scans\nfunc F() {}"},
	{"/* tx:fast */\nfunc F() {}", "misspelt", "//tx:fast\nfunc F() {}"},
	{"/* tx:fast */ func F() {}", "misspelt", ""},
	{"//tx:required\nfunc F() {}", "not a directive", ""},
	{"//tx:slow\n//tx:fast\nfunc F() {}", "contradicts", ""},
	{"//tx:readonly\n\nfunc F() {}", "no effect here", "\n\n//tx:readonly\nfunc F() {}"},
	{"func F() {\n//tx:readonly\n}", "no effect here", "//tx:readonly\nfunc F() {\n\n}"},
	{"//tx:readonly\nvar name string", "no effect here", ""},
	{"//tx:slow\ntype T struct{}", "no effect here", ""},
	{"//lint:ignore longhold\nfunc F() {}", "no reason", ""},
	{"//lint:ignore longhold TODO\nfunc F() {}", "placeholder", ""},
	{"//lint:ignore longhold TODO: say why this is safe\nfunc F() {}", "placeholder", ""},
	{"// lint:ignore longhold why\nfunc F() {}", "space", "//lint:ignore longhold why\nfunc F() {}"},
	{"//lint:ignore longhold/slwo why\nfunc F() {}", "no rule", "//lint:ignore longhold/slow why\nfunc F() {}"},
	{"//lint:ignore longhold/everything why\nfunc F() {}", "no rule", ""},
}

func TestFaults(t *testing.T) {
	const clause = "package p\n"
	for _, tt := range faultTests {
		pkg := mustLower(t, clause+tt.src)
		if len(pkg.Faults) != 1 || !strings.Contains(pkg.Faults[0].Message, tt.message) || len(pkg.Ignores) > 0 {
			t.Errorf("%q: got %v and the ignores %v, want one fault with %q", tt.src, pkg.Faults, pkg.Ignores, tt.message)
			continue
		}
		fixed := ""
		if fix := pkg.Faults[0].Fix; fix != nil {
			fixed = strings.TrimPrefix(apply(t, clause+tt.src, fix), clause)
		}
		if fixed != tt.fixed {
			t.Errorf("%q is fixed to %q, want %q", tt.src, fixed, tt.fixed)
		}
	}
}

// The sources start at line 3, inside func F(...func()).
var ignoreTests = []struct {
	src  string
	want []ir.Ignore
}{
	{"F() //lint:ignore longhold why\nF()", []ir.Ignore{{Names: []string{"longhold"}, From: 3, To: 3}}},
	{"//lint:ignore SA1019,longhold/slow,propagation why\nF()\nF()", []ir.Ignore{{Names: []string{"longhold/slow", "propagation"}, From: 3, To: 4}}},
	{"//lint:ignore rolint why\n// and more\nF(\nnil,\n)", []ir.Ignore{{From: 3, To: 7}}},
	{"//lint:ignore rolint why\nF(func() {\nF()\n})", []ir.Ignore{{From: 3, To: 4}}},
	{"}\n//lint:ignore rolint why\nfunc G() {\nF()", []ir.Ignore{{From: 4, To: 7}}},
	{"//lint:file-ignore rolint why", []ir.Ignore{{From: 1, To: math.MaxInt32}}},
	{"//nolint:errcheck,rolint // why\nF(func() {\nF()\n})", []ir.Ignore{{From: 3, To: 6, Style: ir.NolintRolint}}},
	{"F() //nolint", []ir.Ignore{{From: 3, To: 3, Style: ir.NolintAll}}},
	{"F() //nolint:errcheck\n//lint:ignore SA1019\nF()", nil},
}

func inFunc(src string) string { return "package p\nfunc F(...func()) {\n" + src + "\n}\n" }

func TestIgnores(t *testing.T) {
	for _, tt := range ignoreTests {
		pkg := mustLower(t, inFunc(tt.src))
		var got []ir.Ignore
		for _, ig := range pkg.Ignores {
			got = append(got, ir.Ignore{Names: ig.Names, From: ig.From, To: ig.To, Style: ig.Style})
		}
		if !reflect.DeepEqual(got, tt.want) || len(pkg.Faults) > 0 {
			t.Errorf("%q: got %v and the faults %v, want %v", tt.src, got, pkg.Faults, tt.want)
		}
	}
}

// FuzzComments checks that an ignore names rules and covers itself, and that a
// fix finds the text it expects and leaves code that compiles.
func FuzzComments(f *testing.F) {
	for _, tt := range markTests {
		f.Add(tt.src)
	}
	for _, tt := range faultTests {
		f.Add("package p\n" + tt.src)
	}
	for _, tt := range ignoreTests {
		f.Add(inFunc(tt.src))
	}
	f.Fuzz(func(t *testing.T, src string) {
		pkg, err := tryLower(token.NewFileSet(), src)
		// Positions after a line comment are in another file, and the scanner drops
		// carriage returns from comments.
		if err != nil || strings.Contains(src, "line ") || strings.Count(src, "\r") != strings.Count(src, "\r\n") {
			return
		}
		for _, ig := range pkg.Ignores {
			if ig.From > ig.Pos.Line || ig.To < ig.Pos.Line || slices.ContainsFunc(ig.Names, func(name string) bool { return len(rule.Match(name)) == 0 }) {
				t.Errorf("bad ignore %+v", ig)
			}
		}
		for _, fault := range pkg.Faults {
			if fault.Fix != nil {
				fixed := apply(t, src, fault.Fix)
				if _, err := tryLower(token.NewFileSet(), fixed); err != nil || fixed == src {
					t.Errorf("%s: the fix gives %q (%v)", fault.Message, fixed, err)
				}
			}
		}
	})
}

func apply(t *testing.T, src string, edits []ir.Edit) string {
	t.Helper()
	lines := strings.SplitAfter(src, "\n")
	offset := func(p ir.Pos) int { return len(strings.Join(lines[:p.Line-1], "")) + int(p.Col) - 1 }
	for _, e := range slices.SortedFunc(slices.Values(edits), func(a, b ir.Edit) int { return offset(b.Pos) - offset(a.Pos) }) {
		from, to := offset(e.Pos), offset(e.End)
		if src[from:to] != e.Old {
			t.Fatalf("an edit expects %q and finds %q", e.Old, src[from:to])
		}
		src = src[:from] + e.New + src[to:]
	}
	return src
}
