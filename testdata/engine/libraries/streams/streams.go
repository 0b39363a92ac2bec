// Package streams has a writer whose method only the standard library calls.
package streams

import (
	"database/sql"
	"io"
	"strings"
	"time"
)

type throttled struct{}

func (throttled) Write(p []byte) (int, error) {
	time.Sleep(time.Second)
	return len(p), nil
}

func Copy(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	io.Copy(io.Discard, strings.NewReader(""))
	io.Copy(throttled{}, strings.NewReader("")) // want `longhold/slow`
}
