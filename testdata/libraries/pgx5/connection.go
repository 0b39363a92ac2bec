package pgx5

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

func CommitWithRowsOpen(ctx context.Context, pool *pgxpool.Pool) error {
	tx, err := pool.Begin(ctx)
	if err != nil {
		return err
	}
	defer tx.Rollback(ctx)
	rows, _ := tx.Query(ctx, "INSERT INTO users DEFAULT VALUES RETURNING id")
	defer rows.Close()
	rows.Next()
	return tx.Commit(ctx) // want `propagation/busy`
}

func RowUntilScan(ctx context.Context, pool *pgxpool.Pool) {
	row := pool.QueryRow(ctx, "SELECT 1")
	time.Sleep(time.Second) // want `longhold/slow`
	row.Scan(new(int))
	time.Sleep(time.Second)
}

// FailedScan has its connection back, since pgx closes rows that fail.
func FailedScan(ctx context.Context, pool *pgxpool.Pool) {
	rows, _ := pool.Query(ctx, "SELECT id FROM users")
	defer rows.Close()
	for rows.Next() {
		if err := rows.Scan(new(int)); err != nil {
			pool.Exec(ctx, "INSERT INTO failures DEFAULT VALUES")
			return
		}
	}
}

// OnTheConnection runs in the transaction, whichever of the two handles it uses.
func OnTheConnection(ctx context.Context) {
	conn, _ := pgx.Connect(ctx, "")
	tx, _ := conn.BeginTx(ctx, pgx.TxOptions{AccessMode: pgx.ReadOnly})
	conn.Exec(ctx, "DELETE FROM users") // want `readonlywrite/write`
	tx.Rollback(ctx)
	conn.Exec(ctx, "DELETE FROM users")
}

// Single keeps one connection for its whole life.
type Single struct{ conn *pgx.Conn }

func (s *Single) Busy(ctx context.Context) {
	rows, _ := s.conn.Query(ctx, "SELECT id FROM users")
	for rows.Next() {
		s.conn.Exec(ctx, "DELETE FROM carts") // want `propagation/busy`
	}
	s.conn.Exec(ctx, "DELETE FROM carts")
}
