package recipes

import (
	"context"
	"errors"

	"github.com/jmoiron/sqlx"
	"github.com/rolint/rolint/integration/recipes/std"
	"github.com/rolint/rolint/tx"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/dialect/mysqldialect"
	"github.com/uptrace/bun/dialect/pgdialect"
	"github.com/uptrace/bun/dialect/sqlitedialect"
	"gorm.io/driver/mysql"
	"gorm.io/driver/postgres"
	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"
)

type User struct {
	ID   int64
	Name string
	Pets []Pet `bun:"-"`
}

type Pet struct {
	ID     int64
	UserID int64
	Name   string
}

var recipes = map[string]func(*fixture, *tx.DB) store{
	"sqlc": func(f *fixture, db *tx.DB) store {
		queries := std.New(db)
		return sqlcStore(f, queries)
	},
	"sqlc prepared": func(f *fixture, db *tx.DB) store {
		ctx := f.ctx
		queries, err := std.Prepare(ctx, db.SQL())
		f.ok(err)
		return sqlcStore(f, queries)
	},
	"sqlx": sqlxStore,
	"GORM": func(f *fixture, db *tx.DB) store { return gormStore(openGORM(f, db)) },
	"GORM prepared": func(f *fixture, db *tx.DB) store {
		return gormStore(openGORM(f, db).Session(&gorm.Session{PrepareStmt: true}))
	},
	"GORM on the DB itself": func(f *fixture, db *tx.DB) store { return gormStore(openGORMOn(f, db)) },
	"bun":                   bunStore,
}

func sqlcStore(f *fixture, queries *std.Queries) store {
	if f.driver == "mysql" {
		f.Skip("the queries have PostgreSQL's placeholders")
	}
	return store{
		remove: func(ctx context.Context, id int64) (err error) {
			err = queries.DeleteUser(ctx, id)
			return err
		},
		count: func(ctx context.Context) (int, error) {
			users, err := queries.ListUsers(ctx)
			return len(users), err
		},
	}
}

func sqlxStore(f *fixture, db *tx.DB) store {
	x := sqlx.NewDb(db.SQL(), "pgx")
	if f.driver != "pgx" {
		x = sqlx.NewDb(db.SQL(), f.driver)
	}
	return store{
		remove: func(ctx context.Context, id int64) error {
			_, err := x.NamedExecContext(ctx, "DELETE FROM users WHERE id = :id", User{ID: id})
			return err
		},
		count: func(ctx context.Context) (_ int, err error) {
			var users []User
			err = x.SelectContext(ctx, &users, "SELECT * FROM users")
			return len(users), err
		},
		removeThen: func(ctx context.Context, id int64, result error) error {
			own, err := x.BeginTxx(ctx, nil)
			if err != nil {
				return err
			}
			defer own.Rollback()
			if _, err := own.Exec(own.Rebind("DELETE FROM users WHERE id = ?"), id); err != nil || result != nil {
				return errors.Join(err, result)
			}
			return own.Commit()
		},
	}
}

func openGORM(f *fixture, db *tx.DB) *gorm.DB {
	if f.driver != "pgx" {
		return openGORMOn(f, db.SQL())
	}
	g, err := gorm.Open(postgres.New(postgres.Config{Conn: db.SQL()}))
	f.ok(err)
	g.Logger = logger.Discard
	return g
}

func openGORMOn(f *fixture, conn gorm.ConnPool) *gorm.DB {
	dialector := postgres.New(postgres.Config{Conn: conn})
	switch f.driver {
	case "postgres":
		dialector = postgres.New(postgres.Config{Conn: conn, DriverName: "postgres"})
	case "mysql":
		dialector = mysql.New(mysql.Config{Conn: conn})
	case "sqlite":
		dialector = sqlite.New(sqlite.Config{Conn: conn})
	}
	g, err := gorm.Open(dialector, &gorm.Config{Logger: logger.Discard})
	f.ok(err)
	return g
}

func gormStore(g *gorm.DB) store {
	return store{
		remove: func(ctx context.Context, id int64) (err error) {
			err = g.WithContext(ctx).Delete(&User{ID: id}).Error
			return err
		},
		count: func(ctx context.Context) (int, error) {
			var users []User
			err := g.WithContext(ctx).Find(&users).Error
			return len(users), err
		},
		removeThen: func(ctx context.Context, id int64, result error) error {
			return g.WithContext(ctx).Transaction(func(own *gorm.DB) error {
				// GORM makes a savepoint of the inner one.
				own.Transaction(func(own *gorm.DB) error { return errors.Join(own.Exec("DELETE FROM users").Error, errBoom) })
				return errors.Join(own.Delete(&User{ID: id}).Error, result)
			})
		},
	}
}

// checkAssociations checks that GORM's own transaction around a Create still
// holds outside any scope, and that its migrator works.
func checkAssociations(f *fixture) {
	for _, conn := range []gorm.ConnPool{f.db.SQL(), f.db} {
		f.setUp("DROP TABLE IF EXISTS pets")
		g := openGORMOn(f, conn).WithContext(f.ctx)
		if g.Create(&User{ID: 5, Pets: []Pet{{Name: "Rex"}}}).Error == nil {
			f.Error("a pet was stored with no table for it")
		}
		f.wantUsers(1, 2, 3, 4)

		g.DisableForeignKeyConstraintWhenMigrating, g.IgnoreRelationshipsWhenMigrating = true, true
		f.ok(g.AutoMigrate(&Pet{}))
		f.ok(g.AutoMigrate(&Pet{})) // this one reads the columns
		user := User{ID: 5, Pets: []Pet{{Name: "Rex"}}}
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error { return g.WithContext(ctx).Create(&user).Error }))
		if user.Pets[0].ID == 0 {
			f.Error("the pet's key was not read back")
		}
		f.wantUsers(1, 2, 3, 4, 5)
		f.setUp("DELETE FROM users WHERE id = 5")
	}
}

func bunStore(f *fixture, db *tx.DB) store {
	b := bun.NewDB(db.SQL(), pgdialect.New())
	switch f.driver {
	case "mysql":
		b = bun.NewDB(db.SQL(), mysqldialect.New())
	case "sqlite":
		b = bun.NewDB(db.SQL(), sqlitedialect.New())
	}
	return store{
		remove: func(ctx context.Context, id int64) (err error) {
			_, err = b.NewDelete().Table("users").Where("id = ?", id).Exec(ctx)
			return err
		},
		count: func(ctx context.Context) (int, error) {
			var users []User
			err := b.NewSelect().Model(&users).Scan(ctx)
			return len(users), err
		},
		removeThen: func(ctx context.Context, id int64, result error) error {
			return b.RunInTx(ctx, nil, func(ctx context.Context, own bun.Tx) error {
				_, err := own.NewDelete().Table("users").Where("id = ?", id).Exec(ctx)
				return errors.Join(err, result)
			})
		},
	}
}
