// The error of a deferred commit is returned through the callback of another transaction, and dropped
// with that of its wrapper.
//
//	seed 4946: miss, atomicity/unchecked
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
	db, err := connect(dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db: db,
	}, nil
}

func (s *Service) inTx(ctx context.Context, fn func(*sql.Tx) error) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := fn(tx); err != nil {
		return err
	}
	return tx.Commit()
}

var ErrNotFound = errors.New("NotFound")

func (s *Service) syncTicket(ctx context.Context, id int64) (err error) {
	tx2, err := s.db.Begin() // miss: atomicity/unchecked
	if err != nil {
		return err
	}
	defer func() {
		err = tx2.Commit()
	}()
	if _, err := tx2.ExecContext(ctx, "INSERT INTO reviews (id) VALUES ($1)", id); err != nil {
		return err
	}
	return nil
}

func (s *Service) saveOrder(ctx context.Context, id int64) (count int, err error) {
	if err := s.syncTicket(ctx, id); err != nil {
		return 0, err
	}
	return 0, nil
}

func (s *Service) recordTicket(ctx context.Context, id int64) (int, error) {
	if _, err := s.saveOrder(ctx, id); err != nil {
		return 0, err
	}
	return 0, nil
}

func (s *Service) ApproveAccount(ctx context.Context, id int64) error {
	body := func(tx *sql.Tx) error {
		if _, err := s.recordTicket(ctx, id); errors.Is(err, ErrNotFound) {
		}
		return nil
	}
	_ = s.inTx(ctx, body)
	return nil
}

func connect(dsn string) (*sql.DB, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return db, nil
}
