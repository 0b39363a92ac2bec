// Package fixes has statements that could move onto the transaction. Few can do so safely.
package fixes

import (
	"context"
	"database/sql"
)

func Write(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := db.Exec("DELETE FROM a"); err != nil { // want `Use tx instead of db \(safe\)`
		return err
	}
	if _, err := tx.Exec("DELETE FROM b"); err != nil {
		return err
	}
	return tx.Commit()
}

func Read(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := db.QueryRow("SELECT n FROM a").Scan(&id); err != nil { // want `\(safe\)`
		return err
	}
	if _, err := tx.Exec("DELETE FROM b"); err != nil {
		return err
	}
	return tx.Commit()
}

func ReadsWhileWriting(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	rows, err := db.Query("SELECT id FROM a") // want `fix: .*rows would be open`
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		tx.Exec("DELETE FROM b")
	}
	return tx.Commit()
}

func RecordsFailure(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, failure := tx.Exec("DELETE FROM b"); failure != nil {
		if _, err := db.Exec("DELETE FROM a"); err != nil { // want `fix: .*would be lost`
			return err
		}
		return failure
	}
	return tx.Commit()
}

func NeverCommits(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := db.Exec("DELETE FROM a"); err != nil { // want `fix: .*would be lost`
		return err
	}
	return nil
}

func BestEffort(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	db.Exec("DELETE FROM a") // want `fix: .*would abort the transaction`
	if _, err := tx.Exec("DELETE FROM b"); err != nil {
		return err
	}
	return tx.Commit()
}

func ReadOnly(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := db.Exec("DELETE FROM a"); err != nil { // want `fix: .*would refuse the write`
		return err
	}
	return tx.Commit()
}

func Isolated(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelSerializable})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := db.Exec("DELETE FROM a"); err != nil { // want `fix: .*options would apply`
		return err
	}
	return tx.Commit()
}

func Index(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := db.Exec("CREATE INDEX CONCURRENTLY i ON a (n)"); err != nil { // want `fix: .*may not be allowed`
		return err
	}
	return tx.Commit()
}

func MayHaveEnded(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if id == 0 {
		tx.Rollback()
	}
	if _, err := db.Exec("DELETE FROM a"); err != nil { // want `fix: .*may not be open`
		return err
	}
	return tx.Commit()
}

func InHelper(ctx context.Context, db *sql.DB, id int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := purge(db); err != nil { // want `fix: .*would move too`
		return err
	}
	return tx.Commit()
}

func purge(db interface {
	Exec(string, ...any) (sql.Result, error)
}) error {
	_, err := db.Exec("DELETE FROM a")
	return err
}
