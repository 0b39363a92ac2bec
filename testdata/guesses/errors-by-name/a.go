// An error that wraps another is not nil.
package a

import (
	"database/sql"
	"errors"
	"time"

	"example.org/lib/xerrors"
)

var errEmpty = errors.New("empty")

func Pay(db *sql.DB, err error) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	if xerrors.Is(err, errEmpty) && err == nil {
		time.Sleep(time.Second) // reported only without the guess
	}
}
