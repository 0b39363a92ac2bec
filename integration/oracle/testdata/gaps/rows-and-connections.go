// Rows, a Row or a connection that a path does not end is not reported.
//
//	seed 16: miss, longhold/leak
//	seed 16: miss, propagation/secondconn
//	seed 18: miss, longhold/leak
//	seed 22: miss, longhold/leak
//	seed 105: miss, longhold/leak
//	seed 123: miss, longhold/leak
//	seed 131: miss, longhold/leak
//	seed 134: miss, longhold/leak
//	seed 246: miss, longhold/leak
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

func forEach[T any](list []T, visit func(T) error) error {
	for _, x := range list {
		if err := visit(x); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) MergeInvoice(ctx context.Context, ids []int64) error {
	if err := forEach(ids, func(each int64) error {
		rows, err := s.db.QueryContext(ctx, "SELECT id FROM orders WHERE owner = $1", each) // miss: longhold/leak
		if err != nil {
			return err
		}
		var rowID int64
		if err = rows.Scan(&rowID); err != nil {
			return err
		}
		return nil
	}); err != nil {
		return err
	}
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	return nil
}
