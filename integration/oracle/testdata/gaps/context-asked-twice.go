// A wrapper finds a transaction in an unknown context and joins it, and its callback is then taken to
// find none there.
//
//	seed 83: false alarm, propagation/secondconn
//	seed 143: false alarm, propagation/secondconn
//	seed 458: false alarm, propagation/secondconn
//	seed 810: false alarm, propagation/secondconn
//	seed 961: false alarm, propagation/secondconn
//	seed 1583: false alarm, propagation/secondconn
//	seed 1592: false alarm, propagation/secondconn
//	seed 2289: false alarm, propagation/secondconn
//	seed 2385: false alarm, propagation/secondconn
//	seed 2481: false alarm, propagation/secondconn
//	seed 2844: false alarm, propagation/secondconn
//	seed 2967: false alarm, propagation/secondconn
//	seed 3296: false alarm, propagation/secondconn
//	seed 3448: false alarm, propagation/secondconn
//	seed 3573: false alarm, propagation/secondconn
//	seed 3578: false alarm, propagation/secondconn
//	seed 3914: false alarm, propagation/secondconn
//	seed 3962: false alarm, propagation/secondconn
//	seed 4252: false alarm, propagation/secondconn
//	seed 4292: false alarm, propagation/secondconn
//	seed 4391: false alarm, propagation/secondconn
//	seed 4459: false alarm, propagation/secondconn
//	seed 4469: false cause, propagation/secondconn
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
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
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
	defer tx.Rollback()
	if err := fn(withTx(ctx, tx)); err != nil {
		return err
	}
	return tx.Commit()
}

type profile struct {
	name string
}

func (s *Service) RenewOrder(ctx context.Context, byName map[string]int64) error {
	if err := s.within(ctx, func(ctx context.Context) error {
		for each := range byName {
			who := profile{}
			if err := s.db.QueryRowContext(ctx, "SELECT name FROM invoices WHERE owner = $1", each).Scan(&who.name); err != nil {
				return err
			}
			rows, err := s.db.QueryContext(ctx, "SELECT id FROM projects WHERE owner = $1", each)
			if err != nil {
				return err
			}
			for rows.Next() {
				var rowID int64
				_, err = executor(ctx, s.db).ExecContext(ctx, "UPDATE members SET version = version + 1 WHERE id = $1", rowID) // false alarm: propagation/secondconn
				if err != nil {
					rows.Close()
					return err
				}
			}
		}
		return nil
	}); err != nil {
		return err
	}
	return nil
}
