// Package row has the results that keep a connection until they are read.
package row

import (
	"database/sql"
	"time"
)

func UntilScan(db *sql.DB) (n int, err error) {
	row := db.QueryRow("SELECT 1")
	if err := row.Err(); err != nil {
		return 0, err
	}
	time.Sleep(time.Second) // want `longhold/slow`
	err = row.Scan(&n)
	time.Sleep(time.Second)
	return n, err
}

type scanner interface{ Scan(...any) error }

func scan(from scanner) (found bool) {
	from.Scan(&found)
	return found
}

// Filled reaches its sleep only if Scan may change what it is given.
func Filled(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	if scan(tx.QueryRow("SELECT true")) {
		time.Sleep(time.Second) // want `longhold/slow`
	}
}

// sealed is a column that a remote service decrypts.
type sealed string

func (*sealed) Scan(any) error {
	time.Sleep(time.Second)
	return nil
}

func Column(db *sql.DB) {
	rows, _ := db.Query("SELECT secret FROM users")
	for rows.Next() {
		rows.Scan(new(string))
		rows.Scan(new(sealed)) // want `longhold/slow`
	}
}

func AfterCommit(db *sql.DB) (n int) {
	tx, _ := db.Begin()
	rows, _ := tx.Query("SELECT id FROM users")
	defer rows.Close()
	tx.Commit()
	for rows.Next() { // want `propagation/escape`
		n++
	}
	return n
}

func OpenedAfterCommit(db *sql.DB) {
	tx, _ := db.Begin()
	tx.Commit()
	rows, _ := tx.Query("SELECT id FROM users") // want `propagation/escape`
	for rows.Next() {
	}
}
