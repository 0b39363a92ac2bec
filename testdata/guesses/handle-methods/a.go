// Nothing in view implements the interface.
package a

import (
	"database/sql"
	"time"
)

type Database interface{ BeginWork() (*sql.Tx, error) }

func Pay(db Database) {
	tx, _ := db.BeginWork()
	defer tx.Rollback()
	time.Sleep(time.Second) // reported only with the guess
}
