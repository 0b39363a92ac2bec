package model

// go-zero's sqlx, and the cache that its generated models put in front of it.
var _ = register(
	&Library{
		Paths: []string{"github.com/zeromicro/go-zero/core/stores/sqlx"},
		Fork:  "go-zero/core/stores/sqlx",
		Types: map[string]Type{
			// NewSqlConnFromSession makes a SqlConn of a transaction.
			"SqlConn":     {Role: Session, Like: "Session"},
			"Session":     {Role: Session},
			"StmtSession": {Role: Stmt},
		},
		Calls: map[string]Op{
			"NewMysql {,Must}NewConn NewSqlConn{,FromDB}": {Kind: Open},
			"SqlConn.Transact{,Ctx}":                      {Kind: Transact, Mode: Never},
			"Session.Exec{,Ctx}":                          runArg,
			"Session.QueryRow*":                           runSecond,
			"Session.Prepare{,Ctx}":                       prepare,
			"StmtSession.{Exec*,QueryRow*}":               runText,
			// The inserter runs its statements later, in another goroutine.
			"NewBulkInserter BulkInserter.SetResultHandler WithAcceptable": {Kind: Keep},
		},
	},
	&Library{
		Paths: []string{"github.com/zeromicro/go-zero/core/stores/sqlc"},
		Fork:  "go-zero/core/stores/sqlc",
		Types: map[string]Type{"CachedConn": {Role: Session}},
		Calls: map[string]Op{
			"CachedConn.Transact{,Ctx}":                         {Kind: Transact, Mode: Never},
			"CachedConn.{Exec,QueryRow,QueryRowIndex}{,Ctx}":    {Kind: Lend},
			"CachedConn.ExecNoCache{,Ctx}":                      runArg,
			"CachedConn.Query{Row,Rows}{,Partial}NoCache{,Ctx}": runSecond,
		},
	},
	&Library{
		Paths: []string{"github.com/zeromicro/go-zero/core/stores/postgres"},
		Calls: map[string]Op{"New": {Kind: Open}},
	},
)
