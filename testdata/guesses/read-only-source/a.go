// Only the data source name says that the pool cannot write.
package a

import "database/sql"

func Clear() {
	db, _ := sql.Open("sqlite", "file:shop.db?mode=ro")
	db.Exec("DELETE FROM carts") // reported only with the guess
}
