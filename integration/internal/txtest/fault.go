package txtest

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// A fault takes the place of one call of the driver.
type fault struct {
	name    string
	network bool // SQLite cannot have it, and it alone may leave a commit in doubt
	inject  func(do func() error, hangUp, cancel func()) error
}

var faults = []fault{
	{"an error", false, func(_ func() error, _, _ func()) error { return errBoom }},
	{"a cancel before", false, func(do func() error, _, cancel func()) error { cancel(); return do() }},
	{"a cancel after", false, func(do func() error, _, cancel func()) error { defer cancel(); return do() }},
	{"a hang-up before", true, func(_ func() error, hangUp, _ func()) error { hangUp(); return io.ErrUnexpectedEOF }},
	{"a hang-up after", true, func(do func() error, hangUp, _ func()) error { do(); hangUp(); return io.ErrUnexpectedEOF }},
}

var faultCases = []testCase{
	{"FaultAtEachStep", func(f *fixture) {
		real := f.pool.Driver()
		for _, fault := range faults {
			if fault.network && f.Dialect == sqlclass.SQLite {
				continue
			}
			for _, result := range []error{nil, errBoom} {
				step := 1
				for f.injectAt(faultDriver{real: real}, step, fault, result) {
					step++
				}
				if step < 12 {
					f.Errorf("the transaction had only %d steps", step-1)
				}
			}
		}
	}},
}

// injectAt runs a transaction that ends in result, with a fault at one step,
// and checks that the rows, the error and the hooks agree. It reports whether
// the transaction had that many steps.
func (f *fixture) injectAt(d faultDriver, step int, fault fault, result error) bool {
	f.setUp("DELETE FROM items")
	ctx, cancel := context.WithCancel(f.ctx)
	defer cancel()
	var mu sync.Mutex
	left, hit := -1, ""
	d.intercept = func(call string, do func() error, hangUp func()) error {
		mu.Lock()
		defer mu.Unlock()
		if left--; left != 0 {
			return do()
		}
		hit = call
		return fault.inject(do, hangUp, cancel)
	}
	f.pool.Close()
	f.pool = f.poolOver(d, f.DSN)
	f.db = tx.New(f.pool)
	f.ok(f.db.Run(ctx, nothing)) // the engine is known from here on
	left = step

	var hooked []int
	write := func(ctx context.Context, id int) error {
		f.db.AfterCommit(ctx, func(context.Context) { hooked = append(hooked, id) })
		_, err := f.db.ExecContext(ctx, insertSQL(id))
		return err
	}
	// The errors of the optional parts are ignored, as a careless program would.
	whole := []int{1, 4}
	err := f.db.Run(ctx, func(ctx context.Context) error {
		if err := write(ctx, 1); err != nil {
			return err
		}
		f.db.ReadOnly(ctx, f.ways("SELECT count(*) FROM items")[2])
		if f.db.Run(ctx, func(ctx context.Context) error { return write(ctx, 2) }, tx.Nested, tx.Timeout(time.Minute)) == nil {
			whole = []int{1, 2, 4}
		}
		f.db.Run(ctx, func(ctx context.Context) error { return errors.Join(write(ctx, 3), errBoom) }, tx.Nested)
		f.ways("SELECT count(*) FROM items")[1](ctx)
		return errors.Join(f.db.Run(ctx, func(ctx context.Context) error { return write(ctx, 4) }), result)
	})
	f.eventually("the connection is returned", func() bool { return f.inUse() == 0 })
	mu.Lock()
	at := hit
	left = -1
	mu.Unlock()

	rows := f.committed()
	var agree bool
	switch {
	case err == nil:
		agree = slices.Equal(rows, whole) && slices.Equal(hooked, whole)
	case errors.Is(err, tx.ErrCommitUnknown):
		agree = fault.network && at == "commit" && hooked == nil && (rows == nil || slices.Equal(rows, whole))
	default:
		// Once COMMIT is on its way, a cancel must not turn it into an error.
		cutShort := at == "commit" && errors.Is(err, context.Canceled)
		agree = rows == nil && hooked == nil && !cutShort
	}
	if !agree || at == "" && !errors.Is(err, result) {
		f.Errorf("%s step %d (%s): rows %v, hooks %v, error %v", fault.name, step, at, rows, hooked, err)
	}
	f.checkClean()
	return at != ""
}
