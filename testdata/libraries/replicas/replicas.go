// Package replicas has pools whose reads go to other servers.
package replicas

import (
	"gorm.io/driver/postgres"
	"gorm.io/gorm"
	"gorm.io/gorm/clause"
	"gorm.io/plugin/dbresolver"
	"xorm.io/xorm"
)

type User struct{ ID int }

type Store struct{ db *gorm.DB }

func Open(primary, replica string) (*Store, error) {
	db, err := gorm.Open(postgres.Open(primary))
	if err != nil {
		return nil, err
	}
	resolver := dbresolver.Register(dbresolver.Config{Replicas: []gorm.Dialector{postgres.Open(replica)}})
	return &Store{db}, db.Use(resolver.SetMaxOpenConns(10))
}

func (s *Store) Routing(u *User) {
	s.db.Create(u)
	s.db.Clauses(clause.Locking{Strength: "UPDATE"}).First(u)
	s.db.Raw("SELECT id FROM users FOR UPDATE").Scan(u)
	s.db.Raw("UPDATE users SET id = 1 RETURNING id").Scan(u)
	s.db.Clauses(dbresolver.Write).Raw("SELECT nextval('ids')").Scan(u)
	s.db.Clauses(dbresolver.Read).Create(u)
	s.db.Raw("SELECT nextval('ids')").Scan(u)                       // want `readonlywrite/write`
	s.db.Raw("SELECT id FROM users FOR UPDATE SKIP LOCKED").Scan(u) // want `readonlywrite/write`
	s.db.Clauses(dbresolver.Read).Exec("DELETE FROM users")         // want `readonlywrite/write`
}

func (s *Store) BesideTransaction(u *User) error {
	return s.db.Transaction(func(tx *gorm.DB) error {
		tx.Raw("SELECT nextval('ids')").Scan(u)
		s.db.First(u)
		s.db.Clauses(dbresolver.Write).First(u) // want `propagation/secondconn`
		return s.db.Create(u).Error             // want `propagation/secondconn`
	})
}

func Group(primary, replica string, u *User) error {
	group, err := xorm.NewEngineGroup("postgres", []string{primary, replica})
	if err != nil {
		return err
	}
	group.Slave().Insert(u)              // want `readonlywrite/write`
	group.Query("SELECT nextval('ids')") // want `readonlywrite/write`
	group.Exec("SELECT nextval('ids')")
	_, err = group.Transaction(func(s *xorm.Session) (any, error) {
		group.Slave().Get(u)
		group.NewSession().Get(u)
		group.Get(u) // want `propagation/secondconn`
		return s.Insert(u)
	})
	return err
}

// GroupOfOne has no replica, and so reads from its primary.
func GroupOfOne(primary string, u *User) error {
	group, err := xorm.NewEngineGroup("postgres", []string{primary})
	if err != nil {
		return err
	}
	_, err = group.Transaction(func(s *xorm.Session) (any, error) {
		group.NewSession().Get(u) // want `propagation/secondconn`
		return s.Insert(u)
	})
	return err
}
