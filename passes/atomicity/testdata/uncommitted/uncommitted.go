package uncommitted

import "database/sql"

const update = "UPDATE notes SET seen = true"

func Forgotten(db *sql.DB, skip bool) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if skip {
		return nil
	}
	if _, err := tx.Exec(update); err != nil {
		return err
	}
	return nil // want `Forgotten reports success though no path commits.*runs UPDATE`
}

type unit struct{ tx *sql.Tx }

func begin(db *sql.DB) *unit { tx, _ := db.Begin(); return &unit{tx} }
func (u *unit) close()       { u.tx.Rollback() }
func (u *unit) save() error  { return u.tx.Commit() }

func (u *unit) mark() error {
	_, err := u.tx.Exec(update)
	return err
}

func ThroughHelpers(db *sql.DB) error {
	u := begin(db)
	defer u.close()
	return u.mark() // want `ThroughHelpers reports success`
}

func Saved(db *sql.DB) error {
	u := begin(db)
	defer u.close()
	u.mark()
	return u.save()
}

func view(db *sql.DB, fn func(*unit) error) error {
	u := begin(db)
	defer u.close()
	return fn(u) // want `view reports success`
}

func InWrapper(db *sql.DB) error { return view(db, (*unit).mark) }

func load(db *sql.DB, trial bool) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	tx.Exec(update)
	if trial {
		return nil
	}
	return tx.Commit()
}

func OnlyEverATrial(db *sql.DB) error { return load(db, true) }

func Probe(db *sql.DB) error {
	tx, _ := db.Begin()
	_, err := tx.Exec(update)
	tx.Rollback()
	return err
}

func Locks(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	return tx.QueryRow("SELECT id FROM notes FOR UPDATE").Scan(new(int))
}

func Scratch(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	tx.Exec("CREATE TEMPORARY TABLE ids (id int)")
	tx.Exec("INSERT INTO ids VALUES (1)")
	return tx.QueryRow("SELECT count(*) FROM ids").Scan(new(int))
}

func HandedOn(db *sql.DB, to chan *sql.Tx) {
	tx, _ := db.Begin()
	tx.Exec(update)
	to <- tx
}

// CommitsTheOther has a commit, but not of the transaction that wrote.
func CommitsTheOther(db, archive *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.Exec(update); err != nil {
		return err
	}
	other, err := archive.Begin()
	if err != nil {
		return err
	}
	if err := other.Commit(); err != nil {
		return err
	}
	return nil // want `CommitsTheOther reports success`
}

// Refused never gets to the trial's rollback, nor to its success.
func Refused(db *sql.DB) error { return trial(db, true) }

func trial(db *sql.DB, refuse bool) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if _, err := tx.Exec(update); err != nil || refuse {
		return sql.ErrNoRows
	}
	tx.Rollback()
	return nil
}
