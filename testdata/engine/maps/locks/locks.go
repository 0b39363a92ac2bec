// Package locks keeps an advisory lock's transaction in a map from Lock to Unlock.
// Whatever runs between the two runs while that transaction is open.
package locks

import (
	"database/sql"
	"net/http"
)

type Locks struct {
	db   *sql.DB
	held map[int]*sql.Tx
}

func (l *Locks) Lock(id int) error {
	tx, err := l.db.Begin()
	if err != nil {
		return err
	}
	if _, err := tx.Exec("SELECT pg_advisory_xact_lock($1)", id); err != nil {
		tx.Rollback()
		return err
	}
	l.held[id] = tx
	return nil
}

func (l *Locks) Unlock(id int) {
	if tx, ok := l.held[id]; ok {
		tx.Commit()
		delete(l.held, id)
	}
}

func Run(l *Locks, id int, url string) error {
	if err := l.Lock(id); err != nil {
		return err
	}
	defer l.Unlock(id)
	_, err := http.Get(url) // want `longhold/slow`
	return err
}
