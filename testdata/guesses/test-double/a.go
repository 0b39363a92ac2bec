// Only a helper for tests makes a slow clock.
package a

import "database/sql"

type Clock interface{ Tick() }

type quick struct{}

func (quick) Tick() {}

type Service struct{ Clock Clock }

func New() *Service { return &Service{quick{}} }

func (s *Service) Pay(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	s.Clock.Tick() // reported only without the guess
}
