// The library has finished with the rows when it returns.
package a

import (
	"database/sql"
	"time"

	"example.org/lib"
)

func Report(db *sql.DB) {
	rows, _ := db.Query("SELECT id FROM carts")
	defer rows.Close()
	lib.Print(rows)
	time.Sleep(time.Second) // reported only without the guess
}
