// A field of the service that was loaded before the transaction is taken to be loaded again in it.
//
//	seed 1: caused by adding fields, propagation/secondconn
//	seed 11: caused by adding fields, propagation/secondconn
//	seed 11: false alarm, propagation/secondconn
//	seed 14: false alarm, propagation/secondconn
//	seed 23: caused by adding fields, propagation/secondconn
//	seed 52: false alarm, propagation/secondconn
//	seed 55: false alarm, propagation/secondconn
//	seed 56: false alarm, propagation/secondconn
//	seed 76: false alarm, propagation/secondconn
//	seed 90: false alarm, propagation/secondconn
//	seed 95: false alarm, propagation/secondconn
//	seed 102: false alarm, propagation/secondconn
//	seed 137: false alarm, propagation/secondconn
//	seed 155: false alarm, propagation/secondconn
//	seed 169: false alarm, propagation/secondconn
//	seed 173: false alarm, propagation/secondconn
//	seed 179: false alarm, propagation/secondconn
//	seed 182: false alarm, propagation/secondconn
//	seed 207: false alarm, propagation/secondconn
//	seed 214: false alarm, propagation/secondconn
//	seed 225: false alarm, propagation/secondconn
//	seed 227: false alarm, propagation/secondconn
package shop

import (
	"context"
	"database/sql"
)

type Service struct {
	db    *sql.DB
	limit *int64
}

func New(dsn string) (*Service, error) {
	db, err := sql.Open("postgres", dsn)
	return &Service{db: db}, err
}

func (s *Service) currentLimit(ctx context.Context) (int64, error) {
	if s.limit == nil {
		var value int64
		if err := s.db.QueryRowContext(ctx, "SELECT total FROM settings").Scan(&value); err != nil { // false alarm: propagation/secondconn
			return 0, err
		}
		s.limit = &value
	}
	return *s.limit, nil
}

func (s *Service) Publish(ctx context.Context) error {
	if _, err := s.currentLimit(ctx); err != nil {
		return err
	}
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	_, err = s.currentLimit(ctx)
	return err
}
