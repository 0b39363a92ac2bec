// A time has no Flush method, but its methods are not recorded.
package a

import (
	"database/sql"
	"time"
)

func Work(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	var logged any = time.Time{}
	if _, ok := logged.(interface{ Flush() }); ok {
		time.Sleep(time.Second) // reported only with the guess
	}
}
