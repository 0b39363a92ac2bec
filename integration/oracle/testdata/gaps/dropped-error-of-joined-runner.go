// The error of a wrapper is dropped where the wrapper only joins its caller's transaction, and so
// commits nothing.
//
//	seed 2873: false alarm, atomicity/unchecked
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

type txKey struct{}

func withTx(ctx context.Context, tx *sql.Tx) context.Context {
	return context.WithValue(ctx, txKey{}, tx)
}

func executor(ctx context.Context, db *sql.DB) querier {
	if tx, ok := ctx.Value(txKey{}).(*sql.Tx); ok {
		return tx
	}
	return db
}

func (s *Service) within(ctx context.Context, fn func(context.Context) error) error {
	if ctx.Value(txKey{}) != nil {
		return fn(ctx)
	}
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := fn(withTx(ctx, tx)); err != nil {
		return err
	}
	if err := tx.Commit(); err != nil { // false alarm: atomicity/unchecked
		return err
	}
	return nil
}

func (s *Service) SettleShipment(ctx context.Context, id int64) (err error) {
	err = s.within(ctx, func(ctx context.Context) error {
		s.within(ctx, func(ctx context.Context) error {
			if _, err := executor(ctx, s.db).ExecContext(ctx, "INSERT INTO members (id) VALUES ($1)", id); err != nil {
				return err
			}
			return nil
		})
		return nil
	})
	if err != nil {
		return err
	}
	return nil
}
