package leak

import (
	"context"
	"database/sql"
)

// QueryFailsOnConn gives its connection back only if the query succeeds.
func QueryFailsOnConn(ctx context.Context, db *sql.DB) error {
	conn, err := db.Conn(ctx)
	if err != nil {
		return err
	}
	rows, err := conn.QueryContext(ctx, "SELECT id FROM orders")
	if err != nil {
		return err // want `connection not given back`
	}
	rows.Close()
	return conn.Close()
}

// DefersSomethingElse has a deferred call, but none that ends the last turn's transaction.
func DefersSomethingElse(db *sql.DB, ids []int) error {
	defer println("done")
	for _, id := range ids {
		tx, err := db.Begin() // want `runs again`
		if err != nil {
			return err
		}
		if id == 0 {
			continue
		}
		if err := tx.Commit(); err != nil {
			return err
		}
	}
	return nil
}
