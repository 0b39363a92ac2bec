// The callback is wrapped, and not run.
package a

import (
	"database/sql"
	"time"

	"example.org/lib"
)

func Pay(db *sql.DB) func() {
	tx, _ := db.Begin()
	defer tx.Rollback()
	return lib.WithRetry(func() {
		time.Sleep(time.Second) // reported only without the guess
	})
}
