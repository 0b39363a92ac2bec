package write

import (
	"context"
	"database/sql"
)

func InTransaction(ctx context.Context, db *sql.DB) {
	tx, _ := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	tx.QueryRow("SELECT 1").Scan()
	tx.Exec("DELETE FROM a") // want `in a read-only transaction`
}

func ReadWrite(ctx context.Context, db *sql.DB) {
	tx, _ := db.BeginTx(ctx, nil)
	defer tx.Rollback()
	tx.Exec("DELETE FROM a")
}

//tx:readonly
func Marked(db *sql.DB) {
	purge(db) // want `in a function marked //tx:readonly`
}

func purge(db *sql.DB) { db.Exec("DELETE FROM a") }

type Store struct {
	primary *sql.DB
	//tx:readonly
	replica *sql.DB
}

func (s *Store) Purge() {
	s.primary.Exec("DELETE FROM a")
	s.replica.Exec("DELETE FROM a") // want `through a read-only replica`
}

// Joined is propagation/join's to report, even while that rule is off.
func Joined(ctx context.Context, db *sql.DB) {
	tx, _ := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	save(context.WithValue(ctx, key{}, tx), db)
}

type key struct{}

func save(ctx context.Context, db *sql.DB) {
	t, ok := ctx.Value(key{}).(*sql.Tx)
	if !ok {
		t, _ = db.Begin()
		defer t.Commit()
	}
	t.Exec("DELETE FROM b")
}
