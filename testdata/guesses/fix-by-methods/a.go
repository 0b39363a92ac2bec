// The fix puts tx in the place of db.
package a

import "database/sql"

func Empty(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	db.Exec("DELETE FROM carts") // reported differently without the guess
}
