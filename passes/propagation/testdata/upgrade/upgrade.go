package upgrade

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

func source(option string) string {
	return os.Args[1] + "?" + strings.Join([]string{"_foreign_keys=true", option}, "&")
}

var (
	deferred, _  = sql.Open("sqlite3", fmt.Sprintf("file:%s?_busy_timeout=%d", os.Args[1], len(os.Args)))
	plain, _     = sql.Open("sqlite3", filepath.Join(os.Args[1], "notes.db"))
	immediate, _ = sql.Open("sqlite3", os.Args[1]+"?_txlock=immediate")
	joined, _    = sql.Open("sqlite3", source("_journal=WAL"))
	notKnown, _  = sql.Open("sqlite3", "file:"+os.Args[1])
	other, _     = sql.Open("pgx", "postgres:///notes")
)

func read(tx *sql.Tx)  { tx.QueryRow("SELECT edition FROM notes").Scan(new(int)) }
func write(tx *sql.Tx) { tx.Exec("UPDATE notes SET edition = 2") }

func inTx(db *sql.DB, fn func(*sql.Tx)) error {
	tx, _ := db.Begin()
	fn(tx)
	return tx.Commit()
}

func Deferred() error {
	return inTx(deferred, func(tx *sql.Tx) {
		read(tx)
		write(tx) // want `write writes after a read in a deferred SQLite transaction`
		write(tx)
	})
}

func Plain() error {
	tx, _ := plain.Begin()
	read(tx)
	write(tx) // want `after a read`
	return tx.Commit()
}

func both(tx *sql.Tx) { read(tx); write(tx) }

func Joined() error {
	return inTx(joined, func(tx *sql.Tx) { both(tx) }) // want `after a read`
}

func Quiet() {
	inTx(deferred, func(tx *sql.Tx) { write(tx); both(tx) })
	inTx(immediate, both)
	inTx(notKnown, both)
	inTx(other, both)

	single, _ := sql.Open("sqlite3", "notes.db")
	single.SetMaxOpenConns(1)
	inTx(single, both)
}

var writer sync.Mutex

func InTurn() error {
	writer.Lock()
	defer writer.Unlock()
	tx, _ := deferred.Begin()
	both(tx)
	return tx.Commit()
}
