package leak

import (
	"context"
	"database/sql"
)

func QueryForAWrite(db *sql.DB) error {
	_, err := db.Query("DELETE FROM visits") // want `db.Query opens its rows and nothing takes the result`
	return err
}

func openRows(db *sql.DB) (*sql.Rows, error) { return db.Query("SELECT id FROM kilns") }

func FirstOnly(db *sql.DB) (bool, error) {
	rows, err := openRows(db)
	if err != nil {
		return false, err
	}
	return rows.Next(), nil // want `FirstOnly returns with its rows neither closed nor read`
}

func drain(rows *sql.Rows) {
	for rows.Next() {
	}
}

func ReadToTheEnd(db *sql.DB) {
	rows, _ := openRows(db)
	drain(rows)
}

func ScanFails(db *sql.DB) error {
	rows, _ := openRows(db)
	for rows.Next() {
		if err := rows.Scan(new(int)); err != nil {
			return err // want `its rows`
		}
	}
	return rows.Err()
}

func scanAll(tx *sql.Tx) error {
	rows, _ := tx.Query("SELECT id FROM kilns")
	for rows.Next() {
		if err := rows.Scan(new(int)); err != nil {
			return err // the rollback closes them
		}
	}
	return nil
}

func RowsInTransaction(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	return scanAll(tx)
}

func Connection(ctx context.Context, db *sql.DB) error {
	conn, err := db.Conn(ctx)
	if err != nil {
		return err
	}
	if _, err := conn.ExecContext(ctx, "UPDATE kilns SET hot = false"); err != nil {
		return err // want `its connection not given back`
	}
	return conn.Close()
}

func Listener(ctx context.Context, db *sql.DB) {
	conn, _ := db.Conn(ctx)
	conn.ExecContext(ctx, "LISTEN kilns")
}
