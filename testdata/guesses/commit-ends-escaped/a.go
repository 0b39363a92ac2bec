// Nothing in view implements the unit of work.
package a

import (
	"database/sql"
	"time"
)

type Unit interface {
	Enlist(tx any)
	Commit()
}

func Pay(db *sql.DB, unit Unit) {
	tx, _ := db.Begin()
	unit.Enlist(tx)
	unit.Commit()
	time.Sleep(time.Second) // reported only without the guess
}
