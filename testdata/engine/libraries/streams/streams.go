// Package streams has a writer whose method only the standard library calls.
package streams

import (
	"bytes"
	"database/sql"
	"io"
	"os/exec"
	"strings"
	"time"
)

type throttled struct{}

func (throttled) Write(p []byte) (int, error) {
	time.Sleep(time.Second)
	return len(p), nil
}

func Copy(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	io.Copy(io.Discard, strings.NewReader(""))
	io.Copy(throttled{}, strings.NewReader("")) // want `longhold/slow`
}

func output(cmd *exec.Cmd) string {
	out := new(bytes.Buffer)
	cmd.Stdout = out
	cmd.Run()
	return out.String()
}

// Filled reaches its sleep only if a library may write to a buffer that it is given.
func Filled(db *sql.DB, cmd *exec.Cmd) {
	if len(output(cmd)) < 2 {
		return
	}
	tx, _ := db.Begin()
	defer tx.Rollback()
	time.Sleep(time.Second) // want `longhold/slow`
}
