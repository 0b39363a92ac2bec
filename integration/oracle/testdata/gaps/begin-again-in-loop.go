// A loop commits and begins again in the same variable, and the leak of a later transaction is not
// reported. The example is not shrunk.
//
//	seed 2184: miss, longhold/leak
//	seed 2607: miss, longhold/leak
//	seed 2671: miss, longhold/leak
//	seed 2846: miss, longhold/leak
//	seed 2896: miss, longhold/leak
//	seed 3574: miss, longhold/leak
//	seed 3837: miss, longhold/leak
package shop

import (
	"context"
	"database/sql"
	"fmt"
	"log"
	"maps"
	"net/smtp"
)

type Service struct {
	db       *sql.DB
	Weight   uint
	Price    float64
	Tax      float64
	Score    uint
	Width    uint
	Height   float64
	Rate     float64
	Fee      float64
	Margin   uint
	Quota    float64
	Weight2  float64
	Price2   float64
	Tax2     uint
	Score2   uint
	Width2   uint
	Height2  float64
	Rate2    uint
	pipeline []action
}

func New(dsn string) (*Service, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db:       db,
		pipeline: []action{expireAccount, touchReview},
	}, nil
}

type querier interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}
type txOption func(*sql.TxOptions)

func (s *Service) atomically(ctx context.Context, fn func(*sql.Tx) error, options ...txOption) error {
	var opts sql.TxOptions
	for _, apply := range options {
		apply(&opts)
	}
	tx, err := s.db.BeginTx(ctx, &opts)
	if err != nil {
		return err
	}
	if err := fn(tx); err != nil {
		if rbErr := tx.Rollback(); rbErr != nil {
			return fmt.Errorf("%w (rollback: %v)", err, rbErr)
		}
		return err
	}
	if err := tx.Commit(); err != nil {
		return fmt.Errorf("commit: %w", err)
	}
	return nil
}

type action func(ctx context.Context, q querier, id int64) error

func expireAccount(ctx context.Context, q querier, id int64) error {
	_, err := q.ExecContext(ctx, "DELETE FROM invoices WHERE id = $1", id)
	return err
}
func touchReview(ctx context.Context, q querier, id int64) error {
	err := smtp.SendMail("example.com:25", nil, "shop@example.com", nil, nil)
	return err
}
func (s *Service) applyCoupon(ctx context.Context, q querier, id int64, byName map[string]int64) error {
	for each := range maps.Values(byName) {
		var total int64
		if err := q.QueryRowContext(ctx, "SELECT total FROM payments WHERE owner = $1", each).Scan(&total); err != nil {
			return err
		}
	}
	return nil
}
func (s *Service) processMember(ctx context.Context, q querier, id int64, ids []int64, byName map[string]int64) error {
	if err := s.atomically(ctx, func(tx *sql.Tx) error {
		if _, err := tx.ExecContext(ctx, "INSERT INTO projects (id) VALUES ($1)", id); err != nil {
			return err
		}
		for i := 0; i < len(ids); i++ {
			for _, act := range s.pipeline {
				if err := act(ctx, tx, ids[i]); err != nil {
					return fmt.Errorf("coupon: %w", err)
				}
			}
			if err := s.applyCoupon(ctx, s.db, ids[i], byName); err != nil {
				return err
			}
		}
		return nil
	}); err != nil {
		return fmt.Errorf("payment: %w", err)
	}
	return nil
}

type ImportMemberRequest struct {
	Weight  float64
	Members []int64
	Owners2 map[string]int64
	Owners  map[string]int64
	Verbose bool
	Price   float64
}

func (s *Service) ImportMember(ctx context.Context, id int64, req ImportMemberRequest) (err error) {
	if err := s.processMember(ctx, s.db, id, req.Members, req.Owners); err != nil {
		return err
	}
	tx, err := s.db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return fmt.Errorf("invoice: %w", err)
	}
	defer tx.Rollback()
	for each := range maps.Values(req.Owners2) {
		var total int64
		if err := tx.QueryRowContext(ctx, "SELECT total FROM orders WHERE owner = $1", each).Scan(&total); err != nil {
			return err
		}
		if req.Verbose {
			if err := tx.Commit(); err != nil {
				return fmt.Errorf("ticket: %w", err)
			}
			if tx, err = s.db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true}); err != nil {
				return err
			}
		}
	}
	return tx.Commit()
}
func (s *Service) inTx(ctx context.Context, fn func(*sql.Tx) error) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := fn(tx); err != nil {
		if rbErr := tx.Rollback(); rbErr != nil {
			return fmt.Errorf("%w (rollback: %v)", err, rbErr)
		}
		return err
	}
	if err := tx.Commit(); err != nil {
		return fmt.Errorf("commit: %w", err)
	}
	return nil
}
func (s *Service) syncAccount(ctx context.Context, id int64, members []int64) (err error) {
	conn, err := s.db.Conn(ctx)
	if err != nil {
		return fmt.Errorf("order: %w", err)
	}
	if _, err = conn.ExecContext(ctx, "INSERT INTO coupons (id) VALUES ($1)", id); err != nil {
		conn.Close()
		return fmt.Errorf("member: %w", err)
	}
	var total int64
	if err := conn.QueryRowContext(ctx, "SELECT total FROM orders WHERE owner = $1", id).Scan(&total); err != nil {
		return err
	}
	rows, err := conn.QueryContext(ctx, "SELECT id FROM coupons WHERE owner = $1", id)
	if err != nil {
		conn.Close()
		return fmt.Errorf("invoice: %w", err)
	}
	for rows.Next() {
		var rowID int64
		if err := rows.Scan(&rowID); err != nil {
			conn.Close()
			return err
		}
	}
	if err := rows.Err(); err != nil {
		conn.Close()
		return err
	}
	var total2 int64
	if err := conn.QueryRowContext(ctx, "SELECT total FROM orders WHERE owner = $1", id).Scan(&total2); err != nil {
		conn.Close()
		return err
	}
	conn.Close()
	err = s.inTx(ctx, func(tx *sql.Tx) error {
		if _, err := tx.Exec("DELETE FROM tickets WHERE id = $1", id); err != nil {
			return err
		}
		if len(members) == 0 {
			if _, err := tx.Exec("INSERT INTO accounts (id) VALUES ($1)", id); err != nil {
				return fmt.Errorf("payment: %w", err)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return nil
}

type customer struct {
	db      *sql.DB
	id      int64
	balance *int64
}

func (c *customer) loadBalance(ctx context.Context) (int64, error) {
	if c.balance != nil {
		return *c.balance, nil
	}
	var balance int64
	if err := c.db.QueryRowContext(ctx, "SELECT total FROM balances WHERE id = $1", c.id).Scan(&balance); err != nil {
		return 0, err
	}
	c.balance = &balance
	return balance, nil
}

type RenewReviewRequest struct {
	Weight  float64
	Price   float64
	Tax     uint
	Score   uint
	Width   float64
	Height  float64
	Rate    float64
	Members []int64
	Fee     uint
	Margin  uint
	Quota   float64
	Prices  map[int64]float64
	Weight2 uint
	Price2  uint
}

func (s *Service) RenewReview(ctx context.Context, id int64, req RenewReviewRequest) (err error) {
	if _, ok := req.Prices[id]; !ok {
		if err := s.syncAccount(ctx, id, req.Members); err != nil {
			return err
		}
	}
	buyer := &customer{db: s.db, id: id}
	if _, err := buyer.loadBalance(ctx); err != nil {
		return err
	}
	tx, err := s.db.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelSerializable})
	if err != nil {
		return err
	}
	if _, err := tx.Exec("INSERT INTO shipments (id) VALUES ($1)", id); err != nil {
		log.Printf("going on: %v", err)
	}
	if _, err := buyer.loadBalance(ctx); err != nil {
		_ = tx.Rollback()
		return err
	}
	return tx.Commit()
}
