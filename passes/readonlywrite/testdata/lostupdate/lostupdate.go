// Package lostupdate changes rows loaded by read-only code.
package lostupdate

import (
	"database/sql"
	"encoding/json"
	"io"
	"log"
	"strings"
)

type User struct {
	ID   int
	Name string
	Tags []string
}

func load(db *sql.DB) []User {
	rows, err := db.Query("SELECT id, name FROM users")
	if err != nil {
		return nil
	}
	defer rows.Close()
	var users []User
	for rows.Next() {
		var u User
		rows.Scan(&u.ID, &u.Name)
		users = append(users, u)
	}
	return users
}

func one(db *sql.DB) (*User, error) {
	u := new(User)
	return u, db.QueryRow("SELECT id, name FROM users").Scan(&u.ID, &u.Name)
}

//tx:readonly
func Dropped(db *sql.DB) {
	users := load(db)
	for i := range users {
		users[i].Name = "" // want `readonlywrite/lostupdate`
	}
}

//tx:readonly
func Single(db *sql.DB) error {
	u, err := one(db)
	if err != nil {
		return err
	}
	u.Name = strings.ToUpper(u.Name) // want `readonlywrite/lostupdate`
	return nil
}

func (u *User) Rename(name string) { u.Name = name }

//tx:readonly
func Setter(db *sql.DB) error {
	u, err := one(db)
	if err != nil {
		return err
	}
	u.Rename("") // want `readonlywrite/lostupdate`
	return nil
}

//tx:readonly
func Returned(db *sql.DB) []User {
	users := load(db)
	for i := range users {
		users[i].Name = ""
	}
	return users
}

//tx:readonly
func Encoded(db *sql.DB, w io.Writer) {
	u, _ := one(db)
	u.Name = ""
	json.NewEncoder(w).Encode(u)
}

//tx:readonly
func Indexed(db *sql.DB) map[int]*User {
	byID := map[int]*User{}
	u, _ := one(db)
	byID[u.ID] = u
	u.Tags = append(u.Tags, "new")
	return byID
}

//tx:readonly
func Aliased(db *sql.DB) []User {
	users := load(db)
	byID := map[int]*User{}
	for i := range users {
		byID[users[i].ID] = &users[i]
	}
	byID[1].Name = ""
	return users
}

var cache = map[int]*User{}

func cached(db *sql.DB) *User {
	if u := cache[1]; u != nil {
		return u
	}
	u, _ := one(db)
	cache[1] = u
	return u
}

//tx:readonly
func Cached(db *sql.DB) { cached(db).Name = "" }

//tx:readonly
func Deferred(db *sql.DB) {
	u, _ := one(db)
	defer func() { log.Print(u.Name) }()
	u.Name = ""
}

func NotReadOnly(db *sql.DB) {
	u, _ := one(db)
	u.Name = ""
}
