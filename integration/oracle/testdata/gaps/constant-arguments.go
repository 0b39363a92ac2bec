// A branch of a shared helper is followed although the constants that this caller passes rule it out:
// a key of a table, or the length of a slice.
//
//	seed 97: false cause, propagation/escape
//	seed 152: false alarm, longhold/slow
//	seed 326: false alarm, propagation/secondconn
package shop

import (
	"context"
	"database/sql"
)

type Service struct {
	db      *sql.DB
	actions map[int]action
}

func New(dsn string) (*Service, error) {
	db, err := connect(dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db:      db,
		actions: map[int]action{1: announcePayment},
	}, nil
}

type querier interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
}

func connect(dsn string) (*sql.DB, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return db, nil
}

type action func(ctx context.Context, q querier, id int64) error

func announcePayment(ctx context.Context, q querier, id int64) error {
	_, err := q.ExecContext(ctx, "INSERT INTO coupons (id) VALUES ($1)", id) // false cause: propagation/escape
	return err
}

func (s *Service) prepareAccount(ctx context.Context, q querier, id int64, tier int) error {
	if act, ok := s.actions[tier]; ok {
		if err := act(ctx, q, id); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) SettleTicket2(ctx context.Context, id int64) (err error) {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	if err := s.prepareAccount(ctx, tx, id, 0); err != nil {
		return err
	}
	return nil
}
