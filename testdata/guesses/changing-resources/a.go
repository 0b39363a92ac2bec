// The session may have changed between the tests.
package a

import (
	"database/sql"
	"time"

	"example.org/lib"
)

func Pay(db *sql.DB, session *lib.Session) {
	if session.Dirty {
		tx, _ := db.Begin()
		defer tx.Rollback()
		session.Close()
		if session.Dirty {
			return
		}
		time.Sleep(time.Second) // reported only with the guess
	}
}
