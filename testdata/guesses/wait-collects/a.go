// Start and Wait are one piece of work.
package a

import (
	"database/sql"
	"os/exec"
)

func Convert(db *sql.DB) error {
	tx, _ := db.Begin()
	defer tx.Rollback()
	cmd := exec.Command("convert")
	cmd.Start()
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	return <-done // reported only without the guess
}
