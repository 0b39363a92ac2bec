package model

var _ = register(&Library{
	Paths: []string{"github.com/gocraft/dbr"},
	Fork:  "dbr",
	Types: map[string]Type{
		"Connection":    {Role: Pool, Like: "database/sql.DB"},
		"Session":       {Role: Pool, Like: "database/sql.DB"},
		"Tx":            {Role: Tx, Like: "database/sql.Tx"},
		"SessionRunner": {Role: Session},
		"Runner":        {Role: Session, Like: "database/sql.DB"},
		"SelectStmt":    {Role: Stmt, Mutable: true},
		"InsertStmt":    {Role: Stmt},
		"UpdateStmt":    {Role: Stmt},
		"DeleteStmt":    {Role: Stmt},
		"Iterator":      {Role: Rows},
	},
	Calls: map[string]Op{
		"Open":                          {Kind: Open},
		"Session.Begin{,Tx}":            {Kind: Begin},
		"Tx.Commit":                     {Kind: Commit},
		"Tx.Rollback{,UnlessCommitted}": {Kind: Rollback},

		dbrRunner + "Select":                             build(ormRead.Default),
		dbrRunner + "InsertInto":                         build("INSERT INTO {arg} {?}"),
		dbrRunner + "Update":                             build("UPDATE {arg} SET {?}"),
		dbrRunner + "DeleteFrom":                         build("DELETE FROM {arg} {?}"),
		dbrRunner + "{Select,Insert,Update,Delete}BySql": prepare,
		"SelectStmt.Suffix":                              {Kind: Derive, Suffix: " {arg}"},

		"*Stmt.{Exec*,Load*} SelectStmt.Return*": runText,
		"SelectStmt.{Rows,Iterate}{,Context}":    queryText,
		"Iterator.Next":                          {Kind: Next},
		"Iterator.Close":                         {Kind: Release},
		"Load":                                   {Kind: Drain},
	},
})

// dbrRunner begins the names of the calls that start a statement.
const dbrRunner = "{,Session.,Tx.,SessionRunner.}"
