// Package txextras has the contexts, options and bridge of package tx.
package txextras

import (
	"context"
	"database/sql"
	"time"

	"github.com/rolint/rolint/tx"
)

type Service struct {
	db   *tx.DB
	pool *sql.DB // db's own
	raw  *sql.DB
}

func New(raw *sql.DB) *Service {
	db := tx.New(raw)
	return &Service{db: db, pool: db.SQL(), raw: raw}
}

func (s *Service) write(ctx context.Context) error {
	_, err := s.db.ExecContext(ctx, "DELETE FROM notes")
	return err
}

func (s *Service) StaysInTheTransaction(ctx context.Context) error {
	return s.db.Run(ctx, func(ctx context.Context) error { return s.write(tx.StayOnPrimary(ctx)) })
}

func (s *Service) StaysReadOnly(ctx context.Context) error {
	return s.db.ReadOnly(ctx, func(ctx context.Context) error {
		return s.write(tx.StayOnPrimary(ctx)) // want `readonlywrite/write`
	})
}

func (s *Service) Background(ctx context.Context) error {
	return s.db.ReadOnly(ctx, func(ctx context.Context) error {
		go s.write(tx.Detach(ctx))
		return nil
	})
}

func (s *Service) DetachedButAwaited(ctx context.Context) error {
	return s.db.Run(ctx, func(ctx context.Context) error {
		return s.write(tx.Detach(ctx)) // want `propagation/secondconn`
	})
}

// A name and a number of attempts say nothing of the mode.
func (s *Service) OptionsKeepTheMode(ctx context.Context) error {
	return s.db.ReadOnly(ctx, func(ctx context.Context) error {
		if err := s.db.Run(ctx, s.write, tx.RequiresNew, tx.Name("audit"), tx.Retry(3)); err != nil {
			return err
		}
		return s.db.Run(ctx, s.write, tx.Name("save"), tx.Retry(3)) // want `propagation/join`
	}, tx.Name("report"))
}

func (s *Service) SlowWithRetry(ctx context.Context) error {
	return s.db.Run(ctx, func(ctx context.Context) error {
		time.Sleep(time.Second) // want `longhold/slow`
		return s.write(ctx)
	}, tx.Retry(3))
}
