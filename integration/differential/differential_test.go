// Package differential checks rolint's findings against package tx at run
// time. It generates programs, runs them on MariaDB and lints them.
//
//	go test ./differential -v -programs 1000
//
// MariaDB suits because a transaction goes on after a refused write, and
// because one transaction can write while another that it suspends has.
package differential

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/integration/internal/server"
)

var (
	count = flag.Int("programs", 60, "how many programs to generate")
	first = flag.Uint64("seed", 1, "the seed of the first program; each next one adds 1")
	keep  = flag.String("keep", "", "write the generated module to this folder, and leave it there")
)

func TestFindingsMatchTheRun(t *testing.T) {
	s := server.MariaDB(t)
	database := s.CreateDatabase(t)
	_, err := s.Open(t, "mysql", database).Exec("CREATE TABLE items (n integer)")
	must(t, err)

	var programs []*program
	for i := range uint64(*count) {
		programs = append(programs, generate(*first+i))
	}
	dir := writeModule(t, programs)
	failures := run(t, dir, s.DSN(database))
	claims := map[string][]claim{}
	for _, f := range lint(t, dir, "./...").Findings {
		if f.Rule != ruleWrite && f.Rule != ruleJoin && f.Rule != ruleMode {
			continue
		}
		name := filepath.Dir(f.File)
		for _, cause := range f.Causes {
			end := f.Line
			if len(cause.Chain) > 0 {
				end = cause.Chain[len(cause.Chain)-1].Line
			}
			claims[name] = append(claims[name], claim{f.Rule, f.Line, end})
		}
	}

	slices.SortStableFunc(programs, func(a, b *program) int { return cmp.Compare(len(a.lines), len(b.lines)) })
	var lines, clean, wrong int
	calls := map[string]int{} // failing calls, by rule
	for _, p := range programs {
		var violations []violation
		for _, f := range failures[p.name] {
			v := p.violation(f)
			if !slices.ContainsFunc(violations, func(w violation) bool { return w.rule == v.rule && w.end == v.end }) {
				calls[v.rule]++
			}
			violations = append(violations, v)
		}
		lines += len(p.lines)
		if len(violations) == 0 {
			clean++
		}
		if problems := p.compare(violations, claims[p.name]); len(problems) > 0 {
			var listing string
			if wrong++; wrong <= 5 { // the smallest
				listing = p.listing()
			}
			t.Errorf("%s (repeat with -programs 1 -seed %s):\n%s\n%s", p.name, p.name[1:], strings.Join(problems, "\n"), listing)
		}
	}
	t.Logf("%d programs, %d lines, %d without a violation; failing calls: %v; programs with a disagreement: %d",
		len(programs), lines, clean, calls, wrong)
	if *count >= 50 && (len(calls) < 3 || clean == 0) {
		t.Error("the programs do not cover every rule and correct code")
	}
}

func TestExamples(t *testing.T) {
	if got := lint(t, filepath.Join(root(t), "examples/service"), ".").Findings; len(got) > 0 {
		t.Errorf("examples/service has findings: %+v", got)
	}
	got := lint(t, filepath.Join(root(t), "examples/pool"), ".").Findings
	if len(got) != 1 || got[0].Rule != "longhold/slow" || !strings.HasSuffix(got[0].Function, ".serviceLevel") {
		t.Errorf("examples/pool: got %+v, want longhold/slow in serviceLevel alone", got)
	}
}

// writeModule writes the programs and a main package that runs them all. The
// module requires what this one does.
func writeModule(t *testing.T, programs []*program) string {
	dir := cmp.Or(*keep, t.TempDir())
	write := func(name, text string) {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	for to, from := range map[string]string{"go.mod": "../go.mod", "go.sum": "../go.sum", "probe/probe.go": "testdata/probe.go"} {
		text, err := os.ReadFile(from)
		must(t, err)
		write(to, string(text))
	}
	output(t, dir, "go", "mod", "edit", "-module", "example.com/generated", "-replace", "github.com/rolint/rolint="+root(t))

	var imports, calls strings.Builder
	for _, p := range programs {
		write(p.name+"/program.go", p.source())
		fmt.Fprintf(&imports, "import \"example.com/generated/%s\"\n", p.name)
		fmt.Fprintf(&calls, "\t%s.Main(pool)\n", p.name)
	}
	write("main.go", fmt.Sprintf(`package main
import ("database/sql"; "os"; _ "github.com/go-sql-driver/mysql")
%s
func main() {
	pool, err := sql.Open("mysql", os.Args[1])
	if err != nil {
		panic(err)
	}
	pool.SetMaxIdleConns(16)
%s}
`, &imports, &calls))
	return dir
}

// run runs the programs and returns the failures of each.
func run(t *testing.T, dir, dsn string) map[string][]failure {
	failures := map[string][]failure{}
	for dec := json.NewDecoder(bytes.NewReader(output(t, dir, "go", "run", ".", dsn))); dec.More(); {
		var f failure
		must(t, dec.Decode(&f))
		if !f.ReadOnly && !f.Mode {
			t.Fatalf("%s, lines %v: %s", f.Program, f.Stack, f.Error)
		}
		failures[f.Program] = append(failures[f.Program], f)
	}
	return failures
}

type report struct {
	Findings []struct {
		Rule, File, Function string
		Line                 int
		Causes               []struct{ Chain []struct{ Line int } }
	}
	Warnings []struct{ File, Message string }
}

// lint builds the command rolint and runs it in dir.
func lint(t *testing.T, dir, pattern string) report {
	rolint := filepath.Join(t.TempDir(), "rolint")
	output(t, root(t), "go", "build", "-o", rolint, "./cmd/rolint")
	cmd := exec.Command(rolint, "-format", "json", pattern)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "ROLINT_CACHE=off")
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok {
		must(t, err)
	} else if exit.ExitCode() != 1 {
		t.Fatalf("rolint: %v\n%s%s", err, out, exit.Stderr)
	}
	var r report
	must(t, json.Unmarshal(out, &r))
	for _, w := range r.Warnings {
		t.Errorf("rolint %s warns: %s: %s", pattern, w.File, w.Message)
	}
	return r
}

func root(t *testing.T) string {
	dir, err := filepath.Abs("../..")
	must(t, err)
	return dir
}

func output(t *testing.T, dir string, argv ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(argv, " "), err, &stderr)
	}
	return out
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
