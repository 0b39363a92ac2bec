// Package emptyfield fetches a PDF in a transaction when the Link field is empty. The field is also
// assigned in a function that contains SQL text, which must not make it count as never empty.
package emptyfield

import (
	"database/sql"
	"net/http"
)

type Invoice struct {
	ID   int
	Link string
}

func Attach(db *sql.DB, in *Invoice, link string) error {
	in.Link = link
	_, err := db.Exec("UPDATE invoices SET link = $1 WHERE id = $2", link, in.ID)
	return err
}

func Close(db *sql.DB, in *Invoice) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if in.Link == "" {
		http.Get("http://example.invalid/render") // want `longhold/slow`
	}
	if _, err := tx.Exec("UPDATE invoices SET closed = true WHERE id = $1", in.ID); err != nil {
		return err
	}
	return tx.Commit()
}
