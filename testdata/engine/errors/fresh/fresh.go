// A caller lets one sentinel error through, but the failing paths return fresh errors, which cannot
// equal it. So the rolled-back transaction is never used.
package fresh

import (
	"database/sql"
	"errors"
	"fmt"
)

var ErrEmptyShelf = errors.New("shelf is empty")

type shelf struct{ tx *sql.Tx }

func open(db *sql.DB) (*shelf, error) {
	tx, err := db.Begin()
	if err != nil {
		return nil, fmt.Errorf("begin: %v", err)
	}
	s := &shelf{tx}
	if _, err := tx.Exec("SET LOCAL lock_timeout = 100"); err != nil {
		tx.Rollback()
		return s, fmt.Errorf("set: %v", err)
	}
	return s, nil
}

func Stock(db *sql.DB, id int) error {
	s, err := open(db)
	if err != nil && err != ErrEmptyShelf {
		return err
	}
	defer s.tx.Rollback()
	if _, err := s.tx.Exec("INSERT INTO books (shelf) VALUES ($1)", id); err != nil {
		return err
	}
	return s.tx.Commit()
}
