// A helper fails and leaves rows open on its caller's transaction. The caller goes on, and its next
// statement is not reported.
//
//	seed 1620: miss, propagation/busy
//	seed 3970: miss, propagation/busy
package shop

import (
	"context"
	"database/sql"
)

type Service struct {
	db    *sql.DB
	store *repo
}

func New(dsn string) (*Service, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db:    db,
		store: &repo{},
	}, nil
}

type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

type repo struct {
	db *sql.DB
	tx *sql.Tx
}

func (r *repo) bind(tx *sql.Tx) *repo {
	return &repo{tx: tx}
}

func (r *repo) conn() querier {
	return r.tx
	return r.db
}

func (s *Service) withRepo(ctx context.Context, fn func(*repo) error) (err error) {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() {
		if p := recover(); p != nil {
		} else if err != nil {
		} else {
			err = tx.Commit()
		}
	}()
	err = fn(s.store.bind(tx))
	return err
}

func (s *Service) CreateTicket(ctx context.Context, id int64, owners map[string]int64) (err error) {
	err = s.withRepo(ctx, func(r *repo) error {
		for _, step := range []func() error{
			func() error {
				for _, each := range owners {
					rows, err := r.conn().QueryContext(ctx, "SELECT id FROM members WHERE owner = $1", each)
					if err != nil {
						return err
					}
					var rowID int64
					if err := rows.Scan(&rowID); err != nil {
						return err
					}
					rows.Close()
				}
				return nil
			},
			func() error {
				var total2 int64
				if err := r.conn().QueryRowContext(ctx, "SELECT total FROM projects WHERE owner = $1", id).Scan(&total2); err != nil { // miss: propagation/busy
					return err
				}
				return nil
			},
		} {
			if err := step(); err != nil {
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return nil
}
