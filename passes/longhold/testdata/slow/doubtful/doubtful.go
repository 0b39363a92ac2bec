// Package doubtful begins and commits under two tests that cannot be related.
package doubtful

import (
	"database/sql"
	"os"
	"time"
)

func Load(db *sql.DB) (err error) {
	var tx *sql.Tx
	if os.Getenv("ATOMIC") != "" {
		if tx, err = db.Begin(); err != nil {
			return err
		}
	}
	time.Sleep(time.Second) // want `while a transaction is open`
	if os.Getenv("ATOMIC") == "" {
		time.Sleep(time.Second)
	}
	if os.Getenv("ATOMIC") != "" {
		err = tx.Commit()
	}
	time.Sleep(time.Second)
	return err
}
