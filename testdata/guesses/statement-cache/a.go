// The statement is prepared on first use.
package a

import "database/sql"

var prepared = map[string]*sql.Stmt{}

func statement(db *sql.DB, text string) *sql.Stmt {
	if stmt, ok := prepared[text]; ok {
		return stmt
	}
	stmt, _ := db.Prepare(text)
	prepared[text] = stmt
	return stmt
}

func Count(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	statement(db, "SELECT n FROM carts") // reported differently without the guess
}
