package queries

import (
	"embed"
	"io/fs"
	"path"
)

//go:embed sql/touch.sql
var Touch string

var (
	//go:embed "sql/touch.sql"

	// A comment may come between.
	Bytes []byte
	//go:embed sql/list.sql
	List string
)

//go:embed sql
var Files embed.FS

func Must(name string) string {
	text, err := Files.ReadFile(path.Join("sql", name+".sql"))
	if err != nil {
		panic(err)
	}
	return string(text)
}

var Loaded = Must("touch")

func Sub() fs.FS {
	sub, _ := fs.Sub(Files, "sql")
	return sub
}
