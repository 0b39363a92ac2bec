// A service is rebuilt around a transaction and its decorators are applied again. One decorator
// holds a journal that was built on the pool, so it writes on a second connection.
package rebuilt

import (
	"context"
	"database/sql"
)

type execer interface {
	ExecContext(context.Context, string, ...any) (sql.Result, error)
}

func run(ctx context.Context, e execer, q string) error {
	_, err := e.ExecContext(ctx, q)
	return err
}

type Journal interface{ Note(context.Context) error }
type journal struct{ db execer }

func (j *journal) Note(ctx context.Context) error {
	return run(ctx, j.db, "INSERT INTO journal DEFAULT VALUES")
}

type Orders interface {
	In(*sql.Tx) Orders
	Place(context.Context) error
}
type Wrap func(Orders) Orders

type orders struct {
	db    execer
	wraps []Wrap
}

func NewOrders(db execer, wraps ...Wrap) Orders {
	var o Orders = &orders{db, wraps}
	for _, w := range wraps {
		o = w(o)
	}
	return o
}
func (o *orders) In(tx *sql.Tx) Orders { return NewOrders(tx, o.wraps...) }
func (o *orders) Place(ctx context.Context) error {
	return run(ctx, o.db, "INSERT INTO orders DEFAULT VALUES")
}

type noted struct {
	next Orders
	j    Journal
}

func WithJournal(j Journal) Wrap {
	return func(next Orders) Orders { return &noted{next, j} }
}
func (n *noted) In(tx *sql.Tx) Orders { return n.next.In(tx) }
func (n *noted) Place(ctx context.Context) error {
	if err := n.next.Place(ctx); err != nil {
		return err
	}
	return n.j.Note(ctx)
}

type API struct {
	db     *sql.DB
	orders Orders
}

func New(db *sql.DB) *API {
	return &API{db, NewOrders(db, WithJournal(&journal{db}))}
}

func (a *API) Place(ctx context.Context) error {
	tx, err := a.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := a.orders.In(tx).Place(ctx); err != nil { // want `propagation/secondconn`
		return err
	}
	return tx.Commit()
}
