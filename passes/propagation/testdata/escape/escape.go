// Package escape uses a transaction after its end.
package escape

import (
	"context"
	"database/sql"
	"errors"
	"log"
)

func After(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := tx.Commit(); err != nil {
		return err
	}
	_, err = tx.Exec("DELETE FROM a") // want `propagation/escape`
	return err
}

func with(ctx context.Context, db *sql.DB, fn func(tx *sql.Tx) error) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := fn(tx); err != nil {
		return err
	}
	return tx.Commit()
}

func Smuggled(ctx context.Context, db *sql.DB) {
	var kept *sql.Tx
	with(ctx, db, func(tx *sql.Tx) error { kept = tx; return nil })
	kept.Exec("DELETE FROM a") // want `propagation/escape`
}

func Lazy(ctx context.Context, db *sql.DB) {
	var load func()
	with(ctx, db, func(tx *sql.Tx) error {
		load = func() { tx.QueryRow("SELECT 1").Scan() } // want `propagation/escape`
		return nil
	})
	load()
}

func RollbackAfterCommit(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := tx.Commit(); err != nil {
		return errors.Join(err, tx.Rollback())
	}
	return nil
}

func check(tx *sql.Tx, err error) {
	if err != nil {
		tx.Rollback()
		log.Fatal(err)
	}
}

func Dies(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	_, err = tx.Exec("DELETE FROM a")
	check(tx, err)
	tx.Exec("DELETE FROM b")
	return tx.Commit()
}

// DeferredPastCommit is in time only when the first statement fails.
func DeferredPastCommit(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	defer func() {
		tx.Exec("DELETE FROM scratch") // want `after it has ended`
	}()
	if _, err := tx.Exec("DELETE FROM a"); err != nil {
		return err
	}
	return tx.Commit()
}

// DeferredOnFailure runs its statement only where nothing was committed.
func DeferredOnFailure(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	done := false
	defer func() {
		if !done {
			tx.Exec("DELETE FROM scratch")
		}
	}()
	if _, err := tx.Exec("DELETE FROM a"); err != nil {
		return err
	}
	done = true
	return tx.Commit()
}
