package main

import (
	"database/sql"
	"net/http"
	"time"
)

var db *sql.DB

func init() { warm() }

func main() {
	seed()
	shared()
	go poll()
	http.HandleFunc("/", func(http.ResponseWriter, *http.Request) { shared() })
	serve()
	drain()
}

func serve() { http.ListenAndServe("localhost:0", nil) }

func warm() {
	tx, _ := db.Begin()
	defer tx.Rollback()
	time.Sleep(time.Second) // want `\(at start-up\).*\[note`
}

func seed() {
	tx, _ := db.Begin()
	defer tx.Rollback()
	time.Sleep(time.Second) // want `\(at start-up\).*\[note`
}

func shared() {
	tx, _ := db.Begin()
	defer tx.Rollback()
	time.Sleep(time.Second) // want `\[warning`
}

func poll() {
	tx, _ := db.Begin()
	defer tx.Rollback()
	time.Sleep(time.Second) // want `\[warning`
}

func drain() {
	tx, _ := db.Begin()
	defer tx.Rollback()
	time.Sleep(time.Second) // want `\[warning`
}

func addColumn() {
	tx, _ := db.Begin()
	defer tx.Rollback()
	tx.Exec("ALTER TABLE a ADD b int")
	time.Sleep(time.Second) // want `\(in a migration\).*\[note`
}

func migrateAccount() {
	tx, _ := db.Begin()
	defer tx.Rollback()
	tx.Exec("CREATE TEMPORARY TABLE moved (id int)")
	time.Sleep(time.Second) // want `\[warning`
}
