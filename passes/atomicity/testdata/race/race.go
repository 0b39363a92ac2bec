package race

import (
	"context"
	"database/sql"
	"sync"
)

type querier interface {
	QueryRow(string, ...any) *sql.Row
	Exec(string, ...any) (sql.Result, error)
}

type account struct{ id, balance int }

func load(q querier, id int) *account {
	a := &account{id: id}
	q.QueryRow("SELECT balance FROM accounts WHERE id = $1", id).Scan(&a.balance)
	return a
}

func save(q querier, a *account) {
	q.Exec("UPDATE accounts SET balance = $1 WHERE id = $2", a.balance, a.id)
}

func (a *account) add(cents int) { a.balance += cents }

func ThroughHelpers(db *sql.DB, id int) error {
	tx, _ := db.Begin()
	a := load(tx, id)
	a.add(1)
	save(tx, a) // want `save writes back a value that load read without a lock`
	return tx.Commit()
}

func OnPool(db *sql.DB, id int) {
	var n int
	db.QueryRow("SELECT views FROM pages WHERE id = $1", id).Scan(&n)
	db.Exec("UPDATE pages SET views = $1 WHERE id = $2", n+1, id) // want `db.Exec writes back`
	db.Exec("UPDATE pages SET views = views + $1 WHERE id = $2", n+1, id)
	db.Exec("UPDATE pages SET views = $1 WHERE id = $2 AND views = $3", n+1, id, n)
	db.Exec("UPDATE pages SET rank = $1 WHERE id = $2", n+1, id)
	db.Exec("UPDATE pages SET views = 0 WHERE id = $1", id)
}

func Serializable(ctx context.Context, db *sql.DB, id int) error {
	tx, _ := db.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelSerializable})
	a := load(tx, id)
	a.balance++
	save(tx, a)
	return tx.Commit()
}

func Locked(db *sql.DB, id int) error {
	tx, _ := db.Begin()
	tx.Exec("SELECT pg_advisory_xact_lock($1)", id)
	a := load(tx, id)
	a.balance++
	save(tx, a)
	return tx.Commit()
}

var mu sync.Mutex

func UnderMutex(db *sql.DB, id int) {
	mu.Lock()
	defer mu.Unlock()
	a := load(db, id)
	a.balance++
	save(db, a)
}
