package migrations

import (
	"database/sql"
	"net/http"
)

func FillCountries(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	http.Get("http://localhost/countries") // want `\(in a migration\).*\[note`
}
