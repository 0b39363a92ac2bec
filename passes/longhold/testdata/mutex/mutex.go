package mutex

import (
	"database/sql"
	"sync"
)

type Store struct {
	db, other                 *sql.DB
	costs, stats, early, away sync.Mutex
	routes, readers           sync.RWMutex
}

func New() *Store {
	db, _ := sql.Open("pgx", "shop")
	other, _ := sql.Open("pgx", "audit")
	s := &Store{db: db, other: other}
	s.count()
	return s
}

func (s *Store) count() {
	s.stats.Lock()
	defer s.stats.Unlock()
	s.db.Exec("ANALYZE")
}

func (s *Store) inTx(fn func()) error {
	tx, _ := s.db.Begin()
	fn()
	return tx.Commit()
}

func (s *Store) cost() {
	s.costs.Lock()
	defer s.costs.Unlock()
}

func (s *Store) Inside() error {
	return s.inTx(func() {
		s.cost() // want `s.cost takes the mutex costs while a transaction is open, and .*Remove holds it while it waits`
		s.cost()
		s.routes.RLock() // want `takes the mutex routes`
		s.routes.RUnlock()
		s.stats.Lock()
		s.stats.Unlock()
		s.early.Lock()
		s.early.Unlock()
		s.away.Lock()
		s.away.Unlock()
		s.readers.RLock()
		s.readers.RUnlock()
	})
}

func (s *Store) Remove() {
	s.costs.Lock()
	defer s.costs.Unlock()
	s.db.Exec("DELETE FROM routes")
}

func (s *Store) lockRoutes() func() {
	s.routes.Lock()
	return s.routes.Unlock
}

func (s *Store) Reroute() error {
	defer s.lockRoutes()()
	return s.inTx(func() {})
}

type loader struct {
	sync.Mutex
	db *sql.DB
}

func (l *loader) load() {
	l.Lock()
	defer l.Unlock()
	l.db.Exec("SELECT 1")
}

func (s *Store) Own() error {
	return s.inTx(func() { (&loader{db: s.db}).load() })
}

func (s *Store) Harmless() {
	s.early.Lock()
	s.early.Unlock()
	s.readers.RLock()
	defer s.readers.RUnlock()
	s.db.Exec("DELETE FROM routes")
	s.away.Lock()
	defer s.away.Unlock()
	s.other.Exec("DELETE FROM events")
}
