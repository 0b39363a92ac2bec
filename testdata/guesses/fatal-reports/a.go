// The failure stops the program.
package a

import (
	"database/sql"

	"example.org/lib"
)

func Tag(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	_, err := tx.Exec("INSERT INTO tags VALUES (1)") // reported only without the guess
	if err != nil {
		lib.Fatalf("no tag")
	}
	return tx.Commit()
}
