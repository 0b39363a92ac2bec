package slow

import (
	"database/sql"
	"time"
)

type pinger interface{ ping() }

type sleepyPinger struct{}

func (sleepyPinger) ping() { time.Sleep(time.Second) }

type namedPinger struct{ pinger }

// Monitor has one embedding type twice around its pinger.
type Monitor struct{ target pinger }

func NewMonitor() *Monitor { return &Monitor{namedPinger{namedPinger{sleepyPinger{}}}} }

func (m *Monitor) Check(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	m.target.ping() // want `longhold/slow`
	return tx.Commit()
}
