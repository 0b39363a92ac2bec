package gorm

import (
	"database/sql"

	"gorm.io/driver/postgres"
	"gorm.io/gorm"
	"gorm.io/gorm/clause"
)

type Entry struct{ ID int }

// Both has one pool, with and without GORM.
type Both struct {
	raw *sql.DB
	orm *gorm.DB
}

func OpenBoth() (*Both, error) {
	raw, err := sql.Open("pgx", "")
	if err != nil {
		return nil, err
	}
	orm, err := gorm.Open(postgres.New(postgres.Config{Conn: raw}))
	return &Both{raw, orm}, err
}

func (b *Both) OnePool(e *Entry) error {
	tx, err := b.raw.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	session := b.orm.Session(&gorm.Session{NewDB: true})
	session.Statement.ConnPool = tx
	session.Create(e)
	b.orm.Create(e) // want `propagation/secondconn`
	return tx.Commit()
}

func (b *Both) joinOrBegin(db *gorm.DB, e *Entry) error {
	if _, ok := db.Statement.ConnPool.(gorm.TxCommitter); ok {
		return db.Create(e).Error
	}
	return b.orm.Transaction(func(tx *gorm.DB) error { return tx.Create(e).Error })
}

func (b *Both) Joins(e *Entry) error {
	return b.orm.Transaction(func(tx *gorm.DB) error { return b.joinOrBegin(tx, e) })
}

func (b *Both) BeginInside(e *Entry) error {
	return b.orm.Transaction(func(tx *gorm.DB) error {
		inner := tx.Begin() // want `propagation/mode`
		defer inner.Rollback()
		inner.Create(e)
		return inner.Commit().Error
	})
}

func (b *Both) InPlace(e *Entry) error {
	return b.orm.Transaction(func(tx *gorm.DB) error {
		tx.Clauses(clause.Locking{Strength: "UPDATE"})
		tx.First(e)
		chain := tx.Where("id = 1")
		chain.Clauses(clause.Locking{Strength: "UPDATE"})
		return chain.First(e).Error // want `readonlywrite/write`
	}, &sql.TxOptions{ReadOnly: true})
}
