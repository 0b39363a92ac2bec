package txtest

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"sync"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// A behaviour is what a scope was seen to do.
type behaviour string

const (
	begins  behaviour = "begins"
	joins   behaviour = "joins"
	without behaviour = "runs without"
	refuses behaviour = "refuses"
)

var modes = []struct {
	name            string
	mode            tx.Propagation
	outside, inside behaviour
	err             error
}{
	{"Required", tx.Required, begins, joins, nil},
	{"Supports", tx.Supports, without, joins, nil},
	{"Mandatory", tx.Mandatory, refuses, joins, tx.ErrNoTransaction},
	{"RequiresNew", tx.RequiresNew, begins, begins, nil},
	{"NotSupported", tx.NotSupported, without, without, nil},
	{"Never", tx.Never, without, refuses, tx.ErrInTransaction},
	{"Nested", tx.Nested, begins, joins, nil},
}

// observe opens a scope and tells by the pool's figures what it did.
func (f *fixture) observe(ctx context.Context, open method, mode tx.Propagation) (behaviour, error) {
	seen, before := refuses, f.inUse()
	err := open(ctx, func(ctx context.Context) error {
		f.count(ctx)
		switch {
		case f.inUse() > before:
			seen = begins
		case f.db.InTx(ctx):
			seen = joins
		default:
			seen = without
		}
		return nil
	}, mode)
	return seen, err
}

var propagationCases = []testCase{
	{"Modes", func(f *fixture) {
		for _, m := range modes {
			for name, open := range map[string]method{"Run": f.db.Run, "ReadOnly": f.db.ReadOnly} {
				check := func(ctx context.Context, where string, want behaviour) {
					got, err := f.observe(ctx, open, m.mode)
					equal(f, name+" with "+m.name+" "+where, got, want)
					if want == refuses {
						f.is(err, m.err)
					} else {
						f.ok(err)
					}
				}
				check(f.ctx, "outside", m.outside)
				f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
					check(ctx, "inside", m.inside)
					return f.db.Run(ctx, func(ctx context.Context) error {
						check(ctx, "under NotSupported", m.outside)
						return nil
					}, tx.NotSupported)
				}))
			}
		}
	}},
	{"CommitAndRollback", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			equal(f, "rows seen inside", f.count(ctx), 1)
			f.wantCommitted()
			return nil
		}))
		equal(f, "the function's error", f.db.Run(f.ctx, f.inserts(2, errBoom)), errBoom)
		f.ok(f.insert(f.ctx, 3))
		f.wantCommitted(1, 3)
	}},
	{"OuterRollbackUndoesOnlyJoinedWork", func(f *fixture) {
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			// SQLite has one writer at a time, so these come first.
			f.ok(f.db.Run(ctx, f.inserts(1, nil), tx.RequiresNew))
			f.ok(f.db.Run(ctx, f.inserts(2, nil), tx.NotSupported))
			for i, mode := range []tx.Option{tx.Required, tx.Supports, tx.Mandatory, tx.Nested} {
				f.ok(f.db.Run(ctx, f.inserts(10+i, nil), mode))
			}
			return errBoom
		}), errBoom)
		f.wantCommitted(1, 2)
	}},
	{"SeparateFailuresSpareTheOuter", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.is(f.db.Run(ctx, f.inserts(1, errBoom), tx.RequiresNew), errBoom)
			f.is(f.db.Run(ctx, f.inserts(2, errBoom), tx.NotSupported), errBoom)
			f.is(f.db.Run(ctx, f.notCalled, tx.Never), tx.ErrInTransaction)
			return f.insert(ctx, 3)
		}))
		f.wantCommitted(2, 3)
	}},
	{"SwallowedFailure", func(f *fixture) {
		for _, mode := range []tx.Option{tx.Required, tx.Supports, tx.Mandatory} {
			f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
				f.is(f.db.Run(ctx, f.inserts(1, errBoom), mode), errBoom)
				f.fails(f.db.Run(ctx, f.inserts(2, errors.New("later")), mode), "a failing scope")
				return nil
			}), tx.ErrRollbackOnly, errBoom)
		}
		f.wantCommitted()
	}},
	{"SwallowedPanic", func(f *fixture) {
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			recovered(func() { f.db.Run(ctx, func(context.Context) error { panic(errBoom) }) })
			return nil
		}), tx.ErrRollbackOnly)
		f.wantCommitted()
	}},
	{"RunInReadOnly", func(f *fixture) {
		check := func(ctx context.Context) error {
			for _, mode := range []tx.Option{tx.Required, tx.Supports, tx.Mandatory, tx.Nested} {
				err := f.db.Run(ctx, f.notCalled, mode)
				if !errors.Is(err, tx.ErrReadOnly) || !strings.Contains(err.Error(), "tx.RequiresNew") {
					f.Errorf("mode %v: got %v, want ErrReadOnly with advice", mode, err)
				}
			}
			return nil
		}
		f.ok(f.db.ReadOnly(f.ctx, check))
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error { return f.db.ReadOnly(ctx, check) }))
		f.ok(f.db.ReadOnly(f.ctx, func(ctx context.Context) error {
			f.ok(f.db.Run(ctx, f.inserts(1, nil), tx.RequiresNew))
			return f.db.Run(ctx, f.inserts(2, nil), tx.NotSupported)
		}))
		f.ok(f.db.ReadOnly(f.ctx, func(ctx context.Context) error {
			return f.db.Run(ctx, f.inserts(3, nil)) // there is no transaction to join
		}, tx.Supports))
		f.wantCommitted(1, 2, 3)
	}},
	{"DatabasesAreSeparate", func(f *fixture) {
		other := tx.New(f.pool)
		f.ok(other.ReadOnly(f.ctx, func(ctx context.Context) error {
			equal(f, "InTx", f.db.InTx(ctx), false)
			equal(f, "IsReadOnly", f.db.IsReadOnly(ctx), false)
			return f.db.Run(ctx, func(ctx context.Context) error {
				equal(f, "the other's IsReadOnly", other.IsReadOnly(ctx), true)
				return f.insert(ctx, 1)
			})
		}))
		f.wantCommitted(1)
	}},
	{"Isolation", func(f *fixture) {
		// Whether a second read sees a commit made after the first.
		sees := func(id int, level sql.IsolationLevel) (seen bool) {
			f.ok(f.db.ReadOnly(f.ctx, func(ctx context.Context) error {
				before := f.count(ctx)
				f.setUp(insertSQL(id))
				seen = f.count(ctx) > before
				return f.db.ReadOnly(ctx, nothing, tx.Isolation(sql.LevelReadCommitted))
			}, tx.Isolation(level)))
			return seen
		}
		equal(f, "repeatable read sees a commit", sees(1, sql.LevelRepeatableRead), false)
		if f.Dialect == sqlclass.SQLite {
			return // always serializable
		}
		equal(f, "read committed sees a commit", sees(2, sql.LevelReadCommitted), true)
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.fails(f.db.Run(ctx, f.notCalled, tx.Isolation(sql.LevelSerializable)), "joining a weaker transaction")
			return nil
		}))
	}},
	{"ConcurrentJoins", func(f *fixture) {
		hooks := 0
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			var wg sync.WaitGroup
			errs := make([]error, 8)
			for i := range errs {
				wg.Go(func() {
					errs[i] = f.db.Run(ctx, func(ctx context.Context) error {
						f.db.AfterCommit(ctx, func(context.Context) { hooks++ })
						return f.insert(ctx, i)
					})
				})
			}
			wg.Wait()
			return errors.Join(errs...)
		}))
		equal(f, "hooks run", hooks, 8)
		f.wantCommitted(0, 1, 2, 3, 4, 5, 6, 7)
	}},
	{"HalfDoneScopeIsNotCommitted", func(f *fixture) {
		for _, outer := range []tx.Option{tx.Required, tx.Nested} {
			for _, inner := range []tx.Option{tx.Required, tx.Nested} {
				started, resume, result := make(chan error), make(chan struct{}), make(chan error)
				f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
					f.db.Run(ctx, func(ctx context.Context) error {
						go func() {
							result <- f.db.Run(ctx, func(ctx context.Context) error {
								started <- f.insert(ctx, 1)
								<-resume
								return nil
							}, inner)
						}()
						return <-started
					}, outer)
					return nil
				}), tx.ErrRollbackOnly)
				close(resume)
				f.is(<-result, sql.ErrTxDone)
			}
		}
		f.wantCommitted()
	}},
}
