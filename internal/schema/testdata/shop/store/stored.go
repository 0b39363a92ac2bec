package store

import "database/sql"

//tx:readonly
func Stored(db *sql.DB) {
	db.QueryRow("SELECT * FROM find_page($1)", "home").Scan() // want `find_page.*readonlywrite/write`
	db.QueryRow("SELECT * FROM tickets").Scan()               // want `tickets.*readonlywrite/write`
	db.QueryRow("SELECT count_pages()").Scan()
}
