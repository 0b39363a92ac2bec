//go:build unix

package scale

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// costlyPrograms are small, but of shapes that multiply an interpreter's states or activations.
func costlyPrograms(t testing.TB) map[string]string {
	programs := map[string]string{
		"a generated injector, and a graph of 150 kinds of node": frame + `
			type node interface{ next(*sql.Tx) (node, error) }
			type last struct{}
			func (last) next(tx *sql.Tx) (node, error) { write(tx); return nil, nil }
			type n150 struct{ last; a, b *deps }
			type deps struct{ name string; parent *deps }
			func inject() *deps { d0 := &deps{}` + "\n" + repeat(2000, "d%[2]d := &deps{`d%[2]d`, d%[1]d}") + "return d2000 }\n" +
			repeat(150, "type n%[1]d struct{ a, b *deps }\nfunc (n *n%[1]d) next(*sql.Tx) (node, error) { return &n%[2]d{a: n.b, b: &deps{parent: n.a}}, nil }") + `
			var start node
			func init() { start = &n0{inject(), inject()} }
			func work(tx *sql.Tx, n int) {
				for at := start; at != nil; { at, _ = at.next(tx); start = at }
			}`,
		"100 collectors whose requests submit themselves again": frame + `
			type scheduler struct{ tries int }
			func (s *scheduler) submit(task func() error) { func() { s.run(func() error { return task() }) }() }
			func (s *scheduler) run(task func() error) { task() }
			func (s *scheduler) later(task func() error) { s.submit(func() error { return task() }) }
			func (s *scheduler) fetch(page int, handle func(int) error) {
				var request func() error
				request = func() error {
					if handle(page) != nil { s.later(func() error { s.submit(request); return nil }) }
					if page < s.tries { s.fetch(page+1, func(n int) error { return handle(n + 1) }) }
					return nil
				}
				s.submit(request)
			}
			var jobs scheduler
			func work(tx *sql.Tx, n int) {` + "\n" +
			repeat(100, "jobs.fetch(n, func(int) error { _, err := tx.Exec(`SELECT %[1]d, %[2]d`); return err })") + "write(tx)\n}",
		"lazy rows behind 20 iterators": frame + `
			type iter interface{ next() bool }
			type source struct{ db *sql.DB; rows *sql.Rows }
			func (s *source) next() bool {
				if s.rows == nil { s.rows, _ = s.db.Query("SELECT 1") }
				return s.rows.Next()
			}
			var top iter
			func Open(db *sql.DB) { top = &source{db: db} }` + "\n" +
			repeat(20, "type t%[1]d struct{ all []iter }\nfunc Wrap%[2]d() { top = &t%[1]d{[]iter{top}} }\n"+
				"func (t *t%[1]d) next() bool { for _, in := range t.all { for in.next() {} }; return false }") +
			"func Drain() { for top.next() {} }\nfunc work(tx *sql.Tx, n int) { write(tx) }",
	}
	files, _ := filepath.Glob(filepath.Join("testdata", "costly", "*.go"))
	for _, file := range files {
		src, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		programs[filepath.Base(file)] = string(src)
	}
	return programs
}

// TestCostlyShapes checks that each is analysed in full. The budget is in steps, so this does not depend on the machine.
func TestCostlyShapes(t *testing.T) {
	for name, src := range costlyPrograms(t) {
		t.Run(name, func(t *testing.T) {
			stdout, stderr := rolint(t, module(t, src), "./...")
			if strings.Contains(stderr, "findings in it may be missing") {
				t.Errorf("a limit was reached:\n%.2000s", stderr)
			}
			if strings.HasPrefix(src, frame) && !reports(stdout, 8, "readonlywrite/write") {
				t.Errorf("the write is not reported:\n%.2000s", stdout)
			}
		})
	}
}

// BenchmarkCostlyShapes reports the CPU time of each as a multiple of a trivial program's.
func BenchmarkCostlyShapes(b *testing.B) {
	b.Setenv("ROLINT_CACHE", "off")
	trivial := module(b, frame+"func work(*sql.Tx, int) {}")
	for name, src := range costlyPrograms(b) {
		dir := module(b, src)
		b.Run(name, func(b *testing.B) {
			var cost, base float64
			for b.Loop() {
				cost += run(b, dir, "./...").cpu.Seconds()
				base += run(b, trivial, "./...").cpu.Seconds()
			}
			b.ReportMetric(cost/base, "x-trivial")
		})
	}
}
