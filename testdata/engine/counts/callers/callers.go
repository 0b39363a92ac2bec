// A helper is slow for one constant argument, which none of its eight callers passes.
package callers

import (
	"database/sql"
	"log"
	"net/http"
)

func audit(kind string) {
	if kind == "export" {
		http.Get("https://example.com/audit")
	}
	log.Print(kind)
}

func Create(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	audit("create")
	return tx.Commit()
}

func Rename(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	audit("rename")
	return tx.Commit()
}

func Move(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	audit("move")
	return tx.Commit()
}

func Copy(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	audit("copy")
	return tx.Commit()
}

func Lock(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	audit("lock")
	return tx.Commit()
}

func Unlock(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	audit("unlock")
	return tx.Commit()
}

func Share(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	audit("share")
	return tx.Commit()
}

func Archive(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	audit("archive")
	return tx.Commit()
}
