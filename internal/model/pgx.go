package model

import "github.com/rolint/rolint/internal/sqlclass"

// pgx v4 and v5. Their connections, pools and transactions share method names.
var _ = register(
	&Library{
		Paths:         []string{"github.com/jackc/pgx"},
		Fork:          "pgx",
		IgnoresCancel: true,
		Dialect:       sqlclass.Postgres,
		Types: map[string]Type{
			"Conn":  {Role: Conn},
			"Tx":    {Role: Tx, Like: "Conn"},
			"Rows":  {Role: Rows},
			"Row":   {Role: Rows},
			"Batch": {Role: Stmt, Mutable: true},
			// A batch keeps its connection busy until its results are closed.
			"BatchResults": {Role: Rows},
			"LargeObjects": {Role: Session},
			"TxOptions":    {Role: Options, Flag: "AccessMode", ReadOnly: "read only"},
		},
		Calls: map[string]Op{
			"Connect{,Config,WithOptions}":            {Kind: Dial},
			"Conn.Begin{,Tx}":                         {Kind: Begin},
			"{,Conn.}Begin{,Tx}Func":                  {Kind: Transact},
			"Tx.Commit":                               {Kind: Commit, NeedsIdle: true},
			"Tx.Rollback":                             {Kind: Rollback},
			"{Conn,Rows,BatchResults}.Close Row.Scan": {Kind: Release},
			"Conn.Exec":                               runArg,
			"Conn.Query{,Row}":                        queryArg,
			"Conn.QueryFunc":                          {Kind: Run, SQL: "{arg}", Streams: true},
			"Conn.CopyFrom":                           copyFrom,
			"Conn.Ping":                               ping,
			"Conn.WaitForNotification":                {Kind: Listen},
			"Batch.Queue":                             {Kind: Derive, SQL: "{text}{arg}\n;"},
			"Conn.SendBatch":                          queryText,
			"QueuedQuery.*":                           {Kind: Keep},
			"Rows.Next":                               {Kind: Next},
			"Rows.{Scan,Values}":                      {Kind: Check},
			// These read one result of a batch, which stays open.
			"Rows.Conn BatchResults.Query{,Row}": inert,
			"Collect{Rows,OneRow,ExactlyOneRow}": {Kind: Drain},
			"AppendRows ForEachRow":              {Kind: Drain},
			"LargeObjects.Create":                {Kind: Run, SQL: "SELECT lo_create(0)"},
			"LargeObjects.Unlink":                {Kind: Run, SQL: "SELECT lo_unlink(0)"},
			"LargeObjects.Open":                  {Kind: Run, SQL: "SELECT lo_open({?})"},
		},
	},
	&Library{
		Paths:         []string{"github.com/jackc/pgx/pgxpool"},
		Fork:          "pgx/pgxpool",
		IgnoresCancel: true,
		Dialect:       sqlclass.Postgres,
		Types: map[string]Type{
			"Pool": {Role: Pool, Like: "github.com/jackc/pgx.Conn"},
			"Conn": {Role: Conn, Like: "github.com/jackc/pgx.Conn"},
			"Tx":   {Role: Tx, Like: "github.com/jackc/pgx.Tx"},
		},
		Calls: map[string]Op{
			"New{,WithConfig} Connect{,Config}": {Kind: Open},
			"Pool.Acquire{,Func}":               {Kind: Acquire},
			// A hijacked connection no longer counts against its pool.
			"Conn.{Release,Hijack}": {Kind: Release},
		},
	},
	&Library{
		Paths:         []string{"github.com/jackc/pgx/pgconn", "github.com/jackc/pgconn"},
		IgnoresCancel: true,
		Dialect:       sqlclass.Postgres,
		Types:         map[string]Type{"PgConn": {Role: Conn}},
		Calls: map[string]Op{
			"Connect{,Config,WithOptions}": {Kind: Dial},
			"PgConn.Exec{,Params}":         runArg,
			"PgConn.CopyFrom":              copyFrom,
			"PgConn.CopyTo":                {Kind: Run, SQL: "COPY {?} TO STDOUT"},
			"PgConn.WaitForNotification":   {Kind: Listen},
			"PgConn.Close":                 {Kind: Release},
		},
	},
	&Library{
		Paths:   []string{"github.com/jackc/pgx/stdlib"},
		Dialect: sqlclass.Postgres,
		Calls: map[string]Op{
			"OpenDB{,FromPool}": {Kind: Open},
			"AcquireConn":       {Kind: Acquire},
			"ReleaseConn":       {Kind: Release},
			"Option*":           {Kind: Keep},
		},
	},
)

var copyFrom = Op{Kind: Run, SQL: "COPY t FROM STDIN", Streams: true}
