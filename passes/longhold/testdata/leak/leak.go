// Package leak returns with a transaction open, ended, or handed on.
package leak

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"os"
	"sync"
	"time"
)

func Early(db *sql.DB, n int) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if n == 0 {
		return nil // want `longhold/leak`
	}
	return tx.Commit()
}

func Continues(db *sql.DB, ids []int) {
	for _, id := range ids {
		tx, err := db.Begin() // want `longhold/leak`
		if err != nil {
			return
		}
		if id == 0 {
			continue
		}
		tx.Commit()
	}
}

func Returned(db *sql.DB) (*sql.Tx, error) {
	tx, err := db.Begin()
	if err != nil {
		return nil, err
	}
	if _, err := tx.Exec("SET LOCAL ROLE app"); err != nil {
		tx.Rollback()
		return nil, err
	}
	return tx, nil
}

type Importer struct {
	tx   *sql.Tx
	open map[string]*sql.Tx
	all  []*sql.Tx
}

func (i *Importer) Start(db *sql.DB) (err error) { i.tx, err = db.Begin(); return err }

func (i *Importer) Named(db *sql.DB, id string) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	i.open[id] = tx
	return nil
}

func (i *Importer) Listed(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	i.all = append(i.all, tx)
	return nil
}

var current *sql.Tx
var byID sync.Map

func Global(db *sql.DB) (err error) { current, err = db.Begin(); return err }

func Registered(db *sql.DB) {
	if tx, err := db.Begin(); err == nil {
		byID.Store(1, tx)
	}
}

func Sent(db *sql.DB, out chan<- *sql.Tx) {
	if tx, err := db.Begin(); err == nil {
		out <- tx
	}
}

func Given(db *sql.DB, finish func(*sql.Tx)) {
	if tx, err := db.Begin(); err == nil {
		finish(tx)
	}
}

func Cleanup(db *sql.DB, t interface{ Cleanup(func()) }) {
	if tx, err := db.Begin(); err == nil {
		t.Cleanup(func() { tx.Rollback() })
	}
}

func Exits(db *sql.DB) {
	tx, err := db.Begin()
	if err != nil {
		log.Fatal(err)
	}
	if _, err := tx.Exec("DELETE FROM a"); err != nil {
		log.Fatal(err)
	}
	if _, err := tx.Exec("DELETE FROM b"); err != nil {
		os.Exit(1)
	}
	if _, err := tx.Exec("DELETE FROM c"); err != nil {
		panic(err)
	}
	tx.Commit()
}

func Cancelled(ctx context.Context, db *sql.DB) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if _, err := tx.Exec("DELETE FROM a"); err != nil {
		return err
	}
	return tx.Commit()
}

func abort(tx *sql.Tx, err error) error { return errors.Join(err, tx.Rollback()) }

func failed(tx *sql.Tx, err error) bool {
	if err != nil {
		tx.Rollback()
	}
	return err != nil
}

func Helpers(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if _, err := tx.Exec("DELETE FROM a"); err != nil {
		return abort(tx, err)
	}
	if _, err := tx.Exec("DELETE FROM b"); failed(tx, err) {
		return err
	}
	return tx.Commit()
}

func step(tx *sql.Tx) error {
	_, err := tx.Exec("DELETE FROM a")
	if err != nil {
		tx.Rollback()
	}
	return err
}

func CalleeRollsBack(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if err := step(tx); err != nil {
		return err
	}
	if err := step(tx); err != nil {
		return err
	}
	return tx.Commit()
}

func Once(db *sql.DB, n int) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	var once sync.Once
	defer once.Do(func() { tx.Rollback() })
	if n == 0 {
		return nil
	}
	once.Do(func() { err = tx.Commit() })
	time.Sleep(time.Second)
	return err
}

func Labelled(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if _, err = tx.Exec("DELETE FROM a"); err != nil {
		goto fail
	}
	return tx.Commit()
fail:
	tx.Rollback()
	return err
}

func Chosen(db *sql.DB, dry bool) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	end := tx.Commit
	if dry {
		end = tx.Rollback
	}
	return end()
}

func Recovered(db *sql.DB) (err error) {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() {
		if r := recover(); r != nil {
			tx.Rollback()
			err = fmt.Errorf("%v", r)
		}
	}()
	if _, err := tx.Exec("DELETE FROM a"); err != nil {
		panic(err)
	}
	return tx.Commit()
}

func OnlyOnPanic(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() {
		if recover() != nil {
			tx.Rollback()
		}
	}()
	if _, err := tx.Exec("DELETE FROM a"); err != nil {
		return err // want `longhold/leak`
	}
	return tx.Commit()
}
