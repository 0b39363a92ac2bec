// The program is correct and has one short transaction. Its recursive renderer, which
// touches no database, writes to one strings.Builder.
package p

import (
	"database/sql"
	"strings"
)

type Node struct {
	Kind, Text string
	Kids       []Node
}

func list(b *strings.Builder, nodes []Node) {
	for _, n := range nodes {
		one(b, n)
	}
}

func one(b *strings.Builder, n Node) {
	switch n.Kind {
	case "title":
		b.WriteString("<title>" + n.Text)
		list(b, n.Kids)
		b.WriteString("</title>")
	case "bullet":
		b.WriteString("<bullet>" + n.Text)
		list(b, n.Kids)
		b.WriteString("</bullet>")
	case "step":
		b.WriteString("<step>" + n.Text)
		list(b, n.Kids)
		b.WriteString("</step>")
	case "fold":
		b.WriteString("<fold>" + n.Text)
		list(b, n.Kids)
		b.WriteString("</fold>")
	case "quote":
		b.WriteString("<quote>" + n.Text)
		list(b, n.Kids)
		b.WriteString("</quote>")
	case "aside":
		b.WriteString("<aside>" + n.Text)
		list(b, n.Kids)
		b.WriteString("</aside>")
	case "column":
		b.WriteString("<column>" + n.Text)
		list(b, n.Kids)
		b.WriteString("</column>")
	case "synced":
		b.WriteString("<synced>" + n.Text)
		list(b, n.Kids)
		b.WriteString("</synced>")
	}
}

func Save(db *sql.DB, nodes []Node) error {
	var b strings.Builder
	list(&b, nodes)
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.Exec("INSERT INTO pages VALUES ($1)", b.String()); err != nil {
		return err
	}
	return tx.Commit()
}
