// Package hooks has the methods of models that libraries call.
package hooks

import (
	"context"
	"time"

	"gorm.io/gorm"
)

var db *gorm.DB

func Open(d gorm.Dialector) (err error) {
	db, err = gorm.Open(d)
	return err
}

func wait() error {
	time.Sleep(time.Second)
	return nil
}

type (
	Created struct{ ID int }
	Updated struct{ ID int }
	Deleted struct{ ID int }
	Found   struct{ ID int }
	Plain   struct{ ID int }
	// Embedding has its hook from another model.
	Embedding struct{ Created }
)

func (*Created) AfterCreate(*gorm.DB) error  { return wait() }
func (*Updated) BeforeUpdate(*gorm.DB) error { return wait() }
func (Deleted) BeforeDelete(*gorm.DB) error  { return wait() }
func (*Found) AfterFind(*gorm.DB) error      { return wait() }

func EachHook(c *Created, u *Updated, all []Created, found []*Found) error {
	return db.Transaction(func(tx *gorm.DB) error {
		tx.Create(u)
		tx.Updates(c)
		tx.Model(u).UpdateColumn("id", 1)
		tx.Session(&gorm.Session{SkipHooks: true}).Create(c)
		tx.Model(&Found{}).Count(new(int64))
		tx.Create(c)                                 // want `longhold/slow`
		tx.Save(c)                                   // want `longhold/slow`
		tx.Create(&all)                              // want `longhold/slow`
		tx.Create(&Embedding{})                      // want `longhold/slow`
		tx.Model(u).Where("id = 1").Update("id", 2)  // want `longhold/slow`
		tx.Delete(&Deleted{}, 1)                     // want `longhold/slow`
		return tx.Where("id > 1").Find(&found).Error // want `longhold/slow`
	})
}

// Default relies on the transaction that GORM begins for each write.
func Default(c *Created, f *Found) {
	db.First(f)
	db.Session(&gorm.Session{SkipDefaultTransaction: true}).Create(c)
	db.Create(c) // want `longhold/slow`
	wait()
}

type (
	Audited  struct{ ID int }
	Careless struct{ ID int }
)

func (*Audited) AfterCreate(tx *gorm.DB) error { return tx.Create(&Plain{}).Error }
func (*Careless) AfterCreate(*gorm.DB) error   { return db.Create(&Plain{}).Error }

func Statements() {
	db.Create(&Audited{})
	db.Create(&Careless{}) // want `propagation/secondconn`
}

func create[T any](tx *gorm.DB, model *T) error { return tx.Create(model).Error }

func Generic(ctx context.Context) error {
	return db.Transaction(func(tx *gorm.DB) error {
		create(tx, &Plain{})
		create(tx, &Created{})                      // want `longhold/slow`
		gorm.G[Created](tx).Create(ctx, &Created{}) // want `longhold/slow`
		found, err := gorm.G[Found](tx).Find(ctx)   // want `longhold/slow`
		println(len(found))
		return err
	})
}

// Account hashes only a password that it is given.
type Account struct{ Password string }

func (a *Account) BeforeSave(*gorm.DB) error {
	if a.Password != "" {
		return wait()
	}
	return nil
}

func Conditional(password string) {
	db.Model(&Account{}).Where("id = 1").Update("name", "")
	db.Create(&Account{})
	db.Create(&Account{Password: password}) // want `longhold/slow`
}
