package severity

import (
	"context"
	"database/sql"
)

func Consequences(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	db.QueryRow("SELECT n FROM a").Scan()            // want `second connection; .*\[warning`
	db.Exec("DELETE FROM a")                         // want `its write is not rolled back.*\[error`
	db.QueryRow("SELECT n FROM a FOR UPDATE").Scan() // want `its row lock .* protects nothing.*\[error`
	readThenWrite(db)                                // want `its write is not rolled back.*\[error`
	readAlone(db)                                    // want `begins a transaction.*\[warning`
	writeAlone(db)                                   // want `its writes are not rolled back.*\[error`
}

func readThenWrite(db *sql.DB) {
	db.QueryRow("SELECT n FROM a").Scan()
	db.Exec("DELETE FROM a")
}

func readAlone(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	tx.QueryRow("SELECT n FROM a").Scan()
}

func writeAlone(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Commit()
	tx.Exec("DELETE FROM a")
}

// A read-only transaction has nothing to roll back.
func BesideReadOnly(ctx context.Context, db *sql.DB) {
	tx, _ := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	db.Exec("DELETE FROM a") // want `\[warning`
}

type Store struct {
	db    *sql.DB
	cache map[string]*sql.Stmt
}

func (s *Store) statement(text string) (*sql.Stmt, error) {
	if stmt, ok := s.cache[text]; ok {
		return stmt, nil
	}
	stmt, err := s.db.Prepare(text)
	if err != nil {
		return nil, err
	}
	s.cache[text] = stmt
	return stmt, nil
}

func (s *Store) Prepares() {
	tx, _ := s.db.Begin()
	defer tx.Rollback()
	s.statement("DELETE FROM a")  // want `to fill a cache.*\[note`
	s.db.Prepare("DELETE FROM a") // want `\[warning`
}

func lock(db *sql.DB) *sql.Tx {
	tx, _ := db.Begin()
	tx.Exec("SELECT pg_advisory_xact_lock(1)")
	return tx
}

// The transaction stands for a mutex.
func UnderLock(db *sql.DB) {
	tx := lock(db)
	defer tx.Rollback()
	db.Exec("DELETE FROM a") // want `\[warning`
}

func UnderLockAndWriting(db *sql.DB) {
	tx := lock(db)
	defer tx.Commit()
	tx.Exec("DELETE FROM b")
	db.Exec("DELETE FROM a") // want `\[error`
}
