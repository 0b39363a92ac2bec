package certainty

import (
	"database/sql"
	"net/smtp"
)

type mailer interface{ send() }

type (
	relay   struct{}
	discard struct{}
)

func (relay) send()   { deliver() }
func (discard) send() {}

func deliver() { smtp.SendMail("localhost:25", nil, "", nil, nil) }

type Service struct{ mailer mailer }

func New(live bool) *Service {
	if live {
		return &Service{relay{}}
	}
	return &Service{discard{}}
}

func (s *Service) OneOfTwo(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	s.mailer.send() // want `assumes that s.mailer.send leads to relay.send, 1 of 2 .*possible\]`
}

func (s *Service) both() {
	s.mailer.send()
	far()
}

func far()     { farther() }
func farther() { deliver() }

// The longer chain needs no guess.
func (s *Service) Surest(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	s.both() // want `far calls farther.*certain\]`
}
