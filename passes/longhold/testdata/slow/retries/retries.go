// Package retries has sleeps in loops. Only one that waits to try again is a note.
package retries

import (
	"database/sql"
	"errors"
	"time"
)

func UntilItWorks(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	for range 3 {
		if _, err := tx.Exec("DELETE FROM a"); err == nil {
			return
		}
		time.Sleep(time.Second) // want `retry the whole transaction.*\[note`
	}
}

func isBusy(err error) bool { return err != nil && err.Error() == "busy" }

func WhileBusy(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	for {
		if _, err := tx.Exec("DELETE FROM a"); !isBusy(err) {
			return err
		}
		time.Sleep(time.Second) // want `\[note`
	}
}

func Throttled(db *sql.DB, ids []int) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	for _, id := range ids {
		err := tx.QueryRow("SELECT 1 FROM a WHERE id = $1", id).Scan()
		if err != nil && !errors.Is(err, sql.ErrNoRows) {
			return err
		}
		time.Sleep(time.Second) // want `\[warning`
	}
	return nil
}
