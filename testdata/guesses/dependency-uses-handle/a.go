// Whether the dependency uses the pool rests on a flag that is not known.
package a

import (
	"database/sql"

	"example.org/repo"
)

func Pay(db *sql.DB, detach bool) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	carts := &repo.Repo{DB: db}
	carts.Clear(tx, detach) // reported only without the guess
}
