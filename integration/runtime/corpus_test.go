package runtime

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/rolint/rolint/integration/internal/server"
	"github.com/rolint/rolint/integration/internal/txtest"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

const corpusDir = "../../internal/sqlclass/testdata"

// TestCorpus sends the classifier's statements through a read-only scope. What
// the database refuses or lets escape must fail with ErrReadOnly, and what it
// allows must not.
func TestCorpus(t *testing.T) {
	for name, start := range map[string]func(*testing.T) txtest.Engine{
		"sqlite":   func(*testing.T) txtest.Engine { return txtest.SQLite("sqlite") },
		"postgres": func(t *testing.T) txtest.Engine { return engine(server.Postgres(t), sqlclass.Postgres, "pgx", nil) },
		"mariadb":  func(t *testing.T) txtest.Engine { return engine(server.MariaDB(t), sqlclass.MySQL, "mysql", nil) },
	} {
		t.Run(name, func(t *testing.T) { checkCorpus(t, name, start(t).Create(t)) })
	}
}

func checkCorpus(t *testing.T, name string, database txtest.Database) {
	schema, err := os.ReadFile(filepath.Join(corpusDir, "schema."+name+".sql"))
	must(t, err)
	admin := database.Open()
	defer admin.Close()
	execute(t, admin, string(schema))

	file, err := os.Open(filepath.Join(corpusDir, "statements.jsonl"))
	must(t, err)
	defer file.Close()
	checked := 0
	for dec := json.NewDecoder(file); dec.More(); {
		var c struct {
			Engine, SQL, Expect string
			Setup               json.RawMessage
			Args                []any
			Refused             bool
			EndsTx              bool `json:"ends_tx"`
		}
		must(t, dec.Decode(&c))
		want := c.Refused || c.EndsTx || c.Expect == "report"
		if c.Engine != name || c.Setup != nil || !want && c.Expect != "quiet" {
			continue
		}
		checked++
		pool := database.Open() // a statement may change its session
		db := tx.New(pool)
		err := db.ReadOnly(t.Context(), func(ctx context.Context) error {
			_, err := db.ExecContext(ctx, c.SQL, c.Args...)
			return err
		}, tx.Timeout(time.Minute))
		pool.Close()
		if errors.Is(err, tx.ErrReadOnly) != want {
			t.Errorf("%s: got %v, want refused = %v", c.SQL, err, want)
		}
	}
	if checked == 0 {
		t.Error("no statement was checked")
	}
	t.Logf("%d statements", checked)
}
