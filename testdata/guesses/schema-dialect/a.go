// The routine writes on one of the two databases, and neither definition replaces the other.
package a

import (
	"context"
	"database/sql"
)

func Check(db *sql.DB) {
	tx, _ := db.BeginTx(context.Background(), &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	tx.Exec("SELECT count_carts()") // reported only without the guess
}
