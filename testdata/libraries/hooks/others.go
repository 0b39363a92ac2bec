package hooks

import (
	"context"
	"database/sql"
	"database/sql/driver"

	"github.com/gobuffalo/pop/v6"
	"github.com/uptrace/bun"
	"xorm.io/xorm"
)

type (
	XormBefore struct{ ID int }
	XormAfter  struct{ ID int }
)

func (*XormBefore) BeforeInsert() { wait() }
func (*XormAfter) AfterInsert()   { wait() }

func Xorm(e *xorm.Engine) error {
	e.Insert(&XormBefore{})
	_, err := e.Transaction(func(s *xorm.Session) (any, error) {
		s.Insert(&XormAfter{})         // xorm calls this hook after the commit
		return s.Insert(&XormBefore{}) // want `longhold/slow`
	})
	return err
}

type Bun struct{ ID int }

func (*Bun) BeforeUpdate(context.Context, *bun.UpdateQuery) error { return wait() }

func BunHooks(ctx context.Context, db *bun.DB, b *Bun) error {
	return db.RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
		tx.NewInsert().Model(b).Exec(ctx)
		_, err := tx.NewUpdate().Model(b).WherePK().Exec(ctx) // want `longhold/slow`
		return err
	})
}

type Pop struct{ ID int }

func (*Pop) AfterDestroy(*pop.Connection) error { return wait() }

func PopHooks(db *pop.Connection, p *Pop) error {
	return db.Transaction(func(tx *pop.Connection) error {
		tx.Update(p)
		return tx.Destroy(p) // want `longhold/slow`
	})
}

// Sealed is a column that a remote service encrypts.
type Sealed string

func (s Sealed) Value() (driver.Value, error) { return string(s), wait() }
func (s *Sealed) Scan(any) error              { return wait() }

type Note struct{ Text Sealed }

func Columns(pool *sql.DB, text Sealed) error {
	tx, err := pool.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	tx.Exec("INSERT INTO notes VALUES ($1)", string(text))
	tx.Exec("INSERT INTO notes VALUES ($1)", text)    // want `longhold/slow`
	tx.QueryRow("SELECT text FROM notes").Scan(&text) // want `longhold/slow`
	return tx.Commit()
}

func ModelColumns(text Sealed) {
	db.Create(&Note{Text: text}) // want `longhold/slow`
}
