package model

const bob = "github.com/stephenafamo/bob"

// bob's generated code is read like any other. These are the packages it calls.
var _ = register(
	&Library{
		Paths: []string{bob},
		Types: map[string]Type{
			"DB":          {Role: Pool, Like: "database/sql.DB"},
			"Tx":          {Role: Tx, Like: "database/sql.Tx"},
			"Conn":        {Role: Conn, Like: "database/sql.Conn"},
			"Executor":    {Role: Session, Like: "database/sql.DB"},
			"Transactor":  {Role: Session, Like: "database/sql.DB"},
			"Transaction": {Role: Tx, Like: "database/sql.Tx"},
			"Query":       {Role: Stmt},
			"BaseQuery":   {Role: Stmt},
			"Stmt":        {Role: Stmt},
			"QueryStmt":   {Role: Stmt},
		},
		Calls: map[string]Op{
			"Open{,DB} NewDB": {Kind: Open},
			"Conn.Begin":      {Kind: Begin},
			"DB.RunInTx":      {Kind: Transact},

			"Exec One All{,x} {BaseQuery,Stmt}.Exec QueryStmt.{One,All}": runText,
			"{,QueryStmt.}Cursor":           queryText,
			"{,BaseQuery.}{,Must}Build{,N}": {Kind: Text},
		},
	},
	&Library{
		Paths: []string{bob + "/dialect/psql", bob + "/dialect/mysql", bob + "/dialect/sqlite"},
		Types: map[string]Type{"ViewQuery": {Role: Stmt}},
		Calls: map[string]Op{
			"Select View.Query":        {Kind: Derive, SQL: ormRead.Default, Parts: true},
			"{,Table.}Insert":          build("INSERT {?}"),
			"{,Table.}Update":          build("UPDATE {?}"),
			"{,Table.}Delete":          build("DELETE {?}"),
			"RawQuery":                 prepare,
			"ViewQuery.{Count,Exists}": runText,
		},
	},
	&Library{
		Paths: []string{bob + "/dialect/psql/sm", bob + "/dialect/mysql/sm"},
		Calls: map[string]Op{
			"ForUpdate":      forUpdate,
			"ForNoKeyUpdate": lock("NO KEY UPDATE"),
			"ForShare":       lock("SHARE"),
			"ForKeyShare":    lock("KEY SHARE"),
		},
	},
	&Library{
		Paths: []string{bob + "/dialect/psql/dialect", bob + "/dialect/mysql/dialect"},
		Types: map[string]Type{"LockChain": {Role: Stmt}},
	},
	&Library{
		Paths: []string{bob + "/orm"},
		Types: map[string]Type{"ExecQuery": {Role: Stmt}, "Query": {Role: Stmt}},
		Calls: map[string]Op{"ExecQuery.Exec Query.{One,All}": runText, "Query.Cursor": queryText},
	},
	&Library{
		Paths: []string{bob + "/drivers/pgx"},
		Types: map[string]Type{
			"Pool":     {Role: Pool, Like: "github.com/jackc/pgx/pgxpool.Pool"},
			"PoolConn": {Role: Conn, Like: "github.com/jackc/pgx/pgxpool.Conn"},
			"Conn":     {Role: Conn, Like: "github.com/jackc/pgx.Conn"},
			"Tx":       {Role: Tx, Like: "github.com/jackc/pgx.Tx"},
		},
		Calls: map[string]Op{"New{,WithConfig,Pool}": {Kind: Open}, "*.ExecContext": runArg, "*.QueryContext": queryArg},
	},
	&Library{
		Paths: []string{"github.com/stephenafamo/scan"},
		Types: map[string]Type{"Rows": {Role: Rows}, "ICursor": {Role: Rows}, "Queryer": {Role: Session}},
		Calls: map[string]Op{
			"One All":                     runArg,
			"Cursor Queryer.QueryContext": queryArg,
			"{Rows,ICursor}.Next":         {Kind: Next},
			"{Rows,ICursor}.Close":        {Kind: Release},
		},
	},
)
