// The finding stands at the call in the holder, or in the function that it was handed.
package a

import (
	"database/sql"
	"time"
)

type service struct {
	db     *sql.DB
	notify func(*sql.Tx)
}

func Pay(db *sql.DB) { run(&service{db, notify}) }

func run(s *service) {
	tx, _ := s.db.Begin()
	defer tx.Rollback()
	s.notify(tx) // reported only with the guess
}

func notify(*sql.Tx) {
	time.Sleep(time.Second) // reported only without the guess
}
