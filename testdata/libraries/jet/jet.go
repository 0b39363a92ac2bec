package jet

import (
	"context"
	"database/sql"
	"time"

	"github.com/go-jet/jet/v2/postgres"
	"github.com/go-jet/jet/v2/qrm"
	"github.com/go-jet/jet/v2/stmtcache"
)

type User struct{ ID int }

// users has the shape of a generated table.
var users = struct {
	postgres.Table
	ID postgres.ColumnInteger
}{postgres.NewTable("public", "users", ""), postgres.IntegerColumn("id")}

func Writes(ctx context.Context, db *sql.DB, u *User) {
	tx, _ := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	first := users.ID.EQ(postgres.Int(1))
	postgres.SELECT(users.ID).FROM(users).WHERE(first).Query(tx, u)
	users.SELECT(users.ID).FOR(postgres.UPDATE()).QueryContext(ctx, tx, u)      // want `readonlywrite/write`
	users.INSERT(users.ID).MODEL(u).ON_CONFLICT().DO_NOTHING().Exec(tx)         // want `readonlywrite/write`
	users.UPDATE(users.ID).SET(2).WHERE(first).RETURNING(users.ID).Query(tx, u) // want `readonlywrite/write`
	text, args := users.DELETE().WHERE(first).Sql()
	tx.Exec(text, args...) // want `readonlywrite/write`
}

func remove(db qrm.Executable) { users.DELETE().WHERE(postgres.Bool(true)).Exec(db) }

func SlowAndSecond(pool *sql.DB) error {
	db := stmtcache.New(pool)
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	remove(tx)
	time.Sleep(time.Second) // want `longhold/slow`
	remove(db)              // want `propagation/secondconn`
	return tx.Commit()
}

func Rows(ctx context.Context, db *sql.DB) {
	rows, _ := users.SELECT(users.ID).Rows(ctx, db)
	for rows.Next() {
		time.Sleep(time.Second) // want `longhold/slow`
	}
	time.Sleep(time.Second)
}
