package runtime

import (
	"context"
	"database/sql"
	"slices"
	"testing"
	"time"

	"github.com/rolint/rolint/integration/internal/server"
	"github.com/rolint/rolint/integration/internal/txtest"
	"github.com/rolint/rolint/tx"
)

// BenchmarkOneQuery compares a scope around one query with the same
// transaction written by hand. "ratio" runs the two in turn, so that a busy
// machine slows both alike, and divides their median times. The other two give
// the allocations.
func BenchmarkOneQuery(b *testing.B) {
	for _, driver := range []string{"pgx", "postgres"} {
		b.Run(driver, func(b *testing.B) { oneQuery(b, server.Postgres(b).Open(b, driver, "postgres"), "$1") })
	}
	b.Run("mysql", func(b *testing.B) {
		s := server.MariaDB(b)
		oneQuery(b, s.Open(b, "mysql", s.CreateDatabase(b)), "?")
	})
	b.Run("sqlite", func(b *testing.B) {
		pool := txtest.SQLite("sqlite").Create(b).Open()
		defer pool.Close()
		oneQuery(b, pool, "?")
	})
}

func oneQuery(b *testing.B, pool *sql.DB, param string) {
	query := "SELECT name FROM items WHERE id = " + param
	execute(b, pool, "CREATE TABLE items (id integer PRIMARY KEY, name text); INSERT INTO items VALUES (1, 'one')")
	db := tx.New(pool)
	limited, cancel := context.WithTimeout(b.Context(), time.Hour)
	defer cancel()
	var name string

	for _, c := range []struct {
		name string
		open func(context.Context, func(context.Context) error, ...tx.Option) error
		ctx  context.Context
		opts sql.TxOptions
	}{
		{"Run", db.Run, b.Context(), sql.TxOptions{}},
		{"Deadline", db.Run, limited, sql.TxOptions{}},
		{"ReadOnly", db.ReadOnly, b.Context(), sql.TxOptions{ReadOnly: true}},
	} {
		ctx := c.ctx
		byHand := func() error {
			t, err := pool.BeginTx(ctx, &c.opts)
			if err != nil {
				return err
			}
			defer t.Rollback()
			if err := t.QueryRowContext(ctx, query, 1).Scan(&name); err != nil {
				return err
			}
			return t.Commit()
		}
		scoped := func() error {
			return c.open(ctx, func(ctx context.Context) error { return db.QueryRowContext(ctx, query, 1).Scan(&name) })
		}
		alone := func(fn func() error) func(*testing.B) {
			return func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					must(b, fn())
				}
			}
		}
		b.Run(c.name+"/hand", alone(byHand))
		b.Run(c.name+"/tx", alone(scoped))
		b.Run(c.name+"/ratio", func(b *testing.B) {
			var times [2][]time.Duration
			for b.Loop() {
				for i, fn := range [2]func() error{byHand, scoped} {
					start := time.Now()
					must(b, fn())
					times[i] = append(times[i], time.Since(start))
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(times[1])/median(times[0]), "tx/hand")
		})
	}
}

func median(times []time.Duration) float64 {
	slices.Sort(times)
	return float64(times[len(times)/2])
}
