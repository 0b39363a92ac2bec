package gormgen

import (
	"context"
	"database/sql"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"example.com/libraries/gormgen/query"
)

type Store struct{ q *query.Query }

func Open(d gorm.Dialector) (*Store, error) {
	db, err := gorm.Open(d)
	return &Store{query.Use(db)}, err
}

func (s *Store) Writes(ctx context.Context, u *query.User) error {
	return s.q.Transaction(func(tx *query.Query) error {
		tx.User.WithContext(ctx).Where(tx.User.ID.Eq(1)).First()
		tx.User.WithContext(ctx).Clauses(clause.Locking{Strength: "UPDATE"}).First() // want `readonlywrite/write`
		return tx.User.WithContext(ctx).Create(u)                                    // want `readonlywrite/write`
	}, &sql.TxOptions{ReadOnly: true})
}

func (s *Store) SlowAndSecond(ctx context.Context, u *query.User) error {
	tx := s.q.Begin()
	tx.User.WithContext(ctx).Create(u)
	time.Sleep(time.Second)             // want `longhold/slow`
	s.q.User.WithContext(ctx).Create(u) // want `propagation/secondconn`
	err := tx.Commit()
	time.Sleep(time.Second)
	return err
}
