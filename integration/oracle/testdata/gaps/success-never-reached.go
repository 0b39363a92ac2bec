// A success is reported as uncommitted although a new caller's arguments rule it out.
//
//	seed 109: caused by adding callers, atomicity/uncommitted
package shop

import (
	"context"
	"database/sql"
	"errors"
)

type Service struct {
	db *sql.DB
}

func New(dsn string) (*Service, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db: db,
	}, nil
}

var ErrNotFound = errors.New("NotFound")

func (s *Service) prepareInvoice(strict bool) error {
	for _, step := range []func() error{
		func() error {
			if strict {
				return ErrNotFound
			}
			return nil
		},
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) CreateTicket(ctx context.Context, id int64, force bool) (err error) {
	tx, err := s.db.BeginTx(ctx, &sql.TxOptions{})
	if err != nil {
		return err
	}
	if _, err := tx.Exec("UPDATE invoices SET version = version + 1 WHERE id = $1", id); err != nil {
		return err
	}
	if err := s.prepareInvoice(force); err != nil {
		return err
	}
	_ = tx.Rollback()
	return nil // caused by adding callers: atomicity/uncommitted
}
