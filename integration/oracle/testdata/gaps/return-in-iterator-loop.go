// The returns in the body of a loop over an iterator are not told apart, so a finding about one stands
// at another too.
//
//	seed 3024: false alarm, atomicity/uncommitted
//	seed 4023: false alarm, longhold/leak
package shop

import (
	"context"
	"database/sql"
	"iter"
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

func scanIDs(ctx context.Context, q querier, owner int64) iter.Seq2[int64, error] {
	return func(yield func(int64, error) bool) {
		rows, err := q.QueryContext(ctx, "SELECT id FROM entries WHERE owner = $1", owner)
		if err != nil {
			return
		}
		for rows.Next() {
			var id int64
			err := rows.Scan(&id)
			if !yield(id, err) {
				return
			}
		}
	}
}

func (s *Service) CancelCoupon(ctx context.Context, id int64) error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	for rowID, err := range scanIDs(ctx, tx, id) {
		if err != nil {
			return err
		}
		if _, err = tx.ExecContext(ctx, "DELETE FROM coupons WHERE id = $1", rowID); err != nil {
			tx.Rollback()
			return err // false alarm: longhold/leak
		}
		var total int64
		if err := tx.QueryRowContext(ctx, "SELECT total FROM invoices WHERE owner = $1", rowID).Scan(&total); err != nil {
			return err
		}
	}
	_ = tx.Commit()
	return nil
}
