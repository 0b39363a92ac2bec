// A lock needs its connection for as long as it is held.
package a

import (
	"context"
	"database/sql"
	"time"
)

func Lead(ctx context.Context, db *sql.DB) {
	conn, _ := db.Conn(ctx)
	defer conn.Close()
	conn.ExecContext(ctx, "SELECT pg_advisory_lock(1)")
	time.Sleep(time.Second) // reported only without the guess
}
