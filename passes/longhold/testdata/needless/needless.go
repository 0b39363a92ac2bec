// Package needless opens transactions that it could do without, and some that it could not.
package needless

import (
	"context"
	"database/sql"
)

func one(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true}) // want `one plain read.*longhold/needless`
	if err != nil {
		return err
	}
	defer tx.Rollback()
	return read(tx)
}

func none(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil) // want `no statement.*longhold/needless`
	if err != nil {
		return err
	}
	return tx.Commit()
}

func read(tx *sql.Tx) error { return tx.QueryRow("SELECT 1").Scan() }

func twice(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	read(tx)
	return read(tx)
}

func looped(ctx context.Context, db *sql.DB, ids []int) error {
	tx, err := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	for range ids {
		read(tx)
	}
	return nil
}

func locking(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	tx.QueryRow("SELECT 1 FROM a FOR UPDATE").Scan()
	return tx.Commit()
}

func unknown(ctx context.Context, db *sql.DB, text string) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	tx.Exec(text)
	return tx.Commit()
}

func handedOn(ctx context.Context, db *sql.DB, fn func(tx *sql.Tx) error) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	return fn(tx)
}
