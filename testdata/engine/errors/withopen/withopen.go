// A begin helper returns an open transaction together with one sentinel error, and rolls back on
// every other error. The caller compares with that sentinel, so nothing leaks or is used after its end.
package withopen

import (
	"database/sql"
	"errors"
)

var ErrEmptyShelf = errors.New("shelf is empty")

func openShelf(db *sql.DB, id int) (*sql.Tx, error) {
	tx, err := db.Begin()
	if err != nil {
		return nil, err
	}
	var n int
	err = tx.QueryRow("SELECT books FROM shelves WHERE id = $1", id).Scan(&n)
	if err == sql.ErrNoRows {
		return tx, ErrEmptyShelf
	}
	if err != nil {
		tx.Rollback()
		return nil, err
	}
	return tx, nil
}

func Stock(db *sql.DB, id int) error {
	tx, err := openShelf(db, id)
	if err != nil && err != ErrEmptyShelf {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.Exec("INSERT INTO books (shelf) VALUES ($1)", id); err != nil {
		return err
	}
	return tx.Commit()
}
