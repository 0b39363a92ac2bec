// It is another database that is in WAL mode.
package a

import "database/sql"

func OpenLog() (*sql.DB, error) { return sql.Open("sqlite3", "file:log.db?_journal_mode=WAL") }

func Count() {
	db, _ := sql.Open("sqlite3", "file:shop.db")
	tx, _ := db.Begin()
	defer tx.Rollback()
	db.QueryRow("SELECT n FROM carts").Scan() // reported differently without the guess
}
