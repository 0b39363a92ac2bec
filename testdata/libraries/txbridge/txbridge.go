// Package txbridge runs sqlx, GORM and bun in the scopes of package tx.
package txbridge

import (
	"context"
	"database/sql"
	"time"

	"github.com/jmoiron/sqlx"
	"github.com/rolint/rolint/tx"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/dialect/pgdialect"
	"gorm.io/driver/postgres"
	"gorm.io/gorm"
)

type User struct{ ID int64 }

type App struct {
	db     *tx.DB
	x      *sqlx.DB
	g      *gorm.DB
	direct *gorm.DB
	beside *gorm.DB
	b      *bun.DB
}

func openGORM(db *tx.DB) (*gorm.DB, error) {
	return gorm.Open(postgres.New(postgres.Config{Conn: db.SQL()}))
}

func New() *App {
	pool, _ := sql.Open("pgx", "")
	a := &App{db: tx.New(pool)}
	a.x = sqlx.NewDb(a.db.SQL(), "pgx")
	a.b = bun.NewDB(a.db.SQL(), pgdialect.New())
	a.g, _ = openGORM(a.db)
	a.direct, _ = gorm.Open(postgres.New(postgres.Config{Conn: a.db}))
	a.beside, _ = gorm.Open(postgres.New(postgres.Config{Conn: pool}))
	return a
}

func (a *App) InScope(ctx context.Context) error {
	return a.db.Run(ctx, func(ctx context.Context) error {
		var users []User
		a.x.SelectContext(ctx, &users, "SELECT * FROM users")
		a.g.WithContext(ctx).Where("id > 1").Find(&users)
		a.g.Session(&gorm.Session{Context: ctx}).Find(&users)
		a.direct.WithContext(ctx).Find(&users)
		gorm.G[User](a.g).Find(ctx)
		a.b.NewSelect().Model(&users).Scan(ctx)
		return a.g.WithContext(ctx).Create(&User{}).Error
	})
}

func (a *App) OutOfScope(ctx context.Context) error {
	return a.db.Run(ctx, func(ctx context.Context) error {
		var users []User
		a.x.Select(&users, "SELECT * FROM users")                // want `propagation/secondconn`
		a.g.Find(&users)                                         // want `propagation/secondconn`
		a.beside.WithContext(ctx).Find(&users)                   // want `propagation/secondconn`
		a.b.NewSelect().Model(&users).Scan(context.Background()) // want `propagation/secondconn`
		return a.g.WithContext(ctx).Create(&User{}).Error
	})
}

func (a *App) ReadOnly(ctx context.Context) error {
	return a.db.ReadOnly(ctx, func(ctx context.Context) error {
		a.x.ExecContext(ctx, "DELETE FROM users") // want `readonlywrite/write`
		a.g.WithContext(ctx).Create(&User{})      // want `readonlywrite/write`
		a.b.NewInsert().Model(&User{}).Exec(ctx)  // want `readonlywrite/write`
		return nil
	})
}

func (a *App) OwnTransactionsJoin(ctx context.Context) error {
	return a.db.Run(ctx, func(ctx context.Context) error {
		err := a.g.WithContext(ctx).Transaction(func(own *gorm.DB) error { return own.Create(&User{}).Error })
		if err != nil {
			return err
		}
		own := a.g.WithContext(ctx).Begin()
		own.Create(&User{})
		if err := own.Commit().Error; err != nil {
			return err
		}
		return a.b.RunInTx(ctx, nil, func(ctx context.Context, own bun.Tx) error {
			_, err := own.NewInsert().Model(&User{}).Exec(ctx)
			return err
		})
	})
}

func (a *App) OwnTransactionAlone(ctx context.Context) error {
	return a.g.WithContext(ctx).Transaction(func(own *gorm.DB) error {
		time.Sleep(time.Second) // want `longhold/slow`
		return own.WithContext(ctx).Create(&User{}).Error
	})
}
