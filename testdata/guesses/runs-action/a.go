// The name alone would say that the callback is kept.
package a

import (
	"database/sql"
	"time"

	"example.org/lib"
)

func Pay(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	return lib.SetLock("carts", func() error {
		time.Sleep(time.Second) // reported only with the guess
		return nil
	})
}
