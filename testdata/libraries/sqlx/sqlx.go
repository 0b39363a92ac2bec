package sqlx

import (
	"context"
	"database/sql"
	"time"

	"github.com/jmoiron/sqlx"
	"github.com/lib/pq"
)

type User struct{ ID int }

type Store struct {
	raw    *sql.DB
	db     *sqlx.DB
	other  *sqlx.DB
	remove *sqlx.NamedStmt
}

func Open() (*Store, error) {
	raw, err := sql.Open("postgres", "")
	if err != nil {
		return nil, err
	}
	db := sqlx.NewDb(raw, "postgres")
	remove, err := db.PrepareNamed("DELETE FROM users WHERE id = :id")
	return &Store{raw, db, sqlx.MustConnect("postgres", "other"), remove}, err
}

func (s *Store) WriteInReadOnly(ctx context.Context, u *User) error {
	tx := s.db.MustBeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	tx.Get(u, "SELECT * FROM users WHERE note = $1", "DELETE FROM users")
	tx.Get(u, "SELECT * FROM users FOR UPDATE")                     // want `readonlywrite/write`
	tx.GetContext(ctx, u, "INSERT INTO users DEFAULT VALUES")       // want `readonlywrite/write`
	sqlx.GetContext(ctx, tx, u, "INSERT INTO users DEFAULT VALUES") // want `readonlywrite/write`
	sqlx.NamedExec(tx, "DELETE FROM users WHERE id = :id", u)       // want `readonlywrite/write`
	tx.Exec("DELETE FROM users")                                    // want `readonlywrite/write`
	tx.NamedStmt(s.remove).Exec(u)                                  // want `readonlywrite/write`
	query, args, _ := sqlx.In("DELETE FROM users WHERE id IN (?)", []int{1})
	tx.MustExec(tx.Rebind(query), args...) // want `readonlywrite/write`
	load, _ := tx.Preparex(pq.CopyIn("users", "id"))
	load.Exec(1) // want `readonlywrite/write`
	return tx.Commit()
}

//tx:readonly
func Through(ctx context.Context, db sqlx.ExtContext) {
	db.QueryRowxContext(ctx, "SELECT 1").Scan(new(int))
	db.ExecContext(ctx, "DELETE FROM users") // want `readonlywrite/write`
}

func (s *Store) SlowAndSecond(u *User) {
	tx := s.db.MustBegin()
	tx.NamedStmt(s.remove).Exec(u)
	s.other.Get(u, "SELECT 1")
	time.Sleep(time.Second) // want `longhold/slow`
	s.db.Get(u, "SELECT 1") // want `propagation/secondconn`
	s.db.Exec("SELECT 1")   // want `propagation/secondconn`
	s.raw.Exec("SELECT 1")  // want `propagation/secondconn`
	s.remove.Exec(u)        // want `propagation/secondconn`
	tx.Commit()
	time.Sleep(time.Second)
	s.db.Get(u, "SELECT 1")
}

func (s *Store) Leak(u *User) error {
	tx, err := s.db.Beginx()
	if err != nil {
		return err
	}
	if err := tx.Get(u, "SELECT 1"); err != nil {
		return err // want `longhold/leak`
	}
	return tx.Commit()
}

func (s *Store) Rows(u *User) {
	rows, _ := s.db.Queryx("SELECT * FROM users")
	for rows.Next() {
		rows.StructScan(u)
		time.Sleep(time.Second) // want `longhold/slow`
	}
	time.Sleep(time.Second)

	rows, _ = s.db.NamedQuery("SELECT * FROM users", u)
	sqlx.StructScan(rows, new([]User))
	time.Sleep(time.Second)
}
