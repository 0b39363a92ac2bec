package bun

import (
	"context"
	"database/sql"
	"time"

	"github.com/uptrace/bun"
	"github.com/uptrace/bun/dialect/pgdialect"
)

type User struct{ ID int }

type Store struct{ db *bun.DB }

func Open() (*Store, error) {
	pool, err := sql.Open("postgres", "")
	return &Store{bun.NewDB(pool, pgdialect.New())}, err
}

func insert(ctx context.Context, db bun.IDB, u *User) error {
	_, err := db.NewInsert().Model(u).Exec(ctx)
	return err
}

func (s *Store) WriteInReadOnly(ctx context.Context, u *User) error {
	return s.db.RunInTx(ctx, &sql.TxOptions{ReadOnly: true}, func(ctx context.Context, tx bun.Tx) error {
		tx.NewSelect().Model(u).Where("id = ?", 1).Scan(ctx)
		tx.NewRaw("SELECT 1").Scan(ctx, u)
		tx.NewSelect().Model(u).For("UPDATE").Scan(ctx) // want `FOR UPDATE.*readonlywrite/write`
		tx.NewUpdate().Model(u).WherePK().Exec(ctx)     // want `readonlywrite/write`
		tx.NewTruncateTable().Model(u).Exec(ctx)        // want `readonlywrite/write`
		tx.NewRaw("DELETE FROM users").Exec(ctx)        // want `readonlywrite/write`
		tx.ExecContext(ctx, "DELETE FROM users")        // want `readonlywrite/write`

		q := tx.NewSelect().Model(u)
		q.Clone().For("UPDATE")
		q.Scan(ctx)
		q.Apply(func(q *bun.SelectQuery) *bun.SelectQuery { return q.For("SHARE") })
		q.Scan(ctx) // want `FOR SHARE.*readonlywrite/write`

		tx.NewSelect().With("live", tx.NewSelect().Model(u)).Table("live").Scan(ctx, u)
		tx.NewSelect().With("gone", tx.NewDelete().Model(u)).Table("gone").Scan(ctx, u) // want `readonlywrite/write`
		return insert(ctx, tx, u)                                                       // want `readonlywrite/write`
	})
}

func (s *Store) SlowAndSecond(ctx context.Context, u *User) {
	s.db.RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
		insert(ctx, tx, u)
		s.db.NewSelect().Conn(tx).Model(u).Scan(ctx)
		tx.NewSelect().Where("id IN (?)", s.db.NewSelect().Model(u)).Scan(ctx, u)
		tx.NewUpdate().With("data", s.db.NewValues(u)).Model(u).Exec(ctx)
		tx.RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error { return insert(ctx, tx, u) })

		time.Sleep(time.Second)     // want `longhold/slow`
		s.db.PingContext(ctx)       // want `propagation/secondconn`
		return insert(ctx, s.db, u) // want `propagation/secondconn`
	})
	time.Sleep(time.Second)
	insert(ctx, s.db, u)
}

func (s *Store) Leak(ctx context.Context, u *User) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := insert(ctx, &tx, u); err != nil {
		return err // want `longhold/leak`
	}
	return tx.Commit()
}

func (s *Store) Rows(ctx context.Context, u *User) {
	rows, _ := s.db.NewSelect().Model(u).Rows(ctx)
	for rows.Next() {
		s.db.ScanRow(ctx, rows, u)
		time.Sleep(time.Second) // want `longhold/slow`
	}

	rows, _ = s.db.NewSelect().Model(u).Rows(ctx)
	s.db.ScanRows(ctx, rows, new([]User))
	time.Sleep(time.Second)
}

//tx:readonly
func CountDropsLock(ctx context.Context, db *bun.DB) {
	db.NewSelect().Table("users").For("UPDATE").Count(ctx)
	db.NewSelect().Table("users").For("UPDATE").Exists(ctx) // want `readonlywrite/write`
}
