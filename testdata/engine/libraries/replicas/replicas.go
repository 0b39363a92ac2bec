// Package replicas has pools that only their names mark as replicas.
package replicas

import "database/sql"

type Store struct{ db, readDB, readWriteDB, threadDB *sql.DB }

func (s *Store) Writes() {
	s.db.Exec("DELETE FROM carts")
	s.readWriteDB.Exec("DELETE FROM carts")
	s.threadDB.Exec("DELETE FROM carts")
	s.readDB.Exec("SELECT 1")
	s.readDB.Exec("DELETE FROM carts") // want `readonlywrite/write`
}

// Follower keeps a replica up to date, and has no primary beside it.
type Follower struct{ replica *sql.DB }

func (f *Follower) Apply() { f.replica.Exec("DELETE FROM carts") }
