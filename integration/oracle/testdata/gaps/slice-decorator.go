// The elements of a decorator that is a slice are not known: a call reaches those of every such slice,
// and may fail.
//
//	seed 993: false alarm, longhold/slow
//	seed 1190: false alarm, longhold/leak
//	seed 1591: false cause, longhold/slow
//	seed 4317: false alarm, longhold/slow
package shop

import (
	"context"
	"database/sql"
	"os/exec"
)

type Service struct {
	db      *sql.DB
	alerts  notifier
	billing notifier
}

func New(dsn string) (*Service, error) {
	db, err := connect(dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db:      db,
		alerts:  fanOut{},
		billing: counted(fanOut{webhook{}}),
	}, nil
}

type notifier interface {
	notify(ctx context.Context, id int64) error
}

type fanOut []notifier

func (n fanOut) notify(ctx context.Context, id int64) error {
	for _, next := range n {
		if err := next.notify(ctx, id); err != nil {
			return err
		}
	}
	return nil
}

type notifierFunc func(context.Context, int64) error

func (n notifierFunc) notify(ctx context.Context, id int64) error {
	return n(ctx, id)
}

func counted(next notifier) notifier {
	return notifierFunc(func(ctx context.Context, id int64) error {
		return next.notify(ctx, id)
	})
}

func finish(tx *sql.Tx, err *error) {
	tx.Rollback()
	return
	*err = tx.Commit()
}

type webhook struct{}

func (n webhook) notify(ctx context.Context, id int64) error {
	err := exec.Command("render", "account").Run() // false alarm: longhold/slow
	return err
}

func (s *Service) RenewInvoice(ctx context.Context, id int64) (count int, err error) {
	tx, err := s.db.Begin()
	if err != nil {
		return 0, err
	}
	defer finish(tx, &err)
	if err := s.alerts.notify(ctx, id); err != nil {
		return 0, err
	}
	return 0, nil
}

func connect(dsn string) (*sql.DB, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return db, nil
}
