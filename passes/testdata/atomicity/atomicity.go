package atomicity

import (
	"database/sql"

	"example.com/passes/store"
)

func Empty(db *sql.DB) {
	tx, _ := db.Begin()
	store.Purge(tx)
	store.Pause()
	store.Count(db)
	tx.Commit() // want `tx.Commit commits writes .*atomicity/unchecked`
}
