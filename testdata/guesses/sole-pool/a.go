// Nothing shows where either pool comes from.
package a

import "database/sql"

type Carts struct{ DB *sql.DB }

func (c *Carts) Clear() { c.DB.Exec("DELETE FROM carts") }

func Pay(db *sql.DB, carts *Carts) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	carts.Clear() // reported only with the guess
}
