// One of two iterators keeps its rows in a field.
package a

import (
	"database/sql"
	"time"
)

type Iterator interface{ Next() bool }

type empty struct{}

func (*empty) Next() bool { return false }

type lazy struct {
	db   *sql.DB
	rows *sql.Rows
}

func (l *lazy) Next() bool {
	l.rows, _ = l.db.Query("SELECT id FROM carts")
	return l.rows.Next()
}

type Report struct{ carts Iterator }

func Empty() *Report         { return &Report{&empty{}} }
func New(db *sql.DB) *Report { return &Report{&lazy{db: db}} }

func (r *Report) Print() {
	if r.carts.Next() {
		time.Sleep(time.Second) // reported only without the guess
	}
}
