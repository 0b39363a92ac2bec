package tx_test

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"go/build"
	"log/slog"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/rolint/rolint/tx"
)

func nothing(context.Context) error { return nil }

var errBoom = errors.New("boom")

func memory(t *testing.T) *sql.DB { return new(fake).open(t) }

// lines passes on each record that a text handler writes.
type lines chan string

func (l lines) Write(p []byte) (int, error) { l <- string(p); return len(p), nil }

func (l lines) logger(level slog.Level) tx.DBOption {
	return tx.WithLogger(slog.New(slog.NewTextHandler(l, &slog.HandlerOptions{Level: level})))
}

// nextLine returns the position of the line after its caller's.
func nextLine() string {
	_, file, line, _ := runtime.Caller(1)
	return fmt.Sprintf("%s:%d", file, line+1)
}

func TestLog(t *testing.T) {
	log := make(lines, 100)
	replica := memory(t)
	replica.Close()
	db := tx.New(memory(t), log.logger(slog.LevelDebug), tx.WithLongHold(0), tx.WithReplicas(replica))
	fails := func(context.Context) error { return errBoom }

	var inner string
	outer := nextLine()
	db.Run(t.Context(), func(ctx context.Context) error {
		inner = nextLine()
		db.Run(ctx, fails, tx.Nested, tx.Name("coupon"))
		db.ReadOnly(ctx, fails)
		return db.Run(ctx, fails)
	}, tx.Name("checkout"))
	db.ReadOnly(t.Context(), nothing)

	for _, want := range [][]string{
		{"DEBUG", "tx: begin", "tx=1", "name=checkout", outer, "read_only=false"},
		{"tx: savepoint", "tx=1", "name=coupon", inner},
		{"tx: rollback to savepoint", "name=coupon", "boom"},
		{"tx: join", "read_only=true"},
		{"tx: join", "read_only=false"},
		{"tx: marked rollback-only", "boom"},
		{`tx: rollback"`, "name=checkout", outer, "held=", "boom"},
		{"WARN", "tx: replica cannot begin", "replica=0", "closed"},
		{"tx: begin", "tx=2", "read_only=true", "on_replica=false"},
		{"tx: commit", "tx=2"},
	} {
		if len(log) == 0 {
			t.Fatalf("the log ends before %q", want)
		}
		got := <-log
		if slices.ContainsFunc(want, func(part string) bool { return !strings.Contains(got, part) }) {
			t.Errorf("got %s want %q", got, want)
		}
	}
	if len(log) > 0 {
		t.Errorf("unexpected record: %s", <-log)
	}
}

func TestLongHoldWarnsDuringTheHold(t *testing.T) {
	pool := memory(t)
	synctest.Test(t, func(t *testing.T) {
		log := make(lines, 100)
		db := tx.New(pool, log.logger(slog.LevelInfo), tx.WithLongHold(time.Minute))
		db.Run(t.Context(), func(context.Context) error { time.Sleep(59 * time.Second); return nil })
		site := nextLine()
		db.Run(t.Context(), func(context.Context) error {
			time.Sleep(time.Hour)
			if len(log) != 1 {
				t.Fatalf("got %d warnings, want 1", len(log))
			}
			if got := <-log; !strings.Contains(got, "tx: long hold") || !strings.Contains(got, site) {
				t.Errorf("got %s want a warning for %s", got, site)
			}
			return nil
		})
	})
}

func TestOptions(t *testing.T) {
	db, ctx := tx.New(memory(t)), t.Context()
	if err := db.Run(ctx, nothing, tx.Mandatory, nil, tx.Required, tx.Timeout(0)); err != nil {
		t.Errorf("with the last mode winning, a nil option and no time limit: %v", err)
	}
	if err := db.Run(ctx, nothing, tx.Propagation(99)); err == nil {
		t.Error("an unknown propagation was accepted")
	}
}

func TestNilPool(t *testing.T) {
	defer func() {
		if msg := fmt.Sprint(recover()); !strings.Contains(msg, "nil *sql.DB") {
			t.Errorf("got panic %s", msg)
		}
	}()
	tx.New(memory(t), tx.WithReplicas(nil))
}

func TestUnknownDatabase(t *testing.T) {
	f := &fake{answer: func(_ context.Context, statement string) error {
		if statement == "ROLLBACK" {
			return errBoom
		}
		return nil
	}}
	pool := f.open(t)
	db := tx.New(pool)
	write := func(ctx context.Context) error {
		_, err := db.ExecContext(ctx, "DELETE FROM notes")
		return err
	}
	if err := db.Run(t.Context(), write); err != nil {
		t.Error(err)
	}
	if err := db.ReadOnly(t.Context(), write); !errors.Is(err, tx.ErrReadOnly) {
		t.Errorf("got %v, want ErrReadOnly", err)
	}
	f.want(t, "BEGIN; DELETE FROM notes; COMMIT; BEGIN READ ONLY; ROLLBACK")
	if n := pool.Stats().OpenConnections; n != 0 {
		t.Error("a connection that failed to roll back was kept")
	}
}

func TestPropagation(t *testing.T) {
	for _, c := range []struct {
		mode            tx.Propagation
		outside, inside string
	}{
		{tx.Required, "BEGIN; SELECT 1; COMMIT", "BEGIN; SELECT 1; COMMIT"},
		{tx.Supports, "SELECT 1", "BEGIN; SELECT 1; COMMIT"},
		{tx.Mandatory, "", "BEGIN; SELECT 1; COMMIT"},
		{tx.RequiresNew, "BEGIN; SELECT 1; COMMIT", "BEGIN; BEGIN; SELECT 1; COMMIT; COMMIT"},
		{tx.Never, "SELECT 1", "BEGIN; ROLLBACK"},
		{tx.Nested, "BEGIN; SELECT 1; COMMIT", "BEGIN; SAVEPOINT tx_1; SELECT 1; RELEASE SAVEPOINT tx_1; COMMIT"},
	} {
		f := new(fake)
		db := tx.New(f.open(t))
		scope := func(ctx context.Context) error {
			return db.Run(ctx, func(ctx context.Context) error { return db.SQL().QueryRowContext(ctx, "SELECT 1").Scan(new(int)) }, c.mode)
		}
		scope(t.Context())
		f.want(t, c.outside)
		db.Run(t.Context(), scope)
		f.want(t, c.inside)
	}
}

type bomb struct{}

func (bomb) Scan(any) error               { panic(errBoom) }
func (bomb) Value() (driver.Value, error) { panic(errBoom) }

func TestPanicInsideDatabaseSQL(t *testing.T) {
	for want, args := range map[string][]any{"BEGIN; SELECT 1; ROLLBACK": nil, "BEGIN; ROLLBACK": {bomb{}}} {
		f := new(fake)
		db := tx.New(f.open(t))
		func() {
			defer func() {
				if got := recover(); got != errBoom {
					t.Errorf("got the panic %v", got)
				}
			}()
			db.Run(t.Context(), func(ctx context.Context) error { return db.QueryRowContext(ctx, "SELECT 1", args...).Scan(bomb{}) })
		}()
		f.want(t, want)
	}
}

func TestImportsOnlyTheStandardLibrary(t *testing.T) {
	for _, dir := range []string{".", "../internal/sqlclass"} {
		pkg, err := build.ImportDir(dir, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if strings.Contains(path, ".") && !strings.HasSuffix(path, "/rolint/internal/sqlclass") {
				t.Errorf("%s imports %s", pkg.Name, path)
			}
		}
	}
}
