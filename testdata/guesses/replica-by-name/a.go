// Only its name says that the second pool is a replica.
package a

import "database/sql"

type Store struct{ db, replica *sql.DB }

func New(db, replica *sql.DB) *Store { return &Store{db, replica} }

func (s *Store) Clear() {
	s.db.Exec("DELETE FROM carts")
	s.replica.Exec("DELETE FROM carts") // reported only with the guess
}
