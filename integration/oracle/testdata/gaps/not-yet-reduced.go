// These disagreements have not been shrunk, and their causes are not known. The example is the program
// of seed 1099.
//
//	seed 756: false alarm, longhold/slow
//	seed 842: false alarm, atomicity/uncommitted
//	seed 1086: false alarm, longhold/leak
//	seed 1088: false alarm, longhold/slow
//	seed 1088: false cause, propagation/secondconn
//	seed 1099: false alarm, atomicity/partial
//	seed 1130: false cause, longhold/slow
//	seed 1252: false alarm, propagation/secondconn
//	seed 1419: false alarm, propagation/secondconn
//	seed 1473: false alarm, atomicity/partial
//	seed 1561: false cause, longhold/slow
//	seed 1620: false alarm, longhold/leak
//	seed 2002: false cause, longhold/slow
//	seed 2328: false alarm, longhold/leak
//	seed 2338: false cause, longhold/slow
//	seed 2578: false alarm, longhold/slow
//	seed 2796: false alarm, longhold/slow
//	seed 2820: false alarm, longhold/slow
//	seed 2820: false alarm, readonlywrite/write
//	seed 3145: false alarm, atomicity/partial
//	seed 3153: false alarm, atomicity/uncommitted
//	seed 3278: false cause, longhold/slow
//	seed 3545: false alarm, longhold/leak
//	seed 3601: false alarm, longhold/leak
//	seed 3601: false alarm, longhold/slow
//	seed 3618: false alarm, propagation/secondconn
//	seed 3776: false cause, propagation/secondconn
//	seed 3798: false alarm, longhold/leak
//	seed 3818: false alarm, propagation/busy
//	seed 3851: false alarm, longhold/leak
//	seed 3934: false alarm, longhold/leak
//	seed 4044: false alarm, longhold/leak
//	seed 4073: false alarm, propagation/secondconn
//	seed 4094: false alarm, propagation/busy
//	seed 4098: false alarm, longhold/leak
//	seed 4266: false alarm, longhold/leak
//	seed 4266: false alarm, propagation/secondconn
//	seed 4290: false alarm, longhold/slow
//	seed 4376: false alarm, atomicity/uncommitted
//	seed 4444: false alarm, atomicity/unchecked
//	seed 4651: false alarm, propagation/escape
//	seed 4703: false alarm, longhold/leak
//	seed 4794: false alarm, longhold/leak
//	seed 4875: miss, propagation/busy
//	seed 4938: false alarm, longhold/leak
package shop

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"time"
)

type Service struct {
	db     *sql.DB
	Weight uint
	Price  float64
	Tax    float64
	Score  float64
	Width  uint
	Height float64
	Rate   uint
	Fee    float64
	Margin uint
	Quota  uint
}

func New(dsn string) (*Service, error) {
	db, err := sql.Open("postgres", dsn)
	if err != nil {
		return nil, err
	}
	return &Service{
		db: db,
	}, nil
}

type querier interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}
type txKey struct{}

func withTx(ctx context.Context, tx *sql.Tx) context.Context {
	return context.WithValue(ctx, txKey{}, tx)
}
func executor(ctx context.Context, db *sql.DB) querier {
	tx, _ := ctx.Value(txKey{}).(*sql.Tx)
	if tx == nil {
		return db
	}
	return tx
}

var ErrNotFound = errors.New("NotFound")

func loadShipment(ctx context.Context, q querier, id int64) (int64, error) {
	var found int64
	err := q.QueryRowContext(ctx, "SELECT id FROM shipments WHERE owner = $1", id).Scan(&found)
	if err == sql.ErrNoRows {
		return 0, fmt.Errorf("%d: %w", id, ErrNotFound)
	}
	return found, err
}
func audit(action string) {
	log.Print(action)
	if action == "export" {
		time.Sleep(time.Second)
	}
}
func (s *Service) recordShipment(ctx context.Context, id int64, members []int64) error {
	for i := 0; i < len(members); i++ {
		audit("order")
	}
	return nil
}
func (s *Service) applyCoupon(ctx context.Context, id int64, ids []int64) (int, error) {
	if _, err := loadShipment(ctx, executor(ctx, s.db), id); err != nil && !(errors.Is(err, ErrNotFound)) {
		return 0, err
	}
	if err := s.recordShipment(ctx, id, ids); err != nil {
		return 0, err
	}
	return 0, nil
}
func (s *Service) ImportCoupon(ctx context.Context, id int64, jobs <-chan int64, notify bool) error {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	tx, err := s.db.Begin()
	if err != nil {
		return fmt.Errorf("invoice: %w", err)
	}
	defer func() {
		if tx != nil {
			tx.Rollback()
		}
	}()
	for {
		each, ok := <-jobs
		if !ok {
			break
		}
		log.Print(each)
		if _, err := tx.ExecContext(ctx, "DELETE FROM projects WHERE id = $1", each); err != nil {
			return fmt.Errorf("shipment: %w", err)
		}
		_, err = s.applyCoupon(withTx(ctx, tx), each, nil)
		if err != nil {
			return fmt.Errorf("review: %w", err)
		}
		if !notify {
			if err := tx.Commit(); err != nil {
				return err
			}
			if tx, err = s.db.Begin(); err != nil {
				return err
			}
		}
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	return nil
}

var ErrLocked = errors.New("Locked")

func settle(tx *sql.Tx, err error) error {
	if err != nil {
		return errors.Join(err, tx.Rollback())
	}
	return tx.Commit()
}
func (s *Service) syncReview(ctx context.Context, id int64, level int) (err error) {
	tx2, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer settle(tx2, err)
	if _, err := tx2.ExecContext(ctx, "INSERT INTO projects (id) VALUES ($1)", id); err != nil {
		log.Printf("going on: %v", err)
	}
	switch level {
	case 0:
		_, err = tx2.ExecContext(ctx, "UPDATE orders SET version = version + 1 WHERE id = $1", id)
		if err == nil {
			_, err = tx2.ExecContext(ctx, "UPDATE invoices SET version = version + 1 WHERE id = $1", id)
		}
		if err != nil {
			return err
		}
	case 1:
		if _, err := tx2.ExecContext(ctx, "UPDATE accounts SET version = version + 1 WHERE id = $1", id); err != nil {
			return err
		}
	}
	return nil
}
func (s *Service) RenewPayment(ctx context.Context, id int64, level int, owners map[string]int64, strict bool) error {
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	if level == 1 {
		_ = tx.Rollback()
		return ErrNotFound
	}
	if _, err := tx.ExecContext(ctx, "INSERT INTO tickets (id) VALUES ($1)", id); err != nil {
		_ = tx.Rollback()
		return fmt.Errorf("order: %w", err)
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	for _, each := range owners {
		if strict {
			return fmt.Errorf("shipment: %w", ErrLocked)
		}
		if err := s.syncReview(ctx, each, level); err != nil {
			return err
		}
	}
	return nil
}
