package gozero

import (
	"context"
	"database/sql"
	"time"

	"github.com/zeromicro/go-zero/core/stores/sqlc"
	"github.com/zeromicro/go-zero/core/stores/sqlx"
)

type User struct{ ID int }

// Users has the shape of a generated model with a cache.
type Users struct {
	sqlc.CachedConn
	conn sqlx.SqlConn
}

func Open() *Users {
	conn := sqlx.NewMysql("")
	return &Users{sqlc.NewConn(conn, nil), conn}
}

func (m *Users) find(ctx context.Context, u *User) error {
	return m.QueryRowCtx(ctx, u, "user", func(ctx context.Context, conn sqlx.SqlConn, v any) error {
		return conn.QueryRowCtx(ctx, v, "SELECT id FROM users")
	})
}

func (m *Users) insert(ctx context.Context, session sqlx.Session) error {
	_, err := m.ExecCtx(ctx, func(ctx context.Context, conn sqlx.SqlConn) (sql.Result, error) {
		if session != nil {
			return session.ExecCtx(ctx, "INSERT INTO users VALUES (1)")
		}
		return conn.ExecCtx(ctx, "INSERT INTO users VALUES (1)")
	})
	return err
}

//tx:readonly
func (m *Users) Writes(ctx context.Context, u *User) {
	m.find(ctx, u)
	m.conn.QueryRowsPartial(u, "SELECT id FROM users")
	m.QueryRowNoCacheCtx(ctx, u, "SELECT id FROM users FOR UPDATE") // want `readonlywrite/write`
	m.insert(ctx, nil)                                              // want `readonlywrite/write`
}

func (m *Users) SlowAndSecond(ctx context.Context, u *User) error {
	return m.TransactCtx(ctx, func(ctx context.Context, session sqlx.Session) error {
		m.insert(ctx, session)
		m.WithSession(session).ExecNoCache("DELETE FROM users")
		sqlx.NewSqlConnFromSession(session).Exec("DELETE FROM users")
		time.Sleep(time.Second) // want `longhold/slow`
		m.find(ctx, u)          // want `propagation/secondconn`
		return nil
	})
}
