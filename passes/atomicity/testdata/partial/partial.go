package partial

import (
	"database/sql"
	"errors"
	"strconv"
)

const insert = "INSERT INTO notes DEFAULT VALUES"

var errEmpty = errors.New("empty")

func finish(tx *sql.Tx, err error) error {
	if err != nil {
		tx.Rollback()
		return err
	}
	return tx.Commit()
}

func write(tx *sql.Tx) error {
	_, err := tx.Exec(insert)
	return err
}

func Shadowed(db *sql.DB, text string) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() { finish(tx, err) }()
	if text == "" {
		return errEmpty
	}
	if err := write(tx); err != nil { // nothing has been written before it
		return err
	}
	if _, err := strconv.Atoi(text); err != nil {
		return err // want `Shadowed returns an error and its deferred call still commits`
	}
	if err = write(tx); err != nil {
		return err
	}
	return write(tx) // want `Shadowed may return an error`
}

func Named(db *sql.DB, text string) (err error) {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() { err = finish(tx, err) }()
	write(tx)
	if _, err := strconv.Atoi(text); err != nil {
		return err
	}
	return write(tx)
}

func Copied(db *sql.DB, text string) (err error) {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer finish(tx, err)
	write(tx)
	if text == "" {
		return errors.New("empty") // want `Copied returns an error`
	}
	return nil
}

func always(db *sql.DB, fn func(*sql.Tx) error) error {
	tx, _ := db.Begin()
	defer tx.Commit()
	return fn(tx) // want `always may return an error`
}

func InWrapper(db *sql.DB) error { return always(db, write) }

func OnPurpose(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	write(tx)
	if err := tx.Commit(); err != nil {
		return err
	}
	return errEmpty
}

func KeepsSome(db *sql.DB) (err error) {
	tx, _ := db.Begin()
	defer func() {
		if err != nil && !errors.Is(err, errEmpty) {
			tx.Rollback()
			return
		}
		tx.Commit()
	}()
	write(tx)
	return errEmpty
}

func Reads(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Commit()
	tx.QueryRow("SELECT 1").Scan(new(int))
	return tx.QueryRow("SELECT 2").Scan(new(int))
}
