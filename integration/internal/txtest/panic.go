package txtest

import (
	"context"
	"database/sql/driver"
	"runtime"
	"strings"
	"time"

	"github.com/rolint/rolint/tx"
)

// A hook is a Scanner and a Valuer that calls itself.
type hook func()

func (h hook) Scan(any) error               { h(); return nil }
func (h hook) Value() (driver.Value, error) { h(); return int64(1), nil }

func explode() { panic(errBoom) }

// callers lists ways to have database/sql call h in the transaction of a context.
func (f *fixture) callers(h hook) map[string]func(context.Context) error {
	byID := "SELECT id FROM items WHERE id = " + f.param()
	scanRows := func(ctx context.Context, deferClose bool) error {
		rows, err := f.db.QueryContext(ctx, byID, 1)
		f.ok(err)
		if deferClose {
			defer rows.Close()
		}
		rows.Next()
		return rows.Scan(h)
	}
	return map[string]func(context.Context) error{
		"a Valuer in Exec": func(ctx context.Context) error {
			_, err := f.db.ExecContext(ctx, "DELETE FROM items WHERE id = "+f.param(), h)
			return err
		},
		"a Valuer in a query": func(ctx context.Context) error { return f.db.QueryRowContext(ctx, byID, h).Scan(new(int)) },
		"a Valuer in a prepared query": func(ctx context.Context) error {
			stmt, err := f.db.PrepareContext(ctx, byID)
			f.ok(err)
			defer stmt.Close()
			return stmt.QueryRowContext(ctx, h).Scan(new(int))
		},
		"a Valuer through SQL":        func(ctx context.Context) error { return f.db.SQL().QueryRowContext(ctx, byID, h).Scan(new(int)) },
		"a Scanner of a Row":          func(ctx context.Context) error { return f.db.QueryRowContext(ctx, byID, 1).Scan(h) },
		"a Scanner of Rows":           func(ctx context.Context) error { return scanRows(ctx, true) },
		"a Scanner of Rows left open": func(ctx context.Context) error { return scanRows(ctx, false) },
	}
}

var panicCases = []testCase{
	{"PanicInValuerOrScanner", func(f *fixture) {
		for name, call := range f.callers(explode) {
			for _, ctx := range []context.Context{f.ctx, context.Background()} {
				equal(f, "the panic of "+name, recovered(func() {
					f.db.Run(ctx, func(ctx context.Context) error {
						f.ok(f.insert(ctx, 1))
						return call(ctx)
					})
				}), any(errBoom))
				equal(f, "connections in use after "+name, f.inUse(), 0)
			}
		}
		f.wantCommitted()
	}},
	{"GoexitInValuerOrScanner", func(f *fixture) {
		for _, call := range f.callers(runtime.Goexit) {
			done := make(chan struct{})
			go func() {
				defer close(done)
				f.db.Run(f.ctx, func(ctx context.Context) error {
					f.insert(ctx, 1)
					return call(ctx)
				})
			}()
			<-done
		}
		f.wantCommitted()
	}},
	{"SlowScannerIsNoPanic", func(f *fixture) {
		// Close waits for this Scanner as it does for one that panicked. Releasing
		// the lock for it would crash the program.
		f.setUp(insertSQL(1))
		ctx, cancel := context.WithCancel(f.ctx)
		defer cancel()
		slow := func() {
			defer func() {
				recover()
				cancel()
				time.Sleep(400 * time.Millisecond)
			}()
			explode()
		}
		f.is(f.db.Run(ctx, f.callers(slow)["a Scanner of a Row"]), context.Canceled)
	}},
	{"ValuerPanicInBeginTx", func(f *fixture) {
		own, err := f.db.BeginTx(f.ctx, nil)
		f.ok(err)
		_, err = own.QueryContext(f.ctx, "SELECT id FROM items WHERE id = "+f.param(), hook(explode))
		if err == nil || !strings.Contains(err.Error(), "explode") {
			f.Errorf("got %v, want the panic's stack", err)
		}
		f.is(own.Commit(), tx.ErrRollbackOnly)
	}},
}
