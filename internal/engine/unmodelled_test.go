package engine_test

import (
	"slices"
	"testing"

	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/ir"
)

func TestEachListedLibraryIsNamed(t *testing.T) {
	pkgs := []*ir.Package{{Path: "example.com/a", Name: "a", Imports: []string{"crawshaw.io/sqlite", "zombiezen.com/go/sqlite"}}}
	var got []string
	for _, w := range analyze(t, pkgs, engine.Options{}).Warnings {
		got = append(got, w.Text)
	}
	const rest = " (imported by example.com/a) has no model, so its transactions and statements are not checked"
	if want := []string{"crawshaw.io/sqlite" + rest, "zombiezen.com/go/sqlite" + rest}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDatabaseWithNoUseIsNamed(t *testing.T) {
	pkgs := []*ir.Package{{Path: "example.com/a", Name: "a", Imports: []string{"github.com/lib/pq"}}}
	checkWarning(t, analyze(t, pkgs, engine.Options{}), "example.com/a imports the driver github.com/lib/pq, but no transaction or statement was seen")

	const open = "var db, _ = sql.Open(`other`, ``)\n"
	checkWarning(t, analyzeCode(t, open), "example.com/p calls sql.Open, but no transaction")
	for _, code := range []string{
		"var name sql.NullString",
		open + "func F() { db.Exec(`DELETE FROM a`) }",
		open + "type execer interface{ Exec(string, ...any) (sql.Result, error) }\nfunc F(e execer) { e.Exec(`DELETE FROM a`) }",
	} {
		if got := analyzeCode(t, code).Warnings; len(got) > 0 {
			t.Errorf("%s: got %v", code, got)
		}
	}
}

func TestLibraryThatIsReadIsNamedIfItReflects(t *testing.T) {
	const orm = "example.org/orm"
	user := &ir.Package{
		Path: "example.com/a", Name: "a", Imports: []string{orm},
		Symbols: []ir.Symbol{{Pkg: orm, Recv: "Session", Name: "Commit"}, {Pkg: orm, Recv: "Session", Name: "Rollback"}},
	}
	library := (&ir.Package{Path: orm, Name: "orm"}).AsDependency()
	if got := analyze(t, []*ir.Package{user, library}, engine.Options{}).Warnings; len(got) > 0 {
		t.Errorf("a plain wrapper: got %v", got)
	}
	library.Imports = []string{"reflect"}
	checkWarning(t, analyze(t, []*ir.Package{user, library}, engine.Options{}), orm+" (imported by example.com/a) has no model, so its source is read instead")
}
