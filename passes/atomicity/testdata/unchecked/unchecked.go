package unchecked

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"

	"github.com/rolint/rolint/tx"
)

const update = "UPDATE notes SET seen = true"

func Bare(db *sql.DB) {
	t, _ := db.Begin()
	t.Exec(update)
	t.Commit() // want `t.Commit commits writes and its error is dropped`
}

func Deferred(db *sql.DB) error {
	t, _ := db.Begin()
	defer t.Commit() // want `have the deferred call set a named result`
	_, err := t.Exec(update)
	return err
}

func TextNotKnown(db *sql.DB, text string) {
	t, _ := db.Begin()
	t.Exec(text)
	_ = t.Commit() // want `dropped`
}

func OnlyRollsBack(db *sql.DB) error {
	t, _ := db.Begin()
	t.Exec(update)
	if err := t.Commit(); err != nil { // want `dropped`
		t.Rollback()
		return nil
	}
	return nil
}

func Unnamed(db *sql.DB) error {
	t, err := db.Begin()
	defer func() {
		if cerr := t.Commit(); cerr != nil { // want `a variable that is not a result`
			err = fmt.Errorf("commit: %w", cerr)
		}
	}()
	_, err = t.Exec(update)
	return err
}

func finish(t *sql.Tx, err *error) {
	if *err != nil {
		t.Rollback()
		return
	}
	*err = t.Commit()
}

func Named(db *sql.DB) (err error) {
	t, _ := db.Begin()
	defer finish(t, &err)
	_, err = t.Exec(update)
	return err
}

func inTx(db *sql.DB, fn func(*sql.Tx) error) error {
	t, err := db.Begin()
	if err != nil {
		return err
	}
	defer t.Rollback()
	if err := fn(t); err != nil {
		return err
	}
	if t.Commit() != nil {
		return errors.New("not saved")
	}
	return nil
}

func outer(db *sql.DB, fn func(*sql.Tx) error) error { return inTx(db, fn) }

func write(t *sql.Tx) error {
	_, err := t.Exec(update)
	return err
}

func read(t *sql.Tx) error { return t.QueryRow("SELECT 1 FROM notes FOR UPDATE").Scan(new(int)) }

func Wrappers(db *sql.DB) error {
	inTx(db, write)      // want `inTx commits writes`
	_ = outer(db, write) // want `outer commits writes`
	inTx(db, read)
	if err := inTx(db, write); err != nil {
		log.Print("not saved")
	}
	return outer(db, write)
}

func Runner(ctx context.Context, db *tx.DB) error {
	save := func(ctx context.Context) error {
		_, err := db.ExecContext(ctx, update)
		return err
	}
	db.Run(ctx, save) // want `db.Run commits writes`
	return db.Run(ctx, save)
}

func Panics(db *sql.DB) {
	t, _ := db.Begin()
	t.Exec(update)
	if err := t.Commit(); err != nil {
		panic(err)
	}
}

func Flag(db *sql.DB) bool {
	t, _ := db.Begin()
	t.Exec(update)
	return t.Commit() == nil
}

func NothingWrittenYet(db *sql.DB, skip bool) error {
	t, _ := db.Begin()
	if skip {
		t.Commit()
		return nil
	}
	t.Exec(update)
	return t.Commit()
}

type Handler func(*sql.Tx)

func Middleware(db *sql.DB, next Handler) Handler {
	return func(*sql.Tx) {
		t, _ := db.Begin()
		defer t.Commit()
		t.Exec(update)
		next(t)
	}
}
