package driver

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/config"
)

func TestKeepGoing(t *testing.T) {
	const other = "-- other/other.go --\npackage other\n"
	for name, test := range map[string]struct{ core, loaded, broken string }{
		"error in a body":   {"package core\ntype T struct{ N int }\nfunc F() T { return missing }", "m/mid* m/other* m/top*", "m/core"},
		"error in the API":  {"package core\ntype T struct{ N Missing }\nfunc F() T { return T{} }", "m/other*", "m/core m/mid m/top"},
		"missing import":    {"package core\nimport \"m/gen\"\ntype T struct{ N int }\nfunc F() T { return T{gen.N} }", "m/mid* m/other* m/top*", "m/core"},
		"no package clause": {"", "m/other*", "m/core m/mid m/top"},
	} {
		t.Run(name, func(t *testing.T) {
			p := newProject(t, layers+other)
			p.write("core/core.go", test.core)
			req := p.request("./...")
			_, err := NewLoader().Load(t.Context(), req)
			faults, ok := errors.AsType[*CodeError](err)
			if !ok || !faults.Partial {
				t.Fatalf("without KeepGoing: got %#v", err)
			}
			req.KeepGoing = true
			p.expect(req, test.loaded)
			prog := p.load(NewLoader(), req)
			var broken []string
			for _, pkg := range prog.Broken {
				broken = append(broken, pkg.Path)
			}
			p.equal(strings.Join(broken, " "), test.broken)
			p.equal(strings.Join(prog.Problems, "\n"), faults.Error())
		})
	}
}

func TestKeepGoingNeedsOnePackage(t *testing.T) {
	p := newProject(t, goMod+"-- a.go --\npackage a\nvar x = missing\n")
	_, err := NewLoader().Load(t.Context(), Request{Dir: p.dir, KeepGoing: true})
	if faults, ok := errors.AsType[*CodeError](err); !ok || faults.Partial {
		t.Errorf("got %#v", err)
	}
}

func TestKeepGoingNamesACulpritThatWasNotRequested(t *testing.T) {
	p := newProject(t, layers)
	p.write("core/bad.go", "package core\nvar x = missing")
	prog := p.load(NewLoader(), Request{Dir: p.dir, Patterns: []string{"./top"}, KeepGoing: true})
	p.equal(fmt.Sprint(prog.Broken), fmt.Sprint([]BrokenPackage{{"m/core", p.path("core")}}))
}

func TestLastGoodFormStandsIn(t *testing.T) {
	p := newProject(t, layers)
	l, req := NewLoader(), Request{Dir: p.dir, Patterns: []string{"./..."}, KeepGoing: true}
	p.load(l, req)
	req.Overlay = map[string][]byte{p.path("mid/mid.go"): []byte("package mid\nimport \"m/core\"\nfunc G() core.T { return core.Typo() }")}
	p.equal(p.outcome(l, req), "m/core* m/mid m/top*")
	if mid := p.load(l, req).Packages[1]; !mid.Files[0].Generated {
		t.Error("findings may stand on lines that have moved")
	}
	p.write("core/more.go", "package core\nfunc New() {}")
	p.equal(p.outcome(l, req), "m/core* m/top*")
}

func TestNestedModules(t *testing.T) {
	archive := layers
	for _, dir := range []string{"tools", "top/plugin", "testdata/x", "web/node_modules/x"} {
		archive += fmt.Sprintf("-- %[1]s/go.mod --\nmodule %[1]s\n-- %[1]s/sub/x.go --\npackage x\n", dir)
	}
	p := newProject(t, archive+"-- fence/go.mod --\nmodule fence\n")
	check := func(pattern string, want ...string) {
		t.Helper()
		for i := range want {
			want[i] = p.path(want[i])
		}
		settle()
		for range 2 { // cold and warm
			if got := p.load(NewLoader(), p.request(pattern)).NestedModules; !slices.Equal(got, want) {
				t.Errorf("%s: got %q, want %q", pattern, got, want)
			}
		}
	}
	check("./...", "tools", "top/plugin")
	check("m/top/...", "top/plugin")
	check("./top")
	p.write("go.work", "go 1.26\nuse .\nuse ./tools\n")
	check("./...", "top/plugin")
}

// vendored is a module with dependencies, of which only some lead to a pool.
const vendored = `-- go.mod --
module m
go 1.26
require example.org/kit v1.0.0
-- vendor/modules.txt --
# example.org/kit v1.0.0
## explicit; go 1.26
example.org/kit/facade
example.org/kit/metrics
example.org/kit/null
example.org/kit/pool
example.org/kit/retry
-- vendor/example.org/kit/pool/pool.go --
package pool
import "database/sql"
var shared *sql.DB
func Run(fn func()) { shared.Ping(); fn() }
-- vendor/example.org/kit/facade/facade.go --
package facade
import "example.org/kit/pool"
type Client struct{}
func (Client) Do(fn func()) { pool.Run(fn) }
-- vendor/example.org/kit/null/null.go --
package null
import "database/sql"
type String struct{ sql.NullString }
-- vendor/example.org/kit/metrics/metrics.go --
package metrics
import "database/sql"
func Watch(*sql.DB) {}
func Count() {}
-- vendor/example.org/kit/retry/retry.go --
package retry
func Do(fn func()) { fn() }
-- m.go --
package m
import ("example.org/kit/facade"; "example.org/kit/metrics"; "example.org/kit/null"; "example.org/kit/retry")
func F(c facade.Client, _ null.String) { retry.Do(func() { c.Do(metrics.Count) }) }
`

func TestOnlyDependenciesThatHandlePoolsAreRead(t *testing.T) {
	p := newProject(t, vendored)
	req := p.request("./...")
	p.expect(req, "example.org/kit/facade example.org/kit/pool m*")
	req.Config = &config.Config{Follow: []string{"example.org/kit/retry", "database"}}
	p.expect(req, "example.org/kit/facade example.org/kit/pool example.org/kit/retry m*")

	p.write("vendor/example.org/kit/pool/pool.go", "package pool\nfunc Run(fn func()) { fn() }")
	p.expect(p.request("./..."), "m*")
	p.write("vendor/example.org/kit/retry/retry.go", "package retry\nfunc Do(fn func()) { missing() }")
	p.expect(req, "m*; example.org/kit/retry was left out: vendor/example.org/kit/retry/retry.go:2:22: undefined: missing")
}

func TestEditToSQLChangesOnlyTheResult(t *testing.T) {
	p := newProject(t, goMod+`-- m.go --
package m
import _ "embed"
//go:embed q.sql
var Q string
-- q.sql --
SELECT 1
-- migrations/1.sql --
CREATE FUNCTION f() RETURNS void LANGUAGE sql AS 'DELETE FROM t';
`)
	runs := 0
	analyse := func(req Request) {
		l := NewLoader()
		_, err := Remember(l, p.load(l, req), "", func() (*int, bool, error) { runs++; return &runs, true, nil })
		p.must(err)
	}
	req := p.request(".")
	analyse(req)
	for i, edit := range []func(){
		func() {},
		func() { p.write("q.sql", "SELECT 2") },
		func() { p.write("migrations/2.sql", "DROP FUNCTION f;") },
		func() { req.Overlay = map[string][]byte{p.path("q.sql"): []byte("SELECT 3")} },
	} {
		edit()
		analyse(req)
		if runs != i+1 {
			t.Errorf("after edit %d: %d analyses", i, runs)
		}
		p.equal(p.lowers(NewLoader(), req), "")
	}
	p.equal(fmt.Sprint(p.load(NewLoader(), req).SQLFiles), fmt.Sprint([]string{p.path("migrations/1.sql"), p.path("migrations/2.sql"), p.path("q.sql")}))
	p.must(os.Remove(p.path("q.sql")))
	p.expect(p.request("."), "m*; m.go: //go:embed q.sql matches no file, so its SQL is not checked")
}
