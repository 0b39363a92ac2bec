package store

import (
	"database/sql"
	"strings"

	"example.com/shop/queries"
)

//tx:readonly
func Variables(db *sql.DB) {
	db.Exec(queries.Touch)                    // want `UPDATE.*readonlywrite/write`
	db.Exec(string(queries.Bytes))            // want `UPDATE.*readonlywrite/write`
	db.Exec(strings.TrimSpace(queries.Touch)) // want `UPDATE.*readonlywrite/write`
	db.Exec(queries.List)
}
