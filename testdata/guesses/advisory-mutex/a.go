// The transaction is there only to hold the lock.
package a

import "database/sql"

func Empty(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	tx.Exec("SELECT pg_advisory_xact_lock(1)")
	db.Exec("DELETE FROM carts") // reported differently without the guess
}
