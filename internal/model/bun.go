package model

var _ = register(&Library{
	Paths: []string{"github.com/uptrace/bun"},
	Types: map[string]Type{
		"DB":    {Role: Pool, Like: "database/sql.DB"},
		"Tx":    {Role: Tx, Like: "database/sql.Tx"},
		"Conn":  {Role: Conn, Like: "database/sql.Conn"},
		"Stmt":  {Role: Stmt, Like: "database/sql.Stmt"},
		"IDB":   {Role: Session, Like: "DB"},
		"IConn": {Role: Session, Like: "DB"},
		// DB embeds its pool through this.
		"noCopyState": {Role: Pool},

		"RawQuery":           bunQuery,
		"SelectQuery":        bunQuery,
		"InsertQuery":        bunQuery,
		"UpdateQuery":        bunQuery,
		"DeleteQuery":        bunQuery,
		"MergeQuery":         bunQuery,
		"CreateTableQuery":   bunQuery,
		"CreateIndexQuery":   bunQuery,
		"DropTableQuery":     bunQuery,
		"DropIndexQuery":     bunQuery,
		"AddColumnQuery":     bunQuery,
		"DropColumnQuery":    bunQuery,
		"TruncateTableQuery": bunQuery,
	},
	Calls: map[string]Op{
		"NewDB":                {Kind: Open},
		"Tx.Begin{,Tx}":        {Kind: Begin},
		"{DB,Conn,Tx}.RunInTx": {Kind: Transact},
		"DB.ScanRows":          {Kind: Drain},

		"{DB,Conn,Tx}.NewRaw NewRawQuery": prepare,
		"RawQuery.{Exec,Scan}":            runText,

		// A query's own type says what it runs. This text is for a SELECT that takes it in a With.
		"{DB,Conn,Tx}.NewInsert": build("INSERT {?}"),
		"{DB,Conn,Tx}.NewUpdate": build("UPDATE {?}"),
		"{DB,Conn,Tx}.NewDelete": build("DELETE {?}"),

		"{Select,Insert,Update,Delete}Query.Model": withHooks(Op{Kind: Derive}, Hooks{
			Before: "BeforeAppendModel BeforeSelect BeforeInsert BeforeUpdate BeforeDelete",
			After:  "BeforeScanRow AfterScanRow AfterSelect AfterInsert AfterUpdate AfterDelete",
		}),

		"SelectQuery.Clone":                    {Kind: Derive, Copies: true},
		"SelectQuery.For":                      {Kind: Derive, Suffix: " FOR {arg}"},
		"SelectQuery.{Exec,Scan,ScanAndCount}": withHooks(ormRead, Hooks{Before: "BeforeSelect", After: "BeforeScanRow AfterScanRow AfterSelect"}),
		// Counting leaves the locking clause out.
		"SelectQuery.Count":             {Kind: Run, SQL: ormRead.Default, Bare: true},
		"SelectQuery.Exists":            ormRead,
		"SelectQuery.Rows":              ormQuery,
		"InsertQuery.{Exec,Scan}":       bunWrite("INSERT", "Insert"),
		"UpdateQuery.{Exec,Scan}":       bunWrite("UPDATE", "Update"),
		"DeleteQuery.{Exec,Scan}":       bunWrite("DELETE", "Delete"),
		"MergeQuery.{Exec,Scan}":        ormWrite("MERGE"),
		"Create{Table,Index}Query.Exec": ormWrite("CREATE"),
		"Drop{Table,Index}Query.Exec":   ormWrite("DROP"),
		"DB.ResetModel":                 ormWrite("DROP"),
		"{Add,Drop}ColumnQuery.Exec":    ormWrite("ALTER"),
		"TruncateTableQuery.Exec":       ormWrite("TRUNCATE"),
	},
})

var bunQuery = Type{Role: Stmt, Mutable: true}

func bunWrite(verb, event string) Op {
	op := around(verb, event)
	op.Hooks.Before += " BeforeAppendModel"
	return op
}
