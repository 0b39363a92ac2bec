// The handler is kept for later.
package a

import (
	"database/sql"
	"time"

	"example.org/lib"
)

func Pay(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	lib.OnEvent(func() {
		time.Sleep(time.Second) // reported only without the guess
	})
}
