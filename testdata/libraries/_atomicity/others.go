package atomicity

import (
	"context"
	"database/sql"
	"errors"

	"github.com/cockroachdb/cockroach-go/v2/crdb"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jmoiron/sqlx"
	"github.com/uptrace/bun"
	"xorm.io/xorm"
)

const update = "UPDATE seats SET uses = 0"

func XormClose(e *xorm.Engine) error {
	s := e.NewSession()
	defer s.Close()
	if err := s.Begin(); err != nil {
		return err
	}
	_, err := s.Insert(&Seat{})
	return err // want `atomicity/uncommitted`
}

func PgxRunner(ctx context.Context, pool *pgxpool.Pool) {
	pgx.BeginFunc(ctx, pool, func(tx pgx.Tx) error { // want `atomicity/unchecked`
		_, err := tx.Exec(ctx, "VACUUM seats") // want `atomicity/implicit`
		if err == nil {
			_, err = tx.Exec(ctx, update)
		}
		return err
	})
}

func PgxRow(ctx context.Context, pool *pgxpool.Pool) {
	pool.QueryRow(ctx, update) // want `opens its row .*longhold/leak`
}

func PgxBatch(ctx context.Context, pool *pgxpool.Pool, n int) error {
	return pgx.BeginFunc(ctx, pool, func(tx pgx.Tx) error {
		var batch pgx.Batch
		batch.Queue(update)
		results := tx.SendBatch(ctx, &batch)
		defer results.Close()
		for range n {
			if _, err := results.Exec(); err != nil {
				return err
			}
		}
		return nil
	})
}

func BunDuplicate(ctx context.Context, db *bun.DB) error {
	return db.RunInTx(ctx, nil, func(ctx context.Context, tx bun.Tx) error {
		_, err := tx.NewInsert().Model(&Seat{}).Exec(ctx) // want `atomicity/aborted`
		var pg *pgconn.PgError
		if errors.As(err, &pg) && pg.Code == "23505" {
			return nil
		}
		return err
	})
}

func SqlxShadowed(db *sqlx.DB, check func() error) (err error) {
	tx := db.MustBegin()
	failed := err
	defer func() {
		if failed != nil {
			tx.Rollback()
		} else if cerr := tx.Commit(); cerr != nil {
			err = cerr
		}
	}()
	tx.MustExec(update)
	return check() // want `atomicity/partial`
}

func Cockroach(ctx context.Context, db *sql.DB) (done []int, err error) {
	err = crdb.ExecuteTx(ctx, db, nil, func(tx *sql.Tx) error {
		done = append(done, 1) // want `atomicity/retry`
		_, err := tx.Exec(update)
		return err
	})
	return done, err
}
