package model

const jet = "github.com/go-jet/jet"

// jet builds statements, and runs them on the database/sql handle that it is given.
var _ = register(
	&Library{
		Paths: []string{jet + "/internal/jet"},
		Types: map[string]Type{
			"Statement":           {Role: Stmt},
			"SerializerStatement": {Role: Stmt},
			"Rows":                {Role: Rows, Like: "database/sql.Rows"},
		},
		Calls: map[string]Op{
			"Statement.{Exec,Query}{,Context}":  runText,
			"Statement.Rows":                    queryText,
			"{,Printable}Statement.{,Debug}Sql": {Kind: Text},
		},
	},
	&Library{
		Paths: []string{jet + "/postgres", jet + "/mysql", jet + "/sqlite"},
		Types: map[string]Type{
			"SelectStatement": {Role: Stmt},
			"InsertStatement": {Role: Stmt},
			"UpdateStatement": {Role: Stmt},
			"DeleteStatement": {Role: Stmt},
			"LockStatement":   {Role: Stmt},
			// The steps between one part of a statement and the next.
			"setStatement":   {Role: Stmt},
			"onConflict":     {Role: Stmt},
			"conflictTarget": {Role: Stmt},
			"windowExpand":   {Role: Stmt},
			"fetchExpand":    {Role: Stmt},
		},
		Calls: map[string]Op{
			"{,*Table.}SELECT": build(ormRead.Default),
			"*Table.INSERT":    build("INSERT {?}"),
			"*Table.UPDATE":    build("UPDATE {?}"),
			"*Table.DELETE":    build("DELETE {?}"),
			"{,*Table.}LOCK":   build("LOCK TABLE {?}"),
			"RawStatement":     prepare,
			// Any strength of lock counts as a write.
			"SelectStatement.FOR": forUpdate,
		},
	},
	&Library{
		Paths: []string{jet + "/qrm"},
		Types: map[string]Type{
			"DB":         {Role: Session, Like: "database/sql.DB"},
			"Queryable":  {Role: Session, Like: "database/sql.DB"},
			"Executable": {Role: Session, Like: "database/sql.DB"},
		},
		Calls: map[string]Op{"Query{,JsonObj,JsonArr}": runArg},
	},
	&Library{
		Paths: []string{jet + "/stmtcache"},
		Types: map[string]Type{"DB": {Role: Pool, Like: "database/sql.DB"}, "Tx": {Role: Tx, Like: "database/sql.Tx"}},
		Calls: map[string]Op{"New": {Kind: Open}},
	},
)
