// Package busy runs statements on a transaction whose rows are open, or are not.
package busy

import (
	"context"
	"database/sql"
)

func Inside(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	rows, err := tx.Query("SELECT id FROM a")
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		tx.Exec("DELETE FROM b") // want `propagation/busy`
	}
	tx.Exec("DELETE FROM c")
	return tx.Commit()
}

func FirstRow(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	rows, err := tx.Query("SELECT id FROM a")
	if err != nil {
		return err
	}
	defer rows.Close()
	if rows.Next() {
		tx.Exec("DELETE FROM b") // want `propagation/busy`
	}
	return nil
}

func Closed(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	rows, err := tx.Query("SELECT id FROM a")
	if err != nil {
		return err
	}
	found := rows.Next()
	rows.Close()
	if found {
		tx.Exec("DELETE FROM b")
	}
	return tx.Commit()
}

func exists(tx *sql.Tx) bool {
	rows, err := tx.Query("SELECT id FROM a")
	if err != nil {
		return false
	}
	defer rows.Close()
	return rows.Next()
}

func Helper(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if exists(tx) {
		tx.Exec("DELETE FROM b")
	}
	return tx.Commit()
}

func Prepared(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	stmt, err := tx.Prepare("DELETE FROM b")
	if err != nil {
		return err
	}
	rows, err := tx.Query("SELECT id FROM a")
	if err != nil {
		return err
	}
	for rows.Next() {
		stmt.Exec() // want `propagation/busy`
	}
	return tx.Commit()
}

func Param(tx *sql.Tx) error {
	rows, err := tx.Query("SELECT id FROM a")
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		tx.Exec("DELETE FROM b") // want `propagation/busy`
	}
	return nil
}

func Absent(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	rows, err := tx.Query("SELECT id FROM a")
	if err != nil {
		return err
	}
	defer rows.Close()
	found := false
	for rows.Next() {
		if rows.Scan() == nil {
			found = true
			break
		}
	}
	if !found {
		tx.Exec("INSERT INTO a DEFAULT VALUES")
	}
	return nil
}
