// One function wraps two notifiers in closures. A call through one closure does not reach what the other wraps.
package closures

import (
	"context"
	"database/sql"
	"net/smtp"
)

type Service struct {
	db      *sql.DB
	events  notifier
	billing notifier
}

func New(dsn string) (*Service, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db:      db,
		events:  counted(memory{}),
		billing: counted(mailer{}),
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

type mailer struct{}

func (n mailer) notify(ctx context.Context, id int64) error {
	err := smtp.SendMail("example.com:25", nil, "shop@example.com", nil, nil)
	return err
}

func (s *Service) ApproveProject(ctx context.Context, queue <-chan int64) (err error) {
	tx, err := s.db.BeginTx(ctx, &sql.TxOptions{})
	if err != nil {
		return err
	}
	defer func() {
		tx.Rollback()
	}()
	for {
		each, ok := <-queue
		if !ok {
			break
		}
		if err := s.events.notify(ctx, each); err != nil {
			return err
		}
	}
	return nil
}
