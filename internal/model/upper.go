package model

import "github.com/rolint/rolint/internal/sqlclass"

const upper = "github.com/upper/db"

// upper/db. Its builders have their methods from interfaces that they share.
var _ = register(
	&Library{
		Paths: []string{upper},
		Types: map[string]Type{
			"Session":    {Role: Session},
			"SQL":        {Role: Session},
			"Collection": {Role: Session},
			"Store":      {Role: Session, Like: "Collection"},
			"Result":     {Role: Stmt},
			"Selector":   {Role: Stmt},
			"Paginator":  {Role: Stmt},
			"Inserter":   {Role: Stmt},
			"Updater":    {Role: Stmt},
			"Deleter":    {Role: Stmt},
			"Iterator":   {Role: Rows},
			"Record":     {Role: Passive},
		},
		Calls: map[string]Op{
			"Open":                 {Kind: Open},
			"Session.Tx{,Context}": {Kind: Transact},
			"Session.Ping":         ping,

			"Session.{Get,Collections} Collection.{Count,Exists}": ormRead,
			"Session.Save":                             withHooks(ormWrite("UPDATE"), Hooks{Before: "BeforeCreate BeforeUpdate", After: "AfterCreate AfterUpdate"}),
			"Session.Delete":                           around("DELETE", "Delete"),
			"Collection.Insert{,Returning}":            ormWrite("INSERT"),
			"Collection.Truncate":                      ormWrite("TRUNCATE"),
			"Collection.UpdateReturning Result.Update": ormWrite("UPDATE"),
			"Result.Delete":                            ormWrite("DELETE"),
			"Result.{One,All,Next,Count,Exists} {Result,Paginator}.Total*": {Kind: Run, SQL: ormRead.Default},

			"SQL.Select{,From}":                       build(ormRead.Default),
			"SQL.InsertInto":                          build("INSERT INTO {arg} {?}"),
			"SQL.Update":                              build("UPDATE {arg} SET {?}"),
			"SQL.DeleteFrom":                          build("DELETE FROM {arg} {?}"),
			"SQL.Prepare{,Context}":                   prepare,
			"SQL.Exec{,Context}":                      runArg,
			"SQL.{Query,QueryRow,Iterator}{,Context}": queryArg,

			"SQLExecer.Exec{,Context} {Selector,Paginator,ResultMapper}.{All,One}":             runText,
			"SQLGetter.Query{,Row}{,Context} {Selector,Paginator,Inserter}.Iterator{,Context}": queryText,
			"Iterator.Next":              {Kind: Next},
			"Iterator.{All,One,ScanOne}": {Kind: Drain},
			"Iterator.Close":             {Kind: Release},
		},
	},
	upperAdapter(sqlclass.Postgres, "postgresql"),
	upperAdapter(sqlclass.MySQL, "mysql"),
	upperAdapter(sqlclass.SQLite, "sqlite"),
	upperAdapter(sqlclass.Any, "cockroachdb", "mssql"),
)

func upperAdapter(dialect sqlclass.Dialect, names ...string) *Library {
	lib := &Library{Dialect: dialect, Calls: map[string]Op{"Open New": {Kind: Open}}}
	for _, name := range names {
		lib.Paths = append(lib.Paths, upper+"/adapter/"+name)
	}
	return lib
}
