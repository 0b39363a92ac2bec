// A retry helper sleeps only for one sentinel error, which this callback never returns.
package another

import (
	"database/sql"
	"errors"
	"time"
)

var (
	ErrBusy  = errors.New("busy")
	ErrEmpty = errors.New("empty")
)

func retry(fn func() error) error {
	for {
		if err := fn(); !errors.Is(err, ErrBusy) {
			return err
		}
		time.Sleep(time.Second)
	}
}

func Save(db *sql.DB, name string) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	err = retry(func() error {
		if name == "" {
			return ErrEmpty
		}
		return nil
	})
	if err != nil {
		return err
	}
	return tx.Commit()
}
