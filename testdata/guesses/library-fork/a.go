// The fork is known only by its name.
package a

import (
	"time"

	"github.com/acme/sqlx"
)

func Pay(db *sqlx.DB) {
	tx, _ := db.Beginx()
	defer tx.Rollback()
	time.Sleep(time.Second) // reported only with the guess
}
