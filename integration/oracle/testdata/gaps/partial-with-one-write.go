// A wrapper commits although its callback has failed, but the only write in this callback is the call
// that failed.
//
//	seed 308: false alarm, atomicity/partial
//	seed 1196: false alarm, atomicity/partial
//	seed 1405: false alarm, atomicity/partial
//	seed 1639: false alarm, atomicity/partial
//	seed 1870: false alarm, atomicity/partial
//	seed 2125: false alarm, atomicity/partial
//	seed 3020: false alarm, atomicity/partial
//	seed 4872: false alarm, atomicity/partial
package shop

import (
	"context"
	"database/sql"
)

type Service struct {
	db    *sql.DB
	store *repo
}

func New(dsn string) (*Service, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db:    db,
		store: &repo{},
	}, nil
}

type querier interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
}

type repo struct {
	db querier
}

func (r *repo) bind(tx *sql.Tx) *repo {
	bound := *r
	bound.db = tx
	return &bound
}

func (r *repo) conn() querier {
	return r.db
}

func (s *Service) withRepo(ctx context.Context, fn func(*repo) error) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() {
		if p := recover(); p != nil {
		} else if err != nil {
		} else {
			err = tx.Commit() // false alarm: atomicity/partial
		}
	}()
	return fn(s.store.bind(tx))
}

func (r *repo) deleteCoupon(ctx context.Context, id int64) error {
	_, err := r.conn().ExecContext(ctx, "DELETE FROM reviews WHERE id = $1", id)
	return err
}

func (s *Service) ImportReview(ctx context.Context, id int64) error {
	if err := s.withRepo(ctx, func(r *repo) error {
		if err := r.deleteCoupon(ctx, id); err != nil {
			return err
		}
		return nil
	}); err != nil {
		return err
	}
	return nil
}
