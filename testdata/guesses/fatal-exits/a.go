// Nothing runs after a fatal message.
package a

import (
	"database/sql"
	"time"

	"example.org/lib"
)

func Pay(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	lib.Fatalf("out of stock")
	time.Sleep(time.Second) // reported only without the guess
}
