package write

import (
	"context"
	"database/sql"
)

// A job says which kind of transaction its function needs.
type job struct {
	readOnly bool
	run      func(*sql.Tx)
}

type Queue struct{ jobs map[string]*job }

func (q *Queue) Fill() {
	q.jobs["count"] = &job{true, func(tx *sql.Tx) { tx.QueryRow("SELECT 1").Scan() }}
	q.jobs["purge"] = &job{false, func(tx *sql.Tx) { tx.Exec("DELETE FROM a") }}
}

func (q *Queue) Run(ctx context.Context, db *sql.DB, name string) {
	j := q.jobs[name]
	var tx *sql.Tx
	if j.readOnly {
		tx, _ = db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	} else {
		tx, _ = db.BeginTx(ctx, nil)
	}
	defer tx.Rollback()
	j.run(tx)
}
