// Only its signature says that the method begins a transaction.
package a

import (
	"database/sql"
	"time"
)

type Runner interface {
	WithTx(db *sql.DB, run func(*sql.Tx) error) error
}

func Pay(db *sql.DB, r Runner) error {
	return r.WithTx(db, func(*sql.Tx) error {
		time.Sleep(time.Second) // reported only with the guess
		return nil
	})
}
