package upper

import (
	"context"
	"database/sql"
	"time"

	"github.com/upper/db/v4"
	"github.com/upper/db/v4/adapter/postgresql"
)

type User struct{ ID int }

type Store struct{ db db.Session }

func Open() (*Store, error) {
	session, err := postgresql.Open(postgresql.ConnectionURL{})
	return &Store{session}, err
}

func (s *Store) Writes(ctx context.Context, u *User) error {
	return s.db.TxContext(ctx, func(tx db.Session) error {
		tx.Collection("users").Find(db.Cond{"id": 1}).One(u)
		tx.SQL().SelectFrom("users").Where("id", 1).One(u)
		tx.Collection("users").Find(1).Delete()                  // want `readonlywrite/write`
		tx.SQL().Update("users").Set("id", 1).Exec()             // want `readonlywrite/write`
		tx.SQL().InsertInto("users").Values(u).Iterator().One(u) // want `readonlywrite/write`
		tx.SQL().ExecContext(ctx, "DELETE FROM users")           // want `readonlywrite/write`
		return nil
	}, &sql.TxOptions{ReadOnly: true})
}

func insert(session db.Session, u *User) error { return session.Collection("users").InsertReturning(u) }

func (s *Store) SlowAndSecond(u *User) error {
	return s.db.Tx(func(tx db.Session) error {
		insert(tx, u)
		time.Sleep(time.Second) // want `longhold/slow`
		return insert(s.db, u)  // want `propagation/secondconn`
	})
}

func (s *Store) Rows(u *User) {
	rows := s.db.SQL().SelectFrom("users").Iterator()
	for rows.Next(u) {
		time.Sleep(time.Second) // want `longhold/slow`
	}
	time.Sleep(time.Second)
}
