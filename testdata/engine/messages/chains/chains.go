// Package chains pins the words of findings, and their chains.
package chains

import (
	"context"
	"database/sql"
	"net/http"
	"net/smtp"
)

type Mailer interface{ Send() }

type relay struct{}

func (*relay) Send() { smtp.SendMail("localhost:25", nil, "", nil, nil) }

type Service struct {
	db     *sql.DB
	mailer Mailer
}

func New(db *sql.DB) *Service { return &Service{db, &relay{}} }

func (s *Service) notify() { s.mailer.Send() }

func (s *Service) Chain() error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	s.notify() // want `^s.notify sends mail \(smtp.SendMail\) while a transaction is open; .* \(longhold/slow\)\s+chains.go:\d+: transaction begins\s+chains.go:\d+: \S*notify calls \S*Send\s+chains.go:\d+: \(\*relay\).Send calls smtp.SendMail\s+\[`
	return tx.Commit()
}

func (s *Service) detour() { s.notify() }

func (s *Service) twoWays() {
	s.detour()
	s.mailer.Send()
}

func (s *Service) Shortest() error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	s.twoWays() // want `transaction begins\s+chains.go:\d+: \S*twoWays calls \S*Send\s+chains.go:\d+: \S*Send calls smtp.SendMail\s+\[`
	return tx.Commit()
}

func (s *Service) twoCauses() {
	s.notify()
	http.Get("http://localhost")
}

func (s *Service) Causes() error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	s.twoCauses() // want `^s.twoCauses makes an HTTP request.*calls http.Get.*calls smtp.SendMail\s+\[`
	return tx.Commit()
}

func (s *Service) route(direct bool) {
	if direct {
		s.mailer.Send()
		return
	}
	s.detour()
}

// Feasible has a shorter chain that cannot happen.
func (s *Service) Feasible() error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	s.route(false) // want `route calls \S*detour`
	return tx.Commit()
}

func (s *Service) both(tx *sql.Tx) {
	tx.Exec("DELETE FROM a")
	s.notify()
}

func (s *Service) TwoRules(ctx context.Context) error {
	db := s.db
	tx, err := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	s.both(tx) // want `readonlywrite/write` `longhold/slow`
	return nil
}
