package secondconn

import (
	"context"
	"database/sql"
)

func InTransaction(ctx context.Context, db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	tx.Exec("DELETE FROM a")
	db.QueryRow("SELECT 1").Scan() // want `runs a statement on the pool`
	db.Prepare("SELECT 1")         // want `prepares a statement on the pool`
	conn, _ := db.Conn(ctx)        // want `asks the pool for a connection`
	conn.Close()
	go db.Exec("DELETE FROM b")
	tx.Commit()
	db.Exec("DELETE FROM a")
}

func WhileRowsAreOpen(db *sql.DB) {
	rows, _ := db.Query("SELECT id FROM a")
	defer rows.Close()
	for rows.Next() {
		db.Exec("DELETE FROM b") // want `while rows are open`
	}
	db.Exec("DELETE FROM b")
}
