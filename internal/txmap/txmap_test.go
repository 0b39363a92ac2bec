package txmap_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/report"
	_ "github.com/rolint/rolint/passes/all"
)

const preamble = `package p

import (
	"context"
	"database/sql"
	"time"
)

var _, _ = context.TODO, time.Now

func inTx(db *sql.DB, fn func(*sql.Tx)) {
	tx, _ := db.Begin()
	defer tx.Commit()
	fn(tx)
}
`

func mapOf(t *testing.T, source string) []report.Transaction {
	t.Setenv("ROLINT_CACHE", "off")
	t.Setenv("GOWORK", "off")
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module p\ngo 1.26\n", "p.go": preamble + source} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	program, err := driver.NewLoader().Load(t.Context(), driver.Request{Dir: dir, Patterns: []string{"."}})
	if err != nil {
		t.Fatal(err)
	}
	result, err := engine.Analyze(t.Context(), program.Packages, engine.Options{Map: true})
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Map) != result.Transactions {
		t.Fatalf("%d of %d transactions are mapped", len(result.Map), result.Transactions)
	}
	return result.Map
}

func outline(nodes []report.Node, indent string) (text string) {
	for _, n := range nodes {
		text += indent + n.Text
		for _, table := range n.Tables {
			text += " [" + table + "]"
		}
		if n.OnPool {
			text += " pool"
		}
		if n.Repeated {
			text += " repeated"
		}
		text += "\n" + outline(n.Children, indent+"  ")
	}
	return text
}

func TestMap(t *testing.T) {
	all := mapOf(t, `
func Wrapped(db *sql.DB) {
	inTx(db, func(tx *sql.Tx) {
		tx.Exec("UPDATE a SET n = (SELECT n FROM b)")
		quick()
		walk(db, 3)
	})
}

func Early(ctx context.Context, db *sql.DB, query string) {
	db.Exec("DELETE FROM before")
	tx, _ := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	tx.Exec(query)
	finish(tx)
}

func finish(tx *sql.Tx) {
	tx.Commit()
	time.Sleep(time.Second)
}

//tx:fast
func quick() { time.Sleep(time.Second) }

func walk(db *sql.DB, depth int) {
	db.Exec("DELETE FROM c")
	time.Sleep(time.Second)
	if time.Now().IsZero() {
		walk(db, depth)
	}
}
`)
	var got string
	for _, tx := range all {
		got += fmt.Sprintf("%s read-only=%v slow=%v gaps=%d %v\n%s", tx.Name, tx.Access == report.ReadOnly, tx.Slow, len(tx.Unfollowed), tx.Tables, outline(tx.Runs, "  "))
	}
	const want = `Wrapped read-only=false slow=true gaps=0 [a b c]
  tx.Exec [a] [b]
  walk
    db.Exec [c] pool
    sleeps (time.Sleep)
    walk repeated
  tx.Commit
Early read-only=true slow=false gaps=1 []
  tx.Exec
  finish
    tx.Commit
`
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestCutTreeStillNamesEveryTable(t *testing.T) {
	const statements = 500
	var body strings.Builder
	for i := range statements {
		fmt.Fprintf(&body, "tx.Exec(\"DELETE FROM t%d\")\n", i)
	}
	tx := mapOf(t, "func F(db *sql.DB) {\ntx, _ := db.Begin()\n"+body.String()+"tx.Rollback()\n}\n")[0]
	if tx.Omitted == 0 || len(tx.Runs)+tx.Omitted != statements || len(tx.Tables) != statements {
		t.Errorf("%d shown, %d omitted, %d tables", len(tx.Runs), tx.Omitted, len(tx.Tables))
	}
}
