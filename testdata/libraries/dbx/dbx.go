package dbx

import (
	"context"
	"database/sql"
	"time"

	"github.com/pocketbase/dbx"
)

type User struct{ ID int }

type Store struct{ db *dbx.DB }

func Open() (*Store, error) {
	db, err := dbx.Open("postgres", "")
	return &Store{db}, err
}

func (s *Store) Writes(ctx context.Context, u *User) error {
	return s.db.TransactionalContext(ctx, &sql.TxOptions{ReadOnly: true}, func(tx *dbx.Tx) error {
		tx.Select().From("users").Where(dbx.HashExp{"id": 1}).One(u)
		tx.Delete("users", nil).SQL()
		tx.Select().From("users").PostFragment("FOR UPDATE").One(u) // want `readonlywrite/write`
		tx.NewQuery("DELETE FROM users").Bind(nil).Execute()        // want `readonlywrite/write`
		tx.Update("users", dbx.Params{"id": 1}, nil).Execute()      // want `readonlywrite/write`
		return tx.Model(u).Insert()                                 // want `readonlywrite/write`
	})
}

func remove(db dbx.Builder, u *User) error { return db.Model(u).Delete() }

func (s *Store) SlowAndSecond(u *User) error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	remove(tx, u)
	time.Sleep(time.Second) // want `longhold/slow`
	remove(s.db, u)         // want `propagation/secondconn`
	err = tx.Commit()
	time.Sleep(time.Second)
	return err
}

func (s *Store) Rows() {
	rows, _ := s.db.Select().From("users").Rows()
	for rows.Next() {
		time.Sleep(time.Second) // want `longhold/slow`
	}
	time.Sleep(time.Second)
}
