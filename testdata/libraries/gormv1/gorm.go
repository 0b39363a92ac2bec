package gormv1

import (
	"context"
	"database/sql"
	"time"

	"github.com/jinzhu/gorm"
)

type User struct{ ID int }

type Store struct{ db *gorm.DB }

func Open() (*Store, error) {
	db, err := gorm.Open("postgres", "")
	return &Store{db}, err
}

func (s *Store) Writes(ctx context.Context, u *User) {
	tx := s.db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer tx.RollbackUnlessCommitted()
	tx.Where("id = ?", 1).First(u)
	tx.Set("gorm:save_associations", "FOR UPDATE").First(u)
	tx.Set("gorm:query_option", "FOR UPDATE").First(u) // want `readonlywrite/write`
	tx.Raw("DELETE FROM users RETURNING id").Scan(u)   // want `readonlywrite/write`
	tx.Model(u).Update("name", "")                     // want `readonlywrite/write`
	tx.Create(u)                                       // want `readonlywrite/write`
}

func (s *Store) SlowAndSecond(u *User) error {
	tx := s.db.Begin()
	tx.Save(u)
	time.Sleep(time.Second) // want `longhold/slow`
	s.db.Delete(u)          // want `propagation/secondconn`
	err := tx.Commit().Error
	time.Sleep(time.Second)
	return err
}

func (s *Store) Leak(u *User) error {
	tx := s.db.Begin()
	if tx.Error != nil {
		return tx.Error
	}
	if err := tx.Create(u).Error; err != nil {
		return err // want `longhold/leak`
	}
	return tx.Commit().Error
}

type Invite struct{ ID int }

func (*Invite) AfterCreate(*gorm.Scope) { time.Sleep(time.Second) }

func (s *Store) Hook(i *Invite) error {
	return s.db.Transaction(func(tx *gorm.DB) error {
		return tx.Create(i).Error // want `longhold/slow`
	})
}
