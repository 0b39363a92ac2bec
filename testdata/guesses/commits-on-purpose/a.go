// The write is meant to be kept after this one error.
package a

import (
	"database/sql"
	"errors"
)

var errDenied = errors.New("denied")

func LogIn(db *sql.DB) (err error) {
	tx, _ := db.Begin()
	defer func() {
		if err != nil && !errors.Is(err, errDenied) {
			tx.Rollback()
			return
		}
		tx.Commit()
	}()
	tx.Exec("INSERT INTO attempts DEFAULT VALUES")
	return errDenied // reported only without the guess
}
