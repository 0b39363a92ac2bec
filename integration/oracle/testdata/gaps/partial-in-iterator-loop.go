// A return in the body of a loop over an iterator lets a deferred call commit an earlier turn's write,
// and is not reported.
//
//	seed 3895: miss, atomicity/partial
package shop

import (
	"context"
	"database/sql"
	"errors"
	"maps"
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

func settle(tx *sql.Tx, err error) error {
	if err != nil {
		return tx.Rollback()
	}
	return tx.Commit()
}

var ErrNotFound = errors.New("NotFound")

func findTicket() (int64, error) {
	return 0, ErrNotFound
}

type MergeReviewRequest struct {
	Owners map[string]int64
}

func (s *Service) MergeReview(ctx context.Context, req MergeReviewRequest) error {
	tx, err := s.db.BeginTx(ctx, &sql.TxOptions{}) // miss: atomicity/partial
	if err != nil {
		return err
	}
	defer func() {
		err = settle(tx, err)
	}()
	for each := range maps.Values(req.Owners) {
		if _, err := findTicket(); errors.Is(err, ErrNotFound) {
			_, err = tx.ExecContext(ctx, "DELETE FROM members WHERE id = $1", each)
			if err != nil {
				return err
			}
		}
		row := tx.QueryRowContext(ctx, "SELECT total FROM reviews WHERE owner = $1", each)
		err = row.Scan(new(int64))
		if err != nil {
			return err
		}
	}
	return nil
}
