// The key is not worked out, and so may be empty.
package a

import (
	"database/sql"
	"fmt"
	"time"
)

func Pay(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	if fmt.Sprintf("cart:%d", 1) == "" {
		time.Sleep(time.Second) // reported only with the guess
	}
}
