// A transaction that begins under a condition is not checked for leaks, and is not listed as unchecked
// for that rule.
//
//	seed 71: miss, longhold/leak
//	seed 125: miss, longhold/leak
//	seed 220: miss, longhold/leak
package shop

import (
	"context"
	"database/sql"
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

type querier interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
}

func (s *Service) begin(ctx context.Context) (*sql.Tx, error) {
	var opts sql.TxOptions
	tx, err := s.db.BeginTx(ctx, &opts) // miss: longhold/leak
	if err != nil {
		return nil, err
	}
	return tx, nil
}

func (s *Service) PublishReview(ctx context.Context, id int64, force bool) error {
	var q querier = s.db
	var tx *sql.Tx
	if force {
		var err error
		if tx, err = s.begin(ctx); err != nil {
			return err
		}
		q = tx
	}
	if _, err := q.ExecContext(ctx, "UPDATE members SET version = version + 1 WHERE id = $1", id); err != nil {
		return err
	}
	return nil
}
