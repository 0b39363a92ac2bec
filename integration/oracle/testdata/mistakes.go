// Package shop makes each kind of mistake once, beside correct code that looks alike. A comment names
// the rule on the line of the offending call, or for a rule about a hold, where that begins.
package shop

import (
	"context"
	"database/sql"
	"errors"
	"log"
	"time"
)

const update = "UPDATE orders SET paid = true"

type Service struct{ db, archive *sql.DB }

func New(dsn string) (*Service, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	archive, err := sql.Open("postgres", dsn+"_archive")
	return &Service{db, archive}, err
}

func (s *Service) Calls(ctx context.Context, ids []int64, late bool) error {
	tx, err := s.db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if late && len(ids) == 2 {
		time.Sleep(time.Second) // longhold/slow
	}
	s.archive.ExecContext(ctx, update)
	s.db.ExecContext(ctx, update) // propagation/secondconn
	rows, err := tx.QueryContext(ctx, "SELECT id FROM orders")
	if err != nil {
		return err
	}
	for rows.Next() {
		tx.QueryRow("SELECT total FROM orders").Scan(new(int64)) // propagation/busy
	}
	tx.ExecContext(ctx, update) // readonlywrite/write
	tx.Rollback()
	time.Sleep(time.Second)
	_, err = tx.ExecContext(ctx, update) // propagation/escape
	return err
}

func (s *Service) LeakOnFailure(ctx context.Context) error {
	tx, err := s.db.BeginTx(ctx, nil) // longhold/leak
	if err != nil {
		return err
	}
	if _, err := tx.Exec(update); err != nil {
		return err
	}
	return tx.Commit()
}

func (s *Service) EndedByCancel(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if _, err := tx.Exec(update); err != nil {
		return err
	}
	return tx.Commit()
}

func (s *Service) LeakRowsAndConn(ctx context.Context, stop bool) error {
	conn, err := s.archive.Conn(ctx) // longhold/leak
	if err != nil {
		return err
	}
	if !stop {
		conn.Close()
	}
	rows, err := s.db.QueryContext(ctx, "SELECT id FROM orders") // longhold/leak
	if err != nil {
		return err
	}
	for rows.Next() && !stop {
	}
	return nil
}

func (s *Service) ReadToTheEnd(ctx context.Context) error {
	rows, err := s.db.QueryContext(ctx, "SELECT id FROM orders")
	if err != nil {
		return err
	}
	for rows.Next() {
	}
	time.Sleep(time.Second)
	return rows.Err()
}

func (s *Service) Uncommitted(ctx context.Context) error {
	tx, err := s.db.BeginTx(ctx, nil) // atomicity/uncommitted
	if err != nil {
		return err
	}
	defer tx.Rollback()
	_, err = tx.Exec(update)
	return err
}

func (s *Service) DryRunAndLoggedCommit(ctx context.Context, trial bool) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.Exec(update); err != nil || trial {
		return err
	}
	if err := tx.Commit(); err != nil {
		log.Print(err)
	}
	return nil
}

func (s *Service) Unchecked(ctx context.Context) error {
	tx, err := s.db.BeginTx(ctx, nil) // atomicity/unchecked
	if err != nil {
		return err
	}
	defer tx.Commit()
	_, err = tx.Exec(update)
	return err
}

func (s *Service) Partial(ctx context.Context, refuse bool) (err error) {
	tx, err := s.db.BeginTx(ctx, nil) // atomicity/partial
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, tx.Commit()) }()
	if _, err := tx.Exec(update); err != nil || !refuse {
		return err
	}
	return errors.New("refused")
}

func (s *Service) ErrorAfterCommit(ctx context.Context) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.Exec(update); err != nil {
		return err
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	return errors.New("too many attempts")
}
