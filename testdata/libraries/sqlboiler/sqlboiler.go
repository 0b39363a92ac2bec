package sqlboiler

import (
	"context"
	"database/sql"
	"time"

	"github.com/aarondl/sqlboiler/v4/boil"
	"github.com/aarondl/sqlboiler/v4/queries"
	"github.com/aarondl/sqlboiler/v4/queries/qm"
)

type User struct{ ID int }

// userQuery and its functions have the shape of generated code.
type userQuery struct{ *queries.Query }

func newQuery(mods ...qm.QueryMod) *queries.Query {
	q := &queries.Query{}
	qm.Apply(q, mods...)
	return q
}

func users(mods ...qm.QueryMod) userQuery {
	q := newQuery(append(mods, qm.From("users"))...)
	if len(queries.GetSelect(q)) == 0 {
		queries.SetSelect(q, []string{"users.*"})
	}
	return userQuery{q}
}

func (q userQuery) one(ctx context.Context, exec boil.ContextExecutor) error {
	queries.SetLimit(q.Query, 1)
	return q.Bind(ctx, exec, &User{})
}

func (q userQuery) deleteAll(ctx context.Context, exec boil.ContextExecutor) error {
	queries.SetDelete(q.Query)
	_, err := q.Query.ExecContext(ctx, exec)
	return err
}

func Writes(ctx context.Context, db *sql.DB) {
	tx, _ := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	users(qm.Where("id = ?", 1)).one(ctx, tx)
	users(qm.For("UPDATE")).one(ctx, tx)                  // want `readonlywrite/write`
	users().deleteAll(ctx, tx)                            // want `readonlywrite/write`
	queries.Raw("DELETE FROM users").ExecContext(ctx, tx) // want `readonlywrite/write`
}

func SlowAndSecond(ctx context.Context) error {
	tx, err := boil.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	users().deleteAll(ctx, tx)
	time.Sleep(time.Second)               // want `longhold/slow`
	users().one(ctx, boil.GetContextDB()) // want `propagation/secondconn`
	err = tx.Commit()
	time.Sleep(time.Second)
	return err
}
