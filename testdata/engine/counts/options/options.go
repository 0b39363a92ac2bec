// The read-only flag travels in an options struct that has seven fields set.
package options

import (
	"context"
	"database/sql"
)

type Options struct {
	Name                                      string
	Tries, Pause, Timeout, Priority, MostRows int
	ReadOnly                                  bool
}

func run(ctx context.Context, db *sql.DB, o Options, fn func(*sql.Tx) error) error {
	tx, err := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: o.ReadOnly})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := fn(tx); err != nil {
		return err
	}
	return tx.Commit()
}

func Monthly(ctx context.Context, db *sql.DB) error {
	o := Options{Name: "monthly", Tries: 3, Pause: 1, Timeout: 30, Priority: 2, MostRows: 100, ReadOnly: true}
	return run(ctx, db, o, func(tx *sql.Tx) error {
		_, err := tx.Exec("DELETE FROM drafts") // want `readonlywrite/write`
		return err
	})
}
