package single

import "database/sql"

func Count() {
	db, _ := sql.Open("postgres", "")
	db.SetMaxOpenConns(1)
	tx, _ := db.Begin()
	defer tx.Rollback()
	db.QueryRow("SELECT n FROM a").Scan() // want `pool of one, and so waits for ever.*\[error`
}
