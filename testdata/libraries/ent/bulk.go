package ent

import (
	"context"
	"database/sql"

	"example.com/libraries/ent/gen"
)

func (s *Store) BulkInReadOnly(ctx context.Context) error {
	tx, err := s.client.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	return tx.User.CreateBulk(tx.User.Create()).Exec(ctx) // want `INSERT.*readonlywrite/write` `LookupHost.*longhold/slow`
}

func (s *Store) BulkOnPool(ctx context.Context) error {
	return withTx(ctx, s.client, func(tx *gen.Tx) error {
		tx.User.CreateBulk(tx.User.Create()).Exec(ctx)                    // want `LookupHost.*longhold/slow`
		return s.client.User.CreateBulk(s.client.User.Create()).Exec(ctx) // want `propagation/secondconn`
	})
}

// AfterCommit uses entities whose transaction has ended, which is right only once they are unwrapped.
func (s *Store) AfterCommit(ctx context.Context) error {
	tx, err := s.client.Tx(ctx)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	first, err := tx.User.Create().SetName("").Save(ctx) // want `LookupHost.*longhold/slow`
	if err != nil {
		return err
	}
	second := tx.User.Create().SetName("").SaveX(ctx) // want `LookupHost.*longhold/slow`
	third := tx.User.GetX(ctx, 3)
	all := tx.User.Query().AllX(ctx)
	if err := tx.Commit(); err != nil {
		return err
	}
	first.Unwrap().Update().Exec(ctx)
	third.Unwrap()
	third.Update().Exec(ctx)
	for _, u := range all {
		u.Unwrap().Update().Exec(ctx)
	}
	return second.Update().Exec(ctx) // want `propagation/escape`
}
