package wal

import "database/sql"

func Count() {
	db, _ := sql.Open("sqlite3", "file:shop.db?_journal_mode=WAL")
	tx, _ := db.Begin()
	defer tx.Rollback()
	db.QueryRow("SELECT n FROM a").Scan() // want `SQLite in WAL mode.*\[note`
	db.Exec("DELETE FROM a")              // want `\[error`
}
