package model

var _ = register(&Library{
	Paths: []string{"github.com/jmoiron/sqlx"},
	Fork:  "sqlx",
	Types: map[string]Type{
		"DB":        {Role: Pool, Like: "database/sql.DB"},
		"Tx":        {Role: Tx, Like: "database/sql.Tx"},
		"Conn":      {Role: Conn, Like: "database/sql.Conn"},
		"Stmt":      {Role: Stmt, Like: "database/sql.Stmt"},
		"NamedStmt": {Role: Stmt, Like: "Stmt"},
		"Rows":      {Role: Rows, Like: "database/sql.Rows"},
		"Row":       {Role: Rows, Like: "database/sql.Row"},

		"Ext":             {Role: Session, Like: "DB"},
		"ExtContext":      {Role: Session, Like: "DB"},
		"Execer":          {Role: Session, Like: "DB"},
		"ExecerContext":   {Role: Session, Like: "DB"},
		"Queryer":         {Role: Session, Like: "DB"},
		"QueryerContext":  {Role: Session, Like: "DB"},
		"Preparer":        {Role: Session, Like: "DB"},
		"PreparerContext": {Role: Session, Like: "DB"},
	},
	Calls: map[string]Op{
		"{,Must}{Open,Connect} ConnectContext NewDb":               {Kind: Open},
		"DB.{Beginx,BeginTxx,MustBegin,MustBeginTx} Conn.BeginTxx": {Kind: Begin},
		"DB.Connx": {Kind: Acquire},

		"{,DB.,Tx.}{MustExec,NamedExec}{,Context}":                  runArg,
		"{DB,Tx}.QueryRowx{,Context} Conn.QueryRowxContext":         queryArg,
		"Row.{Struct,Map,Slice}Scan":                                {Kind: Release},
		"{,DB.,Tx.}{Get,Select}{,Context} Conn.{Get,Select}Context": runSecond,
		"{DB,Tx}.Queryx{,Context} Conn.QueryxContext":               queryArg,
		"{,DB.}NamedQuery{,Context} Tx.NamedQuery":                  queryArg,
		"{,DB.,Tx.}Preparex{,Context} Conn.PreparexContext":         prepare,
		"{DB,Tx}.PrepareNamed{,Context}":                            prepare,
		"Stmt.{MustExec,Get,Select}{,Context}":                      runText,
		"Stmt.Query{,Row}x{,Context}":                               queryText,
		"LoadFile{,Context}":                                        runScript,
		"StructScan":                                                {Kind: Drain},
		"In Named {,DB.,Tx.}{Rebind,BindNamed} Conn.Rebind":         {Kind: Same},
		"DB.MapperFunc":                                             {Kind: Keep},
	},
})
