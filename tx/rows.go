package tx

import (
	"database/sql"
	"errors"
	"slices"
	"sync"

	"github.com/rolint/rolint/internal/sqlclass"
)

// openRows lists the rows that a transaction has handed out and not yet seen
// closed. A query can fail on any row, and then only Next or Scan is told.
type openRows struct {
	blind bool // a Row was handed out whose rows are out of reach; under the transaction's mu

	mu   sync.Mutex
	list []*sql.Rows
}

var errUnseen = errors.New("tx: a query failed while its rows were read")

// watchRows lists the rows of r, if it has any.
func (t *transaction) watchRows(r reply) {
	rows, o := r.rows, &t.rows
	if r.row != nil {
		inner := rowsOfRow(r.row)
		if inner == nil {
			o.blind = true
			return
		}
		rows = *inner
	}
	if rows == nil {
		return
	}
	o.mu.Lock()
	first := o.list == nil
	o.list = append(o.list, rows)
	o.mu.Unlock()
	if first {
		t.db.watchdog.add(o)
	}
}

func (o *openRows) snapshot(buf []*sql.Rows) []*sql.Rows {
	o.mu.Lock()
	defer o.mu.Unlock()
	return append(buf, o.list...)
}

func (o *openRows) remove(rows *sql.Rows) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.list = slices.DeleteFunc(o.list, func(other *sql.Rows) bool { return other == rows })
}

// checkRows notes the failures of the rows that have closed since the last call.
func (t *transaction) checkRows() {
	if t.ending.Load() {
		return
	}
	if t.rows.blind {
		t.rows.blind = false
		t.noteFailure(errUnseen)
	}
	for _, rows := range t.rows.snapshot(make([]*sql.Rows, 0, 4)) {
		if beingClosed(rows) {
			// Asking would block, perhaps on a lock that this goroutine holds.
			t.noteFailure(errUnseen)
			continue
		}
		closed, err := fate(rows)
		if closed {
			t.rows.remove(rows)
		}
		if err != nil {
			t.noteFailure(err)
		}
	}
}

// lateFailure returns the failure of rows that were left open, and so were
// closed just before COMMIT. If it rolled the transaction back, MySQL still
// answers COMMIT with success.
func (t *transaction) lateFailure() error {
	if t.dialect != sqlclass.MySQL {
		return nil
	}
	for _, rows := range t.rows.snapshot(nil) {
		if _, err := fate(rows); err != nil {
			return err
		}
	}
	return nil
}

// fate reports whether rows are closed, and with what error. Unlike Err,
// Columns tells both, and is safe while another goroutine reads them.
func fate(rows *sql.Rows) (closed bool, err error) {
	_, err = rows.Columns()
	if err != nil && err.Error() == "sql: Rows are closed" {
		return true, nil
	}
	return err != nil, err
}
