package dbr

import (
	"context"
	"database/sql"
	"time"

	"github.com/gocraft/dbr/v2"
)

type User struct{ ID int }

type Store struct{ db *dbr.Session }

func Open() (*Store, error) {
	conn, err := dbr.Open("postgres", "", nil)
	return &Store{conn.NewSession(nil)}, err
}

func (s *Store) Writes(ctx context.Context, u *User) {
	tx, _ := s.db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer tx.RollbackUnlessCommitted()
	tx.Select("*").From("users").Where("id = ?", 1).LoadOne(u)
	locked := tx.Select("id").From("users")
	locked.Suffix("FOR UPDATE")
	locked.ReturnInt64()                             // want `readonlywrite/write`
	tx.SelectBySql("SELECT nextval('ids')").Load(u)  // want `readonlywrite/write`
	tx.InsertInto("users").Record(u).Exec()          // want `readonlywrite/write`
	tx.Update("users").Set("id", 1).ExecContext(ctx) // want `readonlywrite/write`
	tx.Exec("DELETE FROM users")                     // want `readonlywrite/write`
}

func remove(db dbr.SessionRunner) { db.DeleteFrom("users").Exec() }

func (s *Store) SlowAndSecond() error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	remove(tx)
	time.Sleep(time.Second) // want `longhold/slow`
	remove(s.db)            // want `propagation/secondconn`
	err = tx.Commit()
	time.Sleep(time.Second)
	return err
}

func (s *Store) Rows() {
	rows, _ := s.db.Select("id").From("users").Iterate()
	for rows.Next() {
		time.Sleep(time.Second) // want `longhold/slow`
	}
	time.Sleep(time.Second)
}
