package session

import (
	"context"
	"database/sql"
)

type execer interface {
	ExecContext(context.Context, string, ...any) (sql.Result, error)
}

func ByHand(db *sql.DB) {
	db.Exec("BEGIN") // want `db.Exec runs BEGIN on a pool`
	db.Exec("UPDATE slots SET live = NOT live")
	db.Exec("COMMIT")
}

func run(db *sql.DB, text string) { db.Exec(text) }

func Kinds(db *sql.DB) {
	run(db, "SET search_path TO shop")                    // want `run runs SET on a pool`
	db.Exec("SELECT pg_advisory_lock(1)")                 // want `the lock stays`
	db.QueryRow("SELECT LAST_INSERT_ID()").Scan(new(int)) // want `another caller's statement`
	db.Exec("CREATE TEMP TABLE ids (id int)")             // want `only one of the connections`
	db.Exec("PRAGMA foreign_keys = ON")                   // want `runs PRAGMA foreign_keys`
	db.Exec("PRAGMA journal_mode = WAL")
	db.Exec("SELECT pg_advisory_xact_lock(1)")
	db.Exec("BEGIN; DELETE FROM slots; COMMIT")
}

func setRole(ctx context.Context, e execer) { e.ExecContext(ctx, "SET ROLE clerk") }

func setZone(ctx context.Context, e execer) { e.ExecContext(ctx, "SET TIME ZONE 'UTC'") }

func Held(ctx context.Context, db *sql.DB) error {
	conn, _ := db.Conn(ctx)
	defer conn.Close()
	setRole(ctx, conn)
	tx, _ := conn.BeginTx(ctx, nil)
	setZone(ctx, tx)
	return tx.Commit()
}

func NotHeld(ctx context.Context, db *sql.DB) {
	setZone(ctx, db) // want `setZone runs SET on a pool`
}

func OneConnection() *sql.DB {
	db, _ := sql.Open("sqlite", "shop.db")
	db.SetMaxOpenConns(1)
	db.Exec("PRAGMA foreign_keys = ON")
	return db
}

func ManyConnections() *sql.DB {
	db, _ := sql.Open("sqlite", "shop.db")
	db.Exec("PRAGMA foreign_keys = ON") // want `set it in the data source name`
	return db
}
