// A connection that is put in a local map is not checked for leaks. Only transactions are listed as
// unchecked.
//
//	seed 1141: miss, longhold/leak
package shop

import (
	"context"
	"database/sql"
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

type querier interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
}

type record struct {
	from querier
}

func (s *Service) CancelOrder(ctx context.Context, id int64) error {
	conn, err := s.db.Conn(ctx) // miss: longhold/leak
	if err != nil {
		return err
	}
	byID := map[int64]*record{}
	byID[id] = &record{from: conn}
	if _, err := conn.ExecContext(ctx, "INSERT INTO projects (id) VALUES ($1)", id); err != nil {
		return err
	}
	return nil
}
