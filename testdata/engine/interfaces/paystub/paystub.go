// A real implementation has "Stub" in its name, as a pay stub does.
// It sends mail, which must not happen in the transaction.
package paystub

import (
	"database/sql"
	"log"
	"net/smtp"
)

type Notifier interface{ Notify(to string) error }

type PayStubMailer struct{}

func (PayStubMailer) Notify(to string) error {
	return smtp.SendMail("mail.example.com:25", nil, "pay@example.com", []string{to}, nil)
}

type Logged struct{}

func (Logged) Notify(to string) error { log.Print(to); return nil }

type Payroll struct {
	db *sql.DB
	n  Notifier
}

func New(db *sql.DB, mail bool) *Payroll {
	if mail {
		return &Payroll{db, PayStubMailer{}}
	}
	return &Payroll{db, Logged{}}
}

func (p *Payroll) Pay(to string) error {
	tx, err := p.db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := p.n.Notify(to); err != nil { // want `longhold/slow`
		return err
	}
	return tx.Commit()
}
