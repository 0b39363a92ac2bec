package model

var _ = register(&Library{
	Paths: []string{"database/sql"},
	Types: map[string]Type{
		"DB":   {Role: Pool},
		"Tx":   {Role: Tx},
		"Conn": {Role: Conn},
		"Stmt": {Role: Stmt},
		"Rows": {Role: Rows},
		// A Row keeps its connection until Scan.
		"Row":       {Role: Rows},
		"TxOptions": {Role: Options, Flag: "ReadOnly", ReadOnly: "true"},
	},
	Calls: map[string]Op{
		"Open OpenDB":                     {Kind: Open},
		"DB.{Begin,BeginTx} Conn.BeginTx": {Kind: Begin},
		"DB.Conn":                         {Kind: Acquire},
		"Tx.Commit":                       {Kind: Commit},
		"Tx.Rollback":                     {Kind: Rollback},
		"{Conn,Rows}.Close Row.Scan":      {Kind: Release},
		"Row.Err":                         {Kind: Check},
		"{DB,Tx}.Exec{,Context} Conn.ExecContext":               runArg,
		"{DB,Tx}.Query{,Row}{,Context} Conn.Query{,Row}Context": queryArg,
		"{DB,Tx}.Prepare{,Context} Conn.PrepareContext":         prepare,
		"Stmt.Exec{,Context}":                                   runText,
		"Stmt.Query{,Row}{,Context}":                            queryText,
		"DB.Ping{,Context}":                                     {Kind: Run, SQL: "SELECT 1"},
		"Rows.Next":                                             {Kind: Next},
		"Rows.Scan":                                             {Kind: Scan},
	},
})
