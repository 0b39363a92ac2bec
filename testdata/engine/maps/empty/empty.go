// Commit flushes changed rows through a statement prepared on the pool, but only if there are any.
// This transaction changes none, so it takes no second connection.
package empty

import "database/sql"

type note struct {
	body  string
	dirty bool
}

type session struct {
	db    *sql.DB
	tx    *sql.Tx
	notes map[int]*note
}

func (s *session) commit() error {
	var pending []string
	for _, n := range s.notes {
		if n.dirty {
			pending = append(pending, n.body)
		}
	}
	if len(pending) > 0 {
		st, err := s.db.Prepare("INSERT INTO notes (body) VALUES ($1)")
		if err != nil {
			return err
		}
		for _, p := range pending {
			if _, err := s.tx.Stmt(st).Exec(p); err != nil {
				return err
			}
		}
	}
	return s.tx.Commit()
}

func Count(db *sql.DB) (n int, err error) {
	tx, err := db.Begin()
	if err != nil {
		return 0, err
	}
	defer tx.Rollback()
	s := &session{db: db, tx: tx, notes: map[int]*note{}}
	if err := tx.QueryRow("SELECT count(*) FROM notes").Scan(&n); err != nil {
		return 0, err
	}
	return n, s.commit()
}
