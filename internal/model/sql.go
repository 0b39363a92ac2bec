package model

var _ = register(&Library{
	Paths: []string{"database/sql"},
	Types: map[string]Type{
		"DB":        {Role: Pool},
		"Tx":        {Role: Tx},
		"Conn":      {Role: Conn},
		"Stmt":      {Role: Stmt},
		"Rows":      {Role: Rows},
		"TxOptions": {Role: Options, Flag: "ReadOnly", ReadOnly: "true"},
	},
	Calls: map[string]Op{
		"Open OpenDB":                     {Kind: Open},
		"DB.{Begin,BeginTx} Conn.BeginTx": {Kind: Begin},
		"DB.Conn":                         {Kind: Acquire},
		"Tx.Commit":                       {Kind: Commit},
		"Tx.Rollback":                     {Kind: Rollback},
		"{Conn,Rows}.Close":               {Kind: Release},
		"{DB,Tx}.{Exec,QueryRow}{,Context} Conn.{Exec,QueryRow}Context": {Kind: Run, SQL: "{arg}"},
		"{DB,Tx}.Query{,Context} Conn.QueryContext":                     {Kind: Query, SQL: "{arg}"},
		"{DB,Tx}.Prepare{,Context} Conn.PrepareContext":                 prepare,
		"Stmt.{Exec,QueryRow}{,Context}":                                {Kind: Run, SQL: "{text}"},
		"Stmt.Query{,Context}":                                          {Kind: Query, SQL: "{text}"},
		"DB.Ping{,Context}":                                             {Kind: Run, SQL: "SELECT 1"},
		"Rows.Next":                                                     {Kind: Next},
	},
})
