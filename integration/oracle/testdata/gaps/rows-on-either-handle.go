// Rows are left open on a handle that is the pool unless the context has a transaction, and are not
// reported.
//
//	seed 2836: miss, longhold/leak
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
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
}

type txKey struct{}

func executor(ctx context.Context, db *sql.DB) querier {
	if tx, ok := ctx.Value(txKey{}).(*sql.Tx); ok {
		return tx
	}
	return db
}

func openRows(ctx context.Context, q querier, owner int64) (*sql.Rows, error) {
	return q.QueryContext(ctx, "SELECT id FROM entries WHERE owner = $1", owner) // miss: longhold/leak
}

func (s *Service) applyCoupon(ctx context.Context, id int64) error {
	rows, err := openRows(ctx, executor(ctx, s.db), id)
	if err != nil {
		return err
	}
	for rows.Next() {
		var rowID int64
		if err := rows.Scan(&rowID); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) PublishTicket(ctx context.Context, queue <-chan int64) (err error) {
	for {
		each, ok := <-queue
		if !ok {
			break
		}
		if err := s.applyCoupon(ctx, each); err != nil {
			return err
		}
	}
	return nil
}
