// Package unmarked has code that provably only reads, and code that may not.
package unmarked

import (
	"context"
	"database/sql"
)

func Count(db *sql.DB) error { // want `Count only reads.*readonlywrite/unmarked`
	return db.QueryRow("SELECT count(*) FROM a").Scan()
}

//tx:readonly
func Marked(db *sql.DB) error { return Count(db) }

func Writes(db *sql.DB) { Count(db); db.Exec("DELETE FROM a") }

func Unknown(db *sql.DB, text string) { db.Exec(text) }

func Calls(db *sql.DB, fn func()) { Count(db); fn() }

func Pure() int { return 1 }

func unexported(db *sql.DB) error { return Count(db) }

func report(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil) // want `only reads; open it read-only.*readonlywrite/unmarked`
	if err != nil {
		return err
	}
	defer tx.Rollback()
	tx.QueryRow("SELECT 1").Scan()
	tx.QueryRow("SELECT 2").Scan()
	return tx.Commit()
}

func update(ctx context.Context, db *sql.DB, write bool) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	tx.QueryRow("SELECT 1").Scan()
	if write {
		tx.Exec("DELETE FROM a")
	}
	return tx.Commit()
}
