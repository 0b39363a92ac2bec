// The error of a commit is dropped, but the writes before it were in an earlier turn's transaction.
//
//	seed 344: false alarm, atomicity/unchecked
//	seed 2801: false alarm, atomicity/unchecked
//	seed 4348: false alarm, atomicity/unchecked
//	seed 4354: false alarm, atomicity/unchecked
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

func (s *Service) begin(ctx context.Context) (*sql.Tx, error) {
	return s.db.BeginTx(ctx, &sql.TxOptions{})
}

type SettleAccountRequest struct {
	Ids []int64
}

func (s *Service) SettleAccount(ctx context.Context, req SettleAccountRequest) (int, error) {
	tx, err := s.begin(ctx)
	if err != nil {
		return 0, err
	}
	defer func() {
		if tx != nil {
			tx.Rollback()
		}
	}()
	for i := 0; i < len(req.Ids); i++ {
		_, err = tx.ExecContext(ctx, "UPDATE invoices SET version = version + 1 WHERE id = $1", req.Ids[i])
		if err := tx.Commit(); err != nil {
			return 0, err
		}
		if tx, err = s.db.Begin(); err != nil {
			return 0, err
		}
	}
	_ = tx.Commit() // false alarm: atomicity/unchecked
	return 0, nil
}
