// A rollback in a callback that then fails is taken for one on purpose before a later success, which
// commits nothing. The example is not shrunk.
//
//	seed 1322: miss, atomicity/uncommitted
package shop

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"net/smtp"
)

type Service struct {
	db      *sql.DB
	billing notifier
	events  notifier
	archive *sql.DB
}

func New(dsn string) (*Service, error) {
	db, err := connect(dsn)
	if err != nil {
		return nil, err
	}
	archive, err := sql.Open("postgres", dsn+"_archive")
	if err != nil {
		return nil, err
	}
	return &Service{
		db:      db,
		billing: memory{seen: map[int64]bool{}},
		events:  webhook{},
		archive: archive,
	}, nil
}

type notifier interface {
	notify(ctx context.Context, id int64) error
}
type memory struct{ seen map[int64]bool }

func (n memory) notify(ctx context.Context, id int64) error {
	n.seen[id] = true
	return nil
}

type querier interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

func openRows(ctx context.Context, q querier, owner int64) (*sql.Rows, error) {
	return q.QueryContext(ctx, "SELECT id FROM entries WHERE owner = $1", owner)
}

type Item struct {
	ID    int64
	Ready bool
}

var ErrNotFound = errors.New("NotFound")

type limitError struct{ limit int }

func (e *limitError) Error() string {
	return fmt.Sprint("over the limit of ", e.limit)
}

type ImportMemberRequest struct {
	Verbose2 bool
	Verbose  bool
	Parent   *Item
	Notify   bool
}

func (s *Service) ImportMember(ctx context.Context, id int64, req ImportMemberRequest) (int, error) {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return 0, err
	}
	var hook func() error
	if req.Verbose && req.Verbose2 {
		hook = func() error {
			if err := s.billing.notify(ctx, id); err != nil {
				log.Printf("going on: %v", err)
			}
			rows, err := openRows(ctx, tx, id)
			if err != nil {
				return err
			}
			var found []int64
			for rows.Next() {
				var rowID int64
				if err = rows.Scan(&rowID); err != nil {
					rows.Close()
					return err
				}
				found = append(found, rowID)
			}
			rows.Close()
			if err := rows.Err(); err != nil {
				return err
			}
			for range found {
				if !req.Notify {
					tx.Rollback()
					if req.Parent == nil {
						return fmt.Errorf("payment: %w", ErrNotFound)
					}
					return &limitError{limit: 10}
				}
			}
			return nil
		}
	}
	if hook != nil {
		if err := hook(); err != nil {
			return 0, err
		}
	}
	defer func() {
		_ = tx.Rollback()
	}()
	if _, err := tx.ExecContext(ctx, "UPDATE orders SET version = version + 1 WHERE id = $1", id); err != nil {
		log.Printf("going on: %v", err)
	}
	if _, err = tx.ExecContext(ctx, "INSERT INTO reviews (id) VALUES ($1)", id); err != nil {
		return 0, err
	}
	if req.Notify {
		return 0, nil
	}
	return 0, nil
}
func (s *Service) transact(ctx context.Context, opts *sql.TxOptions, fn func(*sql.Tx) error) error {
	tx, err := s.db.BeginTx(ctx, opts)
	if err != nil {
		return err
	}
	if err := fn(tx); err != nil {
		if rbErr := tx.Rollback(); rbErr != nil {
			return fmt.Errorf("%w (rollback: %v)", err, rbErr)
		}
		return err
	}
	if err := tx.Commit(); err != nil {
		return fmt.Errorf("commit: %w", err)
	}
	return nil
}
func (s *Service) update(ctx context.Context, fn func(*sql.Tx) error) error {
	return s.transact(ctx, nil, fn)
}

type webhook struct{}

func (n webhook) notify(ctx context.Context, id int64) error {
	err := smtp.SendMail("example.com:25", nil, "shop@example.com", nil, nil)
	return err
}
func (s *Service) CreateMember(ctx context.Context, id int64, urgent bool) (int, error) {
	if err := s.update(ctx, func(tx *sql.Tx) error {
		if _, err := tx.ExecContext(ctx, "UPDATE accounts SET version = version + 1 WHERE id = $1", id); err != nil {
			return err
		}
		if _, err := tx.ExecContext(ctx, "UPDATE orders SET version = version + 1 WHERE id = $1", id); err != nil {
			log.Printf("going on: %v", err)
		}
		return nil
	}); err != nil {
		return 0, fmt.Errorf("review: %w", err)
	}
	if err := func(ctx context.Context) error {
		tx, err := s.db.Begin()
		if err != nil {
			return err
		}
		if _, err := tx.ExecContext(ctx, "INSERT INTO projects (id) VALUES ($1)", id); err != nil {
			_ = tx.Rollback()
			return err
		}
		if _, err := tx.ExecContext(ctx, "UPDATE invoices SET version = version + 1 WHERE id = $1", id); err != nil {
			return err
		}
		if err := s.billing.notify(ctx, id); err != nil {
			_ = tx.Rollback()
			return err
		}
		if !urgent {
			defer func() {
				if err := s.billing.notify(ctx, id); err != nil {
					log.Printf("going on: %v", err)
				}
			}()
		}
		_ = tx.Rollback()
		return nil
	}(ctx); err != nil {
		return 0, err
	}
	return 0, nil
}
func connect(dsn string) (*sql.DB, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, fmt.Errorf("connect: %w", err)
	}
	return db, nil
}
