// Package query has the shape of the code that gorm.io/gen generates, for one model.
package query

import (
	"context"
	"database/sql"

	"gorm.io/gen"
	"gorm.io/gen/field"
	"gorm.io/gorm"
	"gorm.io/gorm/clause"
)

type User struct{ ID int }

type Query struct {
	db   *gorm.DB
	User user
}

func Use(db *gorm.DB) *Query {
	q := &Query{db: db}
	q.User.do.UseDB(db)
	q.User.do.UseModel(&User{})
	q.User.ID = field.NewInt("users", "id")
	return q
}

func (q *Query) clone(db *gorm.DB) *Query { return &Query{db: db, User: q.User.clone(db)} }

func (q *Query) Transaction(work func(*Query) error, opts ...*sql.TxOptions) error {
	return q.db.Transaction(func(tx *gorm.DB) error { return work(q.clone(tx)) }, opts...)
}

type QueryTx struct{ *Query }

func (q *Query) Begin() *QueryTx   { return &QueryTx{q.clone(q.db.Begin())} }
func (q *QueryTx) Commit() error   { return q.db.Commit().Error }
func (q *QueryTx) Rollback() error { return q.db.Rollback().Error }

type user struct {
	do userDo
	ID field.Int
}

func (u user) clone(db *gorm.DB) user {
	u.do.ReplaceConnPool(db.Statement.ConnPool)
	return u
}

func (u *user) WithContext(ctx context.Context) *userDo { return u.do.WithContext(ctx) }

type userDo struct{ gen.DO }

func (u *userDo) with(do gen.Dao) *userDo {
	u.DO = *do.(*gen.DO)
	return u
}

func (u userDo) WithContext(ctx context.Context) *userDo { return u.with(u.DO.WithContext(ctx)) }
func (u userDo) Where(all ...gen.Condition) *userDo      { return u.with(u.DO.Where(all...)) }
func (u userDo) Clauses(all ...clause.Expression) *userDo {
	return u.with(u.DO.Clauses(all...))
}
func (u userDo) Create(users ...*User) error { return u.DO.Create(users) }
