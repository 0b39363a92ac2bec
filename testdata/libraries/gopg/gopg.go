package gopg

import (
	"context"
	"time"

	"github.com/go-pg/pg/v10"
	"github.com/go-pg/pg/v10/orm"
)

type User struct{ ID int }

type Store struct{ db *pg.DB }

func Open() *Store { return &Store{pg.Connect(&pg.Options{})} }

//tx:readonly
func (s *Store) Writes(ctx context.Context, u *User) {
	s.db.Model(u).WherePK().Select()
	s.db.Query(u, "SELECT * FROM users")
	s.db.Model(u).For("UPDATE").Select()                       // want `readonlywrite/write`
	s.db.QueryOneContext(ctx, u, "DELETE FROM users")          // want `readonlywrite/write`
	s.db.ModelContext(ctx, u).Set("id = 1").WherePK().Update() // want `readonlywrite/write`
}

func insert(db orm.DB, u *User) error {
	_, err := db.Model(u).Insert()
	return err
}

func (s *Store) SlowAndSecond(ctx context.Context, u *User) error {
	return s.db.RunInTransaction(ctx, func(tx *pg.Tx) error {
		insert(tx, u)
		time.Sleep(time.Second) // want `longhold/slow`
		return insert(s.db, u)  // want `propagation/secondconn`
	})
}

func (s *Store) Closed(u *User) error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	defer tx.Close()
	if err := insert(tx, u); err != nil {
		return err
	}
	err = tx.Commit()
	time.Sleep(time.Second)
	return err
}

func (s *Store) Conn() {
	conn := s.db.Conn()
	conn.Exec("SELECT 1")
	time.Sleep(time.Second) // want `longhold/slow`
	conn.Close()
	time.Sleep(time.Second)
}

type Invite struct{ ID int }

func (*Invite) AfterInsert(context.Context) error {
	time.Sleep(time.Second)
	return nil
}

func (s *Store) Hook(ctx context.Context, i *Invite) error {
	s.db.Model(i).Insert()
	return s.db.RunInTransaction(ctx, func(tx *pg.Tx) error {
		_, err := tx.Model(i).Insert() // want `longhold/slow`
		return err
	})
}
