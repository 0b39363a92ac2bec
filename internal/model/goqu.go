package model

import "github.com/rolint/rolint/internal/sqlclass"

var _ = register(
	&Library{
		Paths: []string{"github.com/doug-martin/goqu"},
		Fork:  "goqu",
		Types: map[string]Type{
			"Database":        {Role: Pool, Like: "database/sql.DB"},
			"SQLDatabase":     {Role: Pool, Like: "database/sql.DB"},
			"TxDatabase":      {Role: Tx, Like: "SQLTx"},
			"SQLTx":           {Role: Tx, Like: "database/sql.Tx"},
			"SelectDataset":   {Role: Stmt},
			"InsertDataset":   {Role: Stmt},
			"UpdateDataset":   {Role: Stmt},
			"DeleteDataset":   {Role: Stmt},
			"TruncateDataset": {Role: Stmt},
		},
		Calls: map[string]Op{
			"New DialectWrapper.DB": {Kind: Open},
			"Database.WithTx":       {Kind: Transact},
			"TxDatabase.Wrap":       {Kind: Complete},
			"{,Tx}Database.Scan*":   runSecond,

			"{,Database.,TxDatabase.,DialectWrapper.}{From,Select}":           build("SELECT * FROM " + sqlclass.SomeTable),
			"{,Database.,TxDatabase.,DialectWrapper.,SelectDataset.}Insert":   build("INSERT {?}"),
			"{,Database.,TxDatabase.,DialectWrapper.,SelectDataset.}Update":   build("UPDATE {?}"),
			"{,Database.,TxDatabase.,DialectWrapper.,SelectDataset.}Delete":   build("DELETE {?}"),
			"{,Database.,TxDatabase.,DialectWrapper.,SelectDataset.}Truncate": build("TRUNCATE {?}"),
			"SelectDataset.ForUpdate":                                         forUpdate,
			"SelectDataset.ForNoKeyUpdate":                                    {Kind: Derive, Suffix: " FOR NO KEY UPDATE"},
			"SelectDataset.ForShare":                                          {Kind: Derive, Suffix: " FOR SHARE"},
			"SelectDataset.ForKeyShare":                                       {Kind: Derive, Suffix: " FOR KEY SHARE"},

			"SelectDataset.{Scan*,Count*,Pluck*}": ormRead,
			"*Dataset.ToSQL":                      {Kind: Text},
		},
	},
	&Library{
		Paths: []string{"github.com/doug-martin/goqu/exec"},
		Types: map[string]Type{"QueryExecutor": {Role: Stmt}, "Scanner": {Role: Rows}},
		Calls: map[string]Op{
			"QueryExecutor.{Exec,ScanStruct,ScanStructs,ScanVal,ScanVals}{,Context}": runText,
			"QueryExecutor.{Query,Scanner}{,Context}":                                queryText,
			"QueryExecutor.ToSQL":        {Kind: Text},
			"Scanner.Next":               {Kind: Next},
			"Scanner.Scan{Structs,Vals}": {Kind: Drain},
			"Scanner.Close":              {Kind: Release},
		},
	},
)
