// Package fields runs, in its transaction, a batch that was given only a local step.
// The remote step is appended to another batch, which runs outside any transaction.
// It is silent if the constructor sets fewer fields.
package fields

import (
	"database/sql"
	"net/http"
)

type Step interface{ Run() error }

type local struct{}

func (*local) Run() error { return nil }

type remote struct{}

func (*remote) Run() error {
	_, err := http.Get("http://example.invalid/step")
	return err
}

type Batch struct {
	steps []Step

	name, owner, group, region, table, key, label string
}

func newBatch() *Batch {
	return &Batch{name: "a", owner: "b", group: "c", region: "d", table: "e", key: "f", label: "g"}
}

func (b *Batch) AddLocal()  { b.steps = append(b.steps, &local{}) }
func (b *Batch) AddRemote() { b.steps = append(b.steps, &remote{}) }

func (b *Batch) Run() error {
	for _, s := range b.steps {
		if err := s.Run(); err != nil {
			return err
		}
	}
	return nil
}

func Outside() error {
	b := newBatch()
	b.AddRemote()
	return b.Run()
}

func Inside(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	b := newBatch()
	b.AddLocal()
	if err := b.Run(); err != nil {
		return err
	}
	return tx.Commit()
}
