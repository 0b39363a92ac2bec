// The second test of the field agrees with the first.
package a

import (
	"database/sql"
	"time"
)

type Config struct{ Batch bool }

func Pay(db *sql.DB, cfg *Config) {
	if cfg.Batch {
		tx, _ := db.Begin()
		defer tx.Rollback()
		if cfg.Batch {
			return
		}
		time.Sleep(time.Second) // reported only without the guess
	}
}
