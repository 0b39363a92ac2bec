// Package pointer takes no second connection: the lazy loader has succeeded before
// the transaction begins, so its second call returns at the nil test.
package pointer

import "database/sql"

var db *sql.DB

type Depot struct{ Name string }

type Parcel struct {
	DepotID int
	Depot   *Depot
}

func (p *Parcel) loadDepot() error {
	if p.Depot != nil {
		return nil
	}
	p.Depot = &Depot{}
	return db.QueryRow("SELECT name FROM depots WHERE id = $1", p.DepotID).Scan(&p.Depot.Name)
}

func (p *Parcel) label() string {
	p.loadDepot()
	return p.Depot.Name
}

func Ship(p *Parcel) error {
	if err := p.loadDepot(); err != nil {
		return err
	}
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.Exec("INSERT INTO labels VALUES ($1)", p.label()); err != nil {
		return err
	}
	return tx.Commit()
}
