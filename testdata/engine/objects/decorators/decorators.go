// One decorator type wraps a local sink and a remote one. Only the local one is used in the transaction.
package decorators

import (
	"database/sql"
	"log"
	"net/http"
)

type Sink interface{ Put(string) }

type Remote struct{}

func (Remote) Put(s string) { http.Get("https://example.com/" + s) }

type Memory struct{}

func (Memory) Put(string) {}

type Logged struct{ next Sink }

func NewLogged(next Sink) Sink { return &Logged{next} }

func (l *Logged) Put(s string) { log.Print(s); l.next.Put(s) }

type Service struct {
	db            *sql.DB
	local, remote Sink
}

func New(db *sql.DB) *Service { return &Service{db, NewLogged(Memory{}), NewLogged(Remote{})} }

func (s *Service) Save() error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	s.local.Put("a")
	if err := tx.Commit(); err != nil {
		return err
	}
	s.remote.Put("a")
	return nil
}
