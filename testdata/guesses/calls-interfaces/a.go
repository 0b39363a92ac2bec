// The library is taken to run the job.
package a

import (
	"context"
	"database/sql"
	"time"

	"example.org/lib"
)

type pause struct{}

func (pause) Do(context.Context) { time.Sleep(time.Second) }

func Pay(ctx context.Context, db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	lib.Run(ctx, pause{}) // reported only with the guess
}
