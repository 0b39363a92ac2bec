// A container would call both constructors.
package a

import (
	"database/sql"
	"time"
)

type Mailer interface{ Send() }

type relay struct{}

func (*relay) Send() { time.Sleep(time.Second) }

func NewMailer() Mailer { return &relay{} }

type Service struct{ mailer Mailer }

func NewService(m Mailer) *Service { return &Service{m} }

func (s *Service) Pay(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	s.mailer.Send() // reported only with the guess
}
