// What is written to the compressor goes to the client.
package a

import (
	"database/sql"
	"net/http"

	"example.org/lib"
)

func Export(w http.ResponseWriter, db *sql.DB) {
	rows, _ := db.Query("SELECT id FROM carts")
	defer rows.Close()
	out := lib.Compress(w)
	for rows.Next() {
		out.Write([]byte("row")) // reported only with the guess
	}
}
