// A statement cannot fail with the program's own error.
package a

import (
	"database/sql"
	"errors"
	"time"
)

var errBusy = errors.New("busy")

func Pay(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	_, err := tx.Exec("DELETE FROM carts")
	if errors.Is(err, errBusy) {
		time.Sleep(time.Second) // reported only without the guess
	}
}
