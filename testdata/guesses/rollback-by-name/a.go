// The failure is taken to be undone.
package a

import "database/sql"

func Tag(db *sql.DB, savepoint interface{ RollbackTo() }) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	_, err := tx.Exec("INSERT INTO tags VALUES (1)") // reported only without the guess
	if err != nil {
		savepoint.RollbackTo()
	}
	return tx.Commit()
}
