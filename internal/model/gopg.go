package model

import "github.com/rolint/rolint/internal/sqlclass"

// go-pg, which speaks to PostgreSQL without database/sql and reads all rows at once.
var _ = register(
	&Library{
		Paths:         []string{"github.com/go-pg/pg"},
		IgnoresCancel: true,
		Dialect:       sqlclass.Postgres,
		Types: map[string]Type{
			"DB":   {Role: Pool, Like: "baseDB"},
			"Conn": {Role: Conn, Like: "baseDB"},
			"Tx":   {Role: Tx, Like: "baseDB"},
			"DBI":  {Role: Session, Like: "baseDB"},
			"Stmt": {Role: Stmt},
			// DB and Conn have their methods from this.
			"baseDB": {Role: Session},
		},
		Calls: map[string]Op{
			"Connect":                       {Kind: Open},
			"DB.Conn":                       {Kind: Acquire},
			"baseDB.Close":                  {Kind: Release},
			"baseDB.Begin{,Context}":        {Kind: Begin},
			"baseDB.RunInTransaction":       {Kind: Transact},
			"Tx.Commit{,Context}":           {Kind: Commit},
			"Tx.{Rollback,Close}{,Context}": {Kind: Rollback},
			// A transaction makes no savepoints: it returns itself, and ends after the callback.
			"Tx.Begin":            {Kind: Derive},
			"Tx.RunInTransaction": {Kind: Complete},

			"baseDB.{Exec*,CopyFrom,CopyTo}": runArg,
			"baseDB.Query*":                  runSecond,
			"baseDB.Ping":                    ping,
			"baseDB.Prepare":                 prepare,
			"Stmt.{Exec*,Query*}":            runText,
			"{,baseDB.}Model{,Context}":      gopgModel,
		},
	},
	&Library{
		Paths: []string{"github.com/go-pg/pg/orm"},
		Types: map[string]Type{
			"DB":    {Role: Session, Like: "github.com/go-pg/pg.baseDB"},
			"Query": {Role: Stmt, Mutable: true},
		},
		Calls: map[string]Op{
			"Query.{New,Clone}": {Kind: Derive, Copies: true},
			"Query.Model":       gopgModel,
			"Query.For":         lock("{arg}"),

			"Query.{Select,SelectAndCount*,First,Last}": withHooks(ormRead, Hooks{After: "AfterScan AfterSelect"}),
			"Query.{Count*,Exists}":                     ormRead,
			"Query.ForEach":                             ormStream,
			"Query.{Insert,SelectOrInsert}":             around("INSERT", "Insert"),
			"Query.Update{,NotZero}":                    around("UPDATE", "Update"),
			"Query.{,Force}Delete":                      around("DELETE", "Delete"),
			"Query.Create{Table,Composite}":             ormWrite("CREATE"),
			"Query.Drop{Table,Composite}":               ormWrite("DROP"),
			"Query.{Exec*,CopyFrom,CopyTo}":             runArg,
			"Query.Query{,One}":                         runSecond,
		},
	},
)

var gopgModel = withHooks(Op{Kind: Derive}, Hooks{
	Before: "BeforeInsert BeforeUpdate BeforeDelete",
	After:  "AfterInsert AfterUpdate AfterDelete AfterScan AfterSelect",
})
