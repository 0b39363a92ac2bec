// Package warnings has code that rolint cannot see into.
package warnings

import (
	"context"
	"database/sql"
	"net/http"

	"example.org/orm"
)

func Unmodelled() error {
	tx := orm.Begin()
	defer tx.Rollback()
	return tx.Commit()
}

type Notifier interface{ Notify() }

func Unfollowed(ctx context.Context, db *sql.DB, n Notifier, text, table string) error {
	n.Notify()
	db.Exec(text)
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	n.Notify()    // unfollowed: the target of n.Notify is not known
	tx.Exec(text) // unfollowed: the SQL of tx.Exec is not known
	orm.Sync(ctx) // unfollowed: example.org/orm.Sync has no model
	tx.Exec("DELETE FROM " + table)
	return tx.Commit()
}

//tx:readonly
func Declared(ctx context.Context, db *sql.DB, n Notifier, text string) {
	n.Notify() // unfollowed: the target of n.Notify is not known
	orm.Sync(ctx)
	run(db, text)
}

func run(db *sql.DB, text string) {
	db.Exec(text) // unfollowed: the SQL of db.Exec is not known
}

type Server struct {
	DB      *sql.DB
	Next    http.Handler
	OnServe func()
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	tx, err := s.DB.BeginTx(r.Context(), &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return
	}
	defer tx.Rollback()
	tx.Exec(r.URL.RawQuery) // unfollowed: the SQL of tx.Exec is not known
	s.OnServe()             // unfollowed: the target of s.OnServe is not known
	s.Next.ServeHTTP(w, r)  // unfollowed: the routes behind
}
