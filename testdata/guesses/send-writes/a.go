// The stream is one to a client, under an interface of the program's own.
package a

import (
	"database/sql"
	"net/http"
)

type stream interface{ SendRow(id int) }

func Export(w http.ResponseWriter, db *sql.DB) {
	rows, _ := db.Query("SELECT id FROM carts")
	defer rows.Close()
	out := w.(stream)
	for rows.Next() {
		out.SendRow(1) // reported only with the guess
	}
}
