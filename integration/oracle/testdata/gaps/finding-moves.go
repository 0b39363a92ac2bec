// Extracting a helper between a wrapper and its callback moves a finding out of the callback.
//
//	seed 133: caused by extracting helpers, longhold/slow
//	seed 133: caused by extracting helpers, propagation/secondconn
//	seed 133: lost by extracting helpers, longhold/slow
//	seed 133: lost by extracting helpers, propagation/secondconn
package shop

import (
	"context"
	"database/sql"
	"log"
	"time"
)

type Service struct {
	db      *sql.DB
	events  notifier
	alerts  notifier
	archive *sql.DB
}

func New(dsn string) (*Service, error) {
	db, err := connect(dsn)
	if err != nil {
		return nil, err
	}
	archive, err := sql.Open("postgres", dsn+"_archive")
	if err != nil {
		return nil, err
	}
	return &Service{
		db:      db,
		events:  counted(memory{}),
		alerts:  labelled{notifier: newLogged()},
		archive: archive,
	}, nil
}

type notifier interface {
	notify(ctx context.Context, id int64) error
}

type memory struct{}

func (n memory) notify(ctx context.Context, id int64) error {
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

func (s *Service) prepareProject(ctx context.Context, tx *sql.Tx, id int64) error {
	defer func() {
		rows, err := tx.QueryContext(ctx, "SELECT id FROM reviews WHERE owner = $1", id)
		if err != nil {
			log.Print(err)
			return
		}
		for rows.Next() {
			var rowID int64
			if err = rows.Scan(&rowID); err != nil {
				log.Print(err)
				return
			}
			if err := s.events.notify(ctx, rowID); err != nil {
				log.Print(err)
				return
			}
			time.Sleep(time.Second)
		}
		if err := rows.Err(); err != nil {
			log.Print(err)
			return
		}
	}()
	return nil
}

type prepareProjectCommand struct {
	run func(*sql.Tx) error
}

func (c prepareProjectCommand) execute(tx *sql.Tx) error {
	return c.run(tx)
}

func (s *Service) inTx(ctx context.Context, fn func(*sql.Tx) error) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := fn(tx); err != nil {
		return err
	}
	return nil
}

func (s *Service) inTxAgain(ctx context.Context, fn func(*sql.Tx) error) error {
	err := s.inTx(ctx, fn)
	return err
}

func (s *Service) MergeCoupon(ctx context.Context, id int64) error {
	command := prepareProjectCommand{run: func(tx *sql.Tx) error {
		err := s.prepareProject(ctx, tx, id) // lost by extracting helpers: longhold/slow
		return err
	}}
	if err := s.inTxAgain(ctx, command.execute); err != nil {
		return err
	}
	return nil
}

type logged struct{ next notifier }

func (n logged) notify(ctx context.Context, id int64) error {
	return n.next.notify(ctx, id)
}

func newLogged() notifier {
	return &logged{}
}

type labelled struct {
	notifier
}

func connect(dsn string) (*sql.DB, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return db, nil
}
