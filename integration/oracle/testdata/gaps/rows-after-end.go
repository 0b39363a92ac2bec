// Rows of a transaction that has ended are taken to occupy its connection. The use after its end is
// reported too, rightly.
//
//	seed 1496: false alarm, propagation/busy
package shop

import (
	"context"
	"database/sql"
)

type Service struct {
	db *sql.DB
}

func New(dsn string) (*Service, error) {
	db, err := connect(dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db: db,
	}, nil
}

func (s *Service) begin(ctx context.Context) (*sql.Tx, error) {
	return s.db.BeginTx(ctx, &sql.TxOptions{})
}

func (s *Service) MergeOrder(ctx context.Context, id int64) error {
	tx, err := s.begin(ctx)
	if err != nil {
		return err
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	rows, err := tx.QueryContext(ctx, "SELECT id FROM members WHERE owner = $1", id)
	if err != nil {
		return err
	}
	for rows.Next() {
		var rowID int64
		if _, err := tx.ExecContext(ctx, "INSERT INTO accounts (id) VALUES ($1)", rowID); err != nil { // false alarm: propagation/busy
			return err
		}
	}
	return nil
}

func connect(dsn string) (*sql.DB, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return db, nil
}
