package tx

import (
	"database/sql"
	"database/sql/driver"
	"io"
	"reflect"
)

// bridgeRows passes on real rows as a driver's.
type bridgeRows struct {
	rows    *sql.Rows
	columns []string
	types   []*sql.ColumnType // nil until asked for
	values  []any             // the current row
	dests   []any             // a pointer to each value
	ahead   bool              // rows is at the next result set already
}

func newBridgeRows(rows *sql.Rows) (driver.Rows, error) {
	r := &bridgeRows{rows: rows}
	if err := r.describe(); err != nil {
		rows.Close()
		return nil, err
	}
	return r, nil
}

// describe starts on a result set.
func (r *bridgeRows) describe() (err error) {
	r.columns, err = r.rows.Columns()
	r.types, r.values, r.dests = nil, make([]any, len(r.columns)), make([]any, len(r.columns))
	for i := range r.values {
		r.dests[i] = &r.values[i]
	}
	return final(err)
}

func (r *bridgeRows) Columns() []string { return r.columns }

func (r *bridgeRows) Close() error { return final(r.rows.Close()) }

func (r *bridgeRows) Next(dest []driver.Value) error {
	if r.ahead || !r.rows.Next() {
		return r.endOfRows()
	}
	if err := r.rows.Scan(r.dests...); err != nil {
		return final(err)
	}
	for i, value := range r.values {
		dest[i] = value
	}
	return nil
}

func (r *bridgeRows) endOfRows() error {
	if err := r.rows.Err(); err != nil {
		return final(err)
	}
	return io.EOF
}

// HasNextResultSet must move on to find out. If that fails, it says yes, so
// that NextResultSet can give the error.
func (r *bridgeRows) HasNextResultSet() bool {
	if !r.ahead {
		r.ahead = r.rows.NextResultSet()
	}
	return r.ahead || r.endOfRows() != io.EOF
}

func (r *bridgeRows) NextResultSet() error {
	if !r.ahead && !r.rows.NextResultSet() {
		return r.endOfRows()
	}
	r.ahead = false
	return r.describe()
}

// column returns the type of a column, which is empty once the rows are closed.
func (r *bridgeRows) column(i int) *sql.ColumnType {
	if r.types == nil {
		r.types, _ = r.rows.ColumnTypes()
	}
	if i >= len(r.types) {
		return new(sql.ColumnType)
	}
	return r.types[i]
}

func (r *bridgeRows) ColumnTypeScanType(i int) reflect.Type   { return r.column(i).ScanType() }
func (r *bridgeRows) ColumnTypeDatabaseTypeName(i int) string { return r.column(i).DatabaseTypeName() }
func (r *bridgeRows) ColumnTypeLength(i int) (int64, bool)    { return r.column(i).Length() }
func (r *bridgeRows) ColumnTypeNullable(i int) (bool, bool)   { return r.column(i).Nullable() }

func (r *bridgeRows) ColumnTypePrecisionScale(i int) (precision, scale int64, ok bool) {
	return r.column(i).DecimalSize()
}
