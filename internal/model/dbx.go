package model

// ozzo-dbx, and PocketBase's fork of it.
var _ = register(&Library{
	Paths: []string{"github.com/pocketbase/dbx", "github.com/go-ozzo/ozzo-dbx"},
	Fork:  "dbx",
	Types: map[string]Type{
		"DB":          {Role: Pool, Like: "Builder"},
		"Tx":          {Role: Tx, Like: "Builder"},
		"Builder":     {Role: Session},
		"Query":       {Role: Stmt},
		"ModelQuery":  {Role: Stmt},
		"SelectQuery": {Role: Stmt, Mutable: true},
		"Rows":        {Role: Rows, Like: "database/sql.Rows"},
	},
	Calls: map[string]Op{
		"{,Must}Open NewFromDB":      {Kind: Open},
		"DB.Begin{,Tx}":              {Kind: Begin},
		"DB.Transactional{,Context}": {Kind: Transact},
		"Tx.Commit":                  {Kind: Commit},
		"Tx.Rollback":                {Kind: Rollback},

		"Builder.NewQuery":              prepare,
		"Builder.Select":                build(ormRead.Default),
		"Builder.{Insert,Upsert}":       build("INSERT INTO {arg} {?}"),
		"Builder.Update":                build("UPDATE {arg} SET {?}"),
		"Builder.Delete":                build("DELETE FROM {arg} {?}"),
		"Builder.TruncateTable":         build("TRUNCATE {arg}"),
		"Builder.Create*":               build("CREATE {?}"),
		"Builder.{Add*,Alter*,Rename*}": build("ALTER {?}"),
		"Builder.Drop*":                 build("DROP {?}"),
		"SelectQuery.PostFragment":      {Kind: Derive, Suffix: " {arg}"},

		"Query.Execute {Query,SelectQuery}.{One,All,Row,Column} SelectQuery.Model": runText,
		"{Query,SelectQuery}.Rows": queryText,
		"Query.SQL":                {Kind: Text},
		"ModelQuery.Insert":        ormWrite("INSERT"),
		"ModelQuery.Update":        ormWrite("UPDATE"),
		"ModelQuery.Delete":        ormWrite("DELETE"),
	},
})
