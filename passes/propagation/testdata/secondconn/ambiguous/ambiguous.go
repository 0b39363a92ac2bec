// Package ambiguous has an exported function that is right for its one caller, which has a transaction.
package ambiguous

import "database/sql"

type handle interface {
	Exec(string, ...any) (sql.Result, error)
}

type Conn struct{ handle handle }

func Open() *Conn {
	db, _ := sql.Open("postgres", "")
	return &Conn{db}
}

func (c *Conn) Transaction(fn func(*Conn)) {
	db, ok := c.handle.(interface{ Begin() (*sql.Tx, error) })
	if !ok {
		fn(c)
		return
	}
	tx, _ := db.Begin()
	defer tx.Commit()
	fn(&Conn{tx})
}

func Swap(outer *Conn) {
	outer.Transaction(func(*Conn) { outer.handle.Exec("DELETE FROM tokens") })
}

func Refresh() { Open().Transaction(Swap) }
