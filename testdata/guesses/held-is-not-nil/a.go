// On one of two paths that hold the transaction, the variable is nil.
package a

import (
	"database/sql"
	"time"
)

func Pay(db *sql.DB, eager bool) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	var current *sql.Tx
	if eager {
		current = tx
	}
	if current == nil {
		time.Sleep(time.Second) // reported only without the guess
	}
}
