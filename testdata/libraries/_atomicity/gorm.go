// Package atomicity makes the mistakes that lose data, with the real libraries.
// The underscore keeps it out of the module's other run, which has those rules off.
package atomicity

import (
	"errors"

	"gorm.io/gorm"
)

type Seat struct{ ID, Uses int }

func GormCommit(db *gorm.DB) error {
	tx := db.Begin()
	if err := tx.Create(&Seat{}).Error; err != nil {
		tx.Rollback()
		return err
	}
	tx.Commit() // want `atomicity/unchecked`
	return nil
}

func GormCommitChecked(db *gorm.DB, later bool) error {
	tx := db.Begin()
	if err := tx.Create(&Seat{}).Error; err != nil {
		tx.Rollback()
		return err
	}
	if later {
		tx.Commit()
		return tx.Error
	}
	return tx.Commit().Error
}

func GormDuplicate(db *gorm.DB) error {
	return db.Transaction(func(tx *gorm.DB) error {
		if err := tx.First(&Seat{}).Error; err != nil && !errors.Is(err, gorm.ErrRecordNotFound) {
			return err
		}
		_ = tx.Transaction(func(tx *gorm.DB) error { return tx.Create(&Seat{}).Error })
		if err := tx.Create(&Seat{}).Error; err != nil && !errors.Is(err, gorm.ErrDuplicatedKey) { // want `atomicity/aborted`
			return err
		}
		return nil
	})
}

func GormRace(db *gorm.DB, id int) error {
	var s Seat
	if err := db.First(&s, id).Error; err != nil {
		return err
	}
	s.Uses++
	return db.Save(&s).Error // want `atomicity/race`
}

func GormSession(db *gorm.DB) error {
	return db.Exec("SET search_path TO shop").Error // want `propagation/session`
}

func GormConnection(db *gorm.DB) error {
	return db.Connection(func(conn *gorm.DB) error { return lock(conn) })
}

func lock(db *gorm.DB) error { return db.Exec("SET ROLE clerk").Error }
