// The commit is not reached if the statement fails.
package a

import "github.com/acme/sqlx"

func Tag(db *sqlx.DB) error {
	tx, _ := db.Beginx()
	defer tx.Rollback()
	tx.MustExec("INSERT INTO tags VALUES (1)") // reported only without the guess
	return tx.Commit()
}
