// What the tool does with the pool is not seen.
package a

import (
	"database/sql"

	"github.com/pressly/goose"
)

func Prepare(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	goose.Up(db) // reported only without the guess
}
