// Open Rows sit behind an iterator interface that many decorators wrap, in an order chosen at run time.
// The program is correct; the point is how long it takes to check.
package p

import "database/sql"

type Iter interface {
	Next() (int, error)
	Stop()
}

type rowsIter struct {
	db   *sql.DB
	rows *sql.Rows
}

func (r *rowsIter) Next() (n int, err error) {
	if r.rows == nil {
		if r.rows, err = r.db.Query("SELECT id FROM edges"); err != nil {
			return 0, err
		}
	}
	if !r.rows.Next() {
		return 0, sql.ErrNoRows
	}
	err = r.rows.Scan(&n)
	return n, err
}
func (r *rowsIter) Stop() {
	if r.rows != nil {
		r.rows.Close()
	}
}

type layer0 struct {
	in Iter
}

func (l *layer0) Next() (int, error) {
	for {
		n, err := l.in.Next()
		if err != nil || n%2 != 0 {
			return n, err
		}
	}
}
func (l *layer0) Stop() { l.in.Stop() }

type layer1 struct {
	in Iter
}

func (l *layer1) Next() (int, error) {
	for {
		n, err := l.in.Next()
		if err != nil || n%3 != 0 {
			return n, err
		}
	}
}
func (l *layer1) Stop() { l.in.Stop() }

type layer2 struct {
	in Iter
}

func (l *layer2) Next() (int, error) {
	for {
		n, err := l.in.Next()
		if err != nil || n%4 != 0 {
			return n, err
		}
	}
}
func (l *layer2) Stop() { l.in.Stop() }

func Sum(db *sql.DB, kinds []int) (sum int) {
	var it Iter = &rowsIter{db: db}
	for _, k := range kinds {
		switch k {
		case 0:
			it = &layer0{in: it}
		case 1:
			it = &layer1{in: it}
		case 2:
			it = &layer2{in: it}
		}
		it.Next()
	}
	defer it.Stop()
	for {
		n, err := it.Next()
		if err != nil {
			return sum
		}
		sum += n
	}
}
