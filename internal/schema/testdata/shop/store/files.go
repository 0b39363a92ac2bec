package store

import (
	"database/sql"
	"embed"
	"fmt"
	"io/fs"
	"os"

	"example.com/shop/queries"
)

// own has a touch.sql too, which only reads.
//
//go:embed sql/*.sql
var own embed.FS

//tx:readonly
func ConstantNames(db *sql.DB) {
	text, _ := queries.Files.ReadFile("sql/touch.sql")
	db.Exec(string(text)) // want `UPDATE.*readonlywrite/write`
	text, _ = own.ReadFile("sql/touch.sql")
	db.Exec(string(text))
	text, _ = fs.ReadFile(own, "sql/mark.sql")
	db.Exec(string(text)) // want `UPDATE.*readonlywrite/write`
	text, _ = fs.ReadFile(queries.Sub(), "touch.sql")
	db.Exec(string(text)) // want `UPDATE.*readonlywrite/write`
	text, _ = fs.ReadFile(os.DirFS("."), "sql/mark.sql")
	db.Exec(string(text))
}

//tx:readonly
func PartlyKnownNames(db *sql.DB, engine, name string) {
	text, _ := queries.Files.ReadFile(fmt.Sprintf("sql/%s/purge.sql", engine))
	db.Exec(string(text)) // want `UPDATE.*readonlywrite/write`
	db.Exec(queries.Must(name))
}

//tx:readonly
func ThroughHelper(db *sql.DB) {
	db.Exec(queries.Must("list"))
	db.Exec(queries.Must("a") + queries.Must("b") + queries.Must("c") + queries.Must("d") + queries.Must("e") + queries.Must("f"))
	db.Exec(queries.Must("touch")) // want `UPDATE.*readonlywrite/write`
	db.Exec(queries.Loaded)        // want `UPDATE.*readonlywrite/write`
}

type Repo struct {
	db    *sql.DB
	files embed.FS
	mark  string
}

func NewRepo(db *sql.DB) *Repo { return &Repo{db, own, queries.Must("touch")} }

//tx:readonly
func (r *Repo) InFields() {
	text, _ := r.files.ReadFile("sql/mark.sql")
	r.db.Exec(string(text)) // want `UPDATE.*readonlywrite/write`
	r.db.Exec(r.mark)       // want `UPDATE.*readonlywrite/write`
}
