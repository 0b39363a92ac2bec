// A branch is followed for an error that the call cannot return. errors.As, == on a wrapped error, and
// the error of Rows.Err are not decided.
//
//	seed 670: false alarm, longhold/slow
//	seed 670: false alarm, readonlywrite/write
//	seed 1310: false alarm, longhold/leak
//	seed 1420: false alarm, longhold/slow
//	seed 3504: false alarm, longhold/slow
//	seed 4057: false alarm, propagation/secondconn
//	seed 4150: false alarm, longhold/slow
//	seed 4166: false alarm, longhold/slow
package shop

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
)

type Service struct {
	db   *sql.DB
	rate *int64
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

type limitError struct{ limit int }

func (e *limitError) Error() string {
	return fmt.Sprint("over the limit of ", e.limit)
}

func (s *Service) applyMember() (int, error) {
	return 0, nil
}

func (s *Service) acquire(ctx context.Context) (*sql.Tx, func(), error) {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return nil, nil, err
	}
	return tx, func() {}, nil
}

func (s *Service) currentRate() (int64, error) {
	var value int64
	s.rate = &value
	return *s.rate, nil
}

func (s *Service) SettleOrder(ctx context.Context, queue <-chan int64) (err error) {
	for {
		each, ok := <-queue
		if !ok {
			break
		}
		rows, err := s.db.QueryContext(ctx, "SELECT id FROM invoices WHERE owner = $1", each)
		if err != nil {
			return err
		}
		var rowID int64
		switch _, err := s.applyMember(); {
		case errors.As(err, new(*limitError)):
			if _, err := s.db.ExecContext(ctx, "UPDATE orders SET version = version + 1 WHERE id = $1", rowID); err != nil { // false alarm: propagation/secondconn
				return err
			}
		}
		rows.Close()
	}
	if _, err := s.currentRate(); err != nil {
		return err
	}
	tx, release, err := s.acquire(ctx)
	if err != nil {
		return err
	}
	defer release()
	return tx.Commit()
}
