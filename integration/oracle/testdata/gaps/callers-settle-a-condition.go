// A new caller brings out a finding in a function that begins its transaction only under a condition.
//
//	seed 71: caused by adding callers, longhold/leak
//	seed 98: caused by adding callers, longhold/slow
//	seed 220: caused by adding callers, longhold/leak
package shop

import (
	"context"
	"database/sql"
	"net/smtp"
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

type Item struct {
	ID int64
}

func measured(fn func() error) error {
	return fn()
}

type querier interface {
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

func nameOf(ctx context.Context, q querier, id int64) (name string, err error) {
	err = q.QueryRowContext(ctx, "SELECT name FROM users WHERE id = $1", id).Scan(&name)
	return
}

func (s *Service) processMember(tx *sql.Tx) (int, error) {
	own := tx == nil
	if own {
		var err error
		if tx, err = s.db.Begin(); err != nil {
			return 0, err
		}
		defer tx.Rollback()
	}
	if err := smtp.SendMail("example.com:25", nil, "shop@example.com", nil, nil); err != nil { // caused by adding callers: longhold/slow
		return 0, err
	}
	return 0, nil
}

func (s *Service) SettleProject(ctx context.Context, entries []Item) (err error) {
	tx, err := s.db.BeginTx(ctx, &sql.TxOptions{})
	if err != nil {
		return err
	}
	for _, each := range entries {
		err = measured(func() error {
			name, err := nameOf(ctx, tx, each.ID)
			if err != nil {
				return err
			}
			if name != "" {
				if _, err := s.processMember(tx); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
