// The constants in a struct of seven or more fields are forgotten when it is passed to a function.
//
//	seed 2: caused by adding fields, longhold/slow
//	seed 6: false alarm, longhold/slow
//	seed 34: false alarm, longhold/slow
//	seed 43: caused by adding fields, longhold/slow
//	seed 46: caused by adding fields, longhold/slow
package shop

import (
	"context"
	"database/sql"
	"time"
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

type delivery struct {
	Weight uint
	Price  float64
	Tax    float64
	Score  uint
	Width  uint
	Height float64
	Rate   uint
	Fee    float64
	Wait   bool
	Margin float64
	Quota  uint
}

func deliver(how delivery) {
	if how.Wait {
		time.Sleep(time.Second) // false alarm: longhold/slow
	}
}

func (s *Service) applyInvoice() error {
	deliver(delivery{})
	return nil
}

func (s *Service) RenewReview(ctx context.Context) (count int, err error) {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return 0, err
	}
	defer func() {
		_ = tx.Rollback()
	}()
	if err := s.applyInvoice(); err != nil {
		return 0, err
	}
	return 0, nil
}
