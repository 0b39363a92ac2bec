package bob

import (
	"context"
	"database/sql"
	"time"

	"github.com/stephenafamo/bob"
	"github.com/stephenafamo/bob/dialect/psql"
	"github.com/stephenafamo/bob/dialect/psql/dialect"
	"github.com/stephenafamo/bob/dialect/psql/dm"
	"github.com/stephenafamo/bob/dialect/psql/sm"
	bobpgx "github.com/stephenafamo/bob/drivers/pgx"
	"github.com/stephenafamo/scan"
)

type User struct{ ID int }

// setter and users have the shape of generated code.
type setter struct{}

func (setter) SetColumns() []string                     { return nil }
func (setter) Apply(*dialect.InsertQuery)               {}
func (setter) UpdateMod() bob.Mod[*dialect.UpdateQuery] { return nil }

var users = psql.NewTable[*User, setter]("", "users", psql.Quote("id"))

type Store struct{ db bob.DB }

func Open() (*Store, error) {
	db, err := bob.Open("postgres", "")
	return &Store{db}, err
}

func (s *Store) Writes(ctx context.Context) error {
	return s.db.RunInTx(ctx, &sql.TxOptions{ReadOnly: true}, func(ctx context.Context, tx bob.Executor) error {
		users.Query(sm.Limit(1)).One(ctx, tx)
		bob.All(ctx, tx, psql.Select(sm.From("users")), scan.StructMapper[User]())
		users.Query(sm.ForUpdate().SkipLocked()).All(ctx, tx) // want `readonlywrite/write`
		users.Insert(setter{}).One(ctx, tx)                   // want `readonlywrite/write`
		bob.Exec(ctx, tx, psql.Delete(dm.From("users")))      // want `readonlywrite/write`
		psql.RawQuery("TRUNCATE users").Exec(ctx, tx)         // want `readonlywrite/write`
		return nil
	})
}

func remove(ctx context.Context, db bob.Executor) { users.Delete().Exec(ctx, db) }

func (s *Store) SlowAndSecond(ctx context.Context) error {
	tx, err := s.db.Begin(ctx)
	if err != nil {
		return err
	}
	remove(ctx, tx)
	time.Sleep(time.Second) // want `longhold/slow`
	remove(ctx, s.db)       // want `propagation/secondconn`
	err = tx.Commit(ctx)
	time.Sleep(time.Second)
	return err
}

func Native(ctx context.Context) error {
	pool, _ := bobpgx.New(ctx, "")
	tx, err := pool.Begin(ctx)
	if err != nil {
		return err
	}
	remove(ctx, tx)
	remove(ctx, pool) // want `propagation/secondconn`
	return tx.Commit(ctx)
}

func (s *Store) Rows(ctx context.Context) {
	rows, _ := users.Query().Cursor(ctx, s.db)
	for rows.Next() {
		time.Sleep(time.Second) // want `longhold/slow`
	}
	time.Sleep(time.Second)
}
