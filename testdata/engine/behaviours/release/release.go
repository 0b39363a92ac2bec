// Package release needs the four rules by which a hold ends.
package release

import (
	"database/sql"
	"time"
)

// Drained frees its rows when Next returns false.
func Drained(db *sql.DB) {
	rows, err := db.Query("SELECT 1")
	if err != nil {
		return
	}
	defer rows.Close()
	for rows.Next() {
	}
	time.Sleep(time.Second)
}

func first(db *sql.DB) bool {
	rows, err := db.Query("SELECT 1")
	return err == nil && rows.Next() // want `longhold/leak`
}

func forget(db *sql.DB) {
	db.Begin()
} // want `longhold/leak`

// Unreachable is not charged with holds that its callees dropped.
func Unreachable(db *sql.DB) {
	first(db)
	forget(db)
	time.Sleep(time.Second)
}

func finish(tx *sql.Tx, check func() (bool, error)) error {
	if ok, err := check(); !ok {
		return err
	}
	return tx.Commit()
}

// ErrorExits calls a function that commits unless it fails.
func ErrorExits(db *sql.DB, check func() (bool, error)) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := finish(tx, check); err != nil {
		return err
	}
	time.Sleep(time.Second)
	return nil
}

type Finisher interface{ Finish(*sql.Tx) }

type committer struct{}

func (committer) Finish(tx *sql.Tx) { tx.Commit() }

type recorder struct{}

func (recorder) Finish(*sql.Tx) {}

var finishers = []Finisher{committer{}, recorder{}}

type Service struct{ finisher Finisher }

func New(i int) *Service { return &Service{finishers[i]} }

// StandIn may dispatch to a type that never ends what the other ends.
func (s *Service) StandIn(db *sql.DB) {
	tx, err := db.Begin()
	if err != nil {
		return
	}
	s.finisher.Finish(tx)
	time.Sleep(time.Second)
}
