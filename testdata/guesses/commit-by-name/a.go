// The call may commit, for all that is known.
package a

import "database/sql"

func Pay(db *sql.DB, unit interface{ CommitAll() }) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	tx.Exec("DELETE FROM carts")
	unit.CommitAll()
	return nil // reported only without the guess
}
