package driver

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

var (
	seed  = flag.Uint64("seed", 1, "seed of TestRandomEdits")
	edits = flag.Int("edits", 30, "number of edits in TestRandomEdits")
)

// A layer is a package whose source follows from a few choices. Each imports the one below.
type layer struct {
	blankLines, query, call, fields int
	readOnly, extraFile, excluded   bool
}

// Constants and struct layouts reach the layers above through types alone, which is where a stale cache would show.
var (
	queries = []string{`"SELECT 1"`, `"DELETE FROM t"`, `"UPDATE t SET a = 1"`, "below.Query"}
	calls   = []string{"", "time.Sleep(time.Second)", "below.Work(tx, db)", "below.Default.Do()", "db.Exec(below.Query)", "tx.Exec(Query)", "s.T.Do()"}
)

func (l layer) source(i int) string {
	return fmt.Sprintf(`package p%d
import ("context"; "database/sql"; "time"; below "m/p%d")
%s
const Query = %s
type T struct{ %s below.T }
var Default interface{ Do() } = T{}
var _ time.Duration
func Work(tx *sql.Tx, db *sql.DB) {
	var s T
	_ = s
	%s
}
func Run(ctx context.Context, db *sql.DB) {
	tx, _ := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: %t})
	defer tx.Rollback()
	Work(tx, db)
}
`, i, i-1, strings.Repeat("\n", l.blankLines), queries[l.query], strings.Repeat("_ int; ", l.fields), calls[l.call], l.readOnly)
}

const bottom = `-- p0/p.go --
package p0
import "database/sql"
const Query = "INSERT INTO t VALUES (1)"
type T struct{}
func (T) Do() {}
var Default T
func Work(tx *sql.Tx, db *sql.DB) { tx.Exec(Query) }
`

func (p *project) editAtRandom(r *rand.Rand, layers []layer) {
	i := r.IntN(len(layers))
	l := &layers[i]
	switch r.IntN(8) {
	case 0:
		l.blankLines = r.IntN(4)
	case 1:
		l.query = r.IntN(len(queries))
	case 2, 3:
		l.call = r.IntN(len(calls))
	case 4:
		l.fields = r.IntN(3)
	case 5:
		l.readOnly = !l.readOnly
	case 6:
		l.extraFile = !l.extraFile
	case 7:
		l.excluded = !l.excluded
	}
	p.writeLayer(i+1, *l)
	if r.IntN(8) == 0 { // broken until the layer's next edit
		p.write(fmt.Sprintf("p%d/extra.go", i+1), fmt.Sprintf("package p%d\nfunc F() { gone() }", i+1))
	}
}

func (p *project) writeLayer(i int, l layer) {
	p.write(fmt.Sprintf("p%d/p.go", i), l.source(i))
	extra := fmt.Sprintf("p%d/extra.go", i)
	p.write(extra, fmt.Sprintf("//go:build !%s\npackage p%d\nimport \"time\"\nfunc (T) Do() { time.Sleep(time.Hour) }",
		map[bool]string{true: "gc", false: "never"}[l.excluded], i))
	if !l.extraFile {
		p.must(os.Remove(p.path(extra)))
	}
}

// analyse returns all that a load and an analysis have to say, and the number of findings.
func (p *project) analyse(l *Loader, pattern string, cfg *config.Config) (string, int) {
	prog, err := l.Load(p.Context(), p.request(pattern))
	if err != nil {
		return err.Error(), 0
	}
	result, err := Remember(l, prog, cfg.Digest(), func() (*report.Result, bool, error) {
		result, err := engine.Analyze(p.Context(), prog.Packages, engine.Options{Config: cfg, Requested: func(pkg string) bool { return prog.Requested[pkg] }})
		return result, true, err
	})
	p.must(err)
	text, err := json.Marshal(result)
	p.must(err)
	return fmt.Sprintf("%s %q %x", text, prog.Warnings, encoded(prog)), len(result.Findings)
}

// TestRandomEdits shows that neither the disk cache, a long-lived loader nor the number of processors changes the output.
func TestRandomEdits(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	r := rand.New(rand.NewPCG(*seed, 0))
	p := newProject(t, goMod+bottom)
	layers := make([]layer, 4)
	for i := range layers {
		layers[i] = layer{call: r.IntN(len(calls)), query: r.IntN(len(queries)), readOnly: true, extraFile: true}
		p.writeLayer(i+1, layers[i])
	}
	loader := func(cache string) *Loader {
		t.Setenv("ROLINT_CACHE", cache)
		runtime.GOMAXPROCS(1 << r.IntN(5))
		return NewLoader()
	}
	longLived := loader("off")
	findings := 0
	for edit := range *edits {
		if r.IntN(4) > 0 { // otherwise at most the question changes
			p.editAtRandom(r, layers)
		}
		if r.IntN(2) == 0 {
			settle()
		}
		pattern, cfg := []string{"./...", "./p2"}[r.IntN(2)], &config.Config{}
		if r.IntN(4) == 0 {
			cfg.Disable = []rule.ID{rule.Write}
		}
		cached, _ := p.analyse(loader(p.cache), pattern, cfg)
		if again, _ := p.analyse(loader(p.cache), pattern, cfg); again != cached {
			t.Fatalf("seed %d, edit %d: a second run differs\n first: %.2000s\nsecond: %.2000s", *seed, edit, cached, again)
		}
		remembered, _ := p.analyse(longLived, pattern, cfg)
		want, n := p.analyse(loader("off"), pattern, cfg)
		if cached != want || remembered != want {
			t.Fatalf("seed %d, edit %d, layers %+v\nuncached: %.2000s\n    disk: %.2000s\n  memory: %.2000s", *seed, edit, layers, want, cached, remembered)
		}
		findings += n
	}
	if findings == 0 {
		t.Error("no program had a finding")
	}
}
