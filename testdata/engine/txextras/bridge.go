package txextras

import (
	"context"
	"database/sql"
	"time"
)

func (s *Service) Bridged(ctx context.Context) error {
	return s.db.Run(ctx, func(ctx context.Context) error {
		s.pool.ExecContext(ctx, "DELETE FROM notes")
		s.db.SQL().ExecContext(ctx, "DELETE FROM notes")
		s.pool.Exec("DELETE FROM notes")                              // want `propagation/secondconn`
		s.pool.ExecContext(context.Background(), "DELETE FROM notes") // want `propagation/secondconn`
		s.raw.ExecContext(ctx, "DELETE FROM notes")                   // want `propagation/secondconn`
		return nil
	})
}

func (s *Service) BridgedReadOnly(ctx context.Context) error {
	return s.db.ReadOnly(ctx, func(ctx context.Context) error {
		_, err := s.pool.ExecContext(ctx, "DELETE FROM notes") // want `readonlywrite/write`
		return err
	})
}

// A statement follows the context of each run, wherever it was prepared.
func (s *Service) Prepared(ctx context.Context) error {
	stmt, err := s.pool.PrepareContext(ctx, "DELETE FROM notes")
	if err != nil {
		return err
	}
	defer stmt.Close()
	s.db.Run(ctx, func(ctx context.Context) error {
		s.pool.PrepareContext(ctx, "SELECT 1")
		_, err := stmt.ExecContext(ctx)
		return err
	})
	return s.db.ReadOnly(ctx, func(ctx context.Context) error {
		_, err := stmt.ExecContext(ctx) // want `readonlywrite/write`
		return err
	})
}

func finish(own *sql.Tx, err error) error {
	if err != nil {
		return err
	}
	defer own.Rollback()
	if _, err := own.Exec("DELETE FROM notes"); err != nil {
		return err
	}
	return own.Commit()
}

func (s *Service) BeginTxJoins(ctx context.Context) error {
	return s.db.Run(ctx, func(ctx context.Context) error {
		if err := finish(s.db.BeginTx(ctx, nil)); err != nil {
			return err
		}
		if err := finish(s.pool.BeginTx(ctx, nil)); err != nil {
			return err
		}
		time.Sleep(time.Second) // want `longhold/slow`
		return s.write(ctx)
	})
}

// No context carries a transaction that BeginTx began.
func (s *Service) BeginTxAlone() error {
	ctx := context.Background()
	own, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	s.write(ctx) // want `propagation/secondconn`
	return finish(own, nil)
}
