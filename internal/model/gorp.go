package model

// gorp and its fork borp, whose methods take a context.
var _ = register(&Library{
	Paths: []string{"github.com/go-gorp/gorp", "gopkg.in/gorp", "github.com/letsencrypt/borp"},
	Types: map[string]Type{
		"DbMap":       {Role: Pool},
		"Transaction": {Role: Tx, Like: "DbMap"},
		"SqlExecutor": {Role: Session, Like: "DbMap"},
	},
	Calls: map[string]Op{
		"DbMap.Begin*":         {Kind: Begin},
		"Transaction.Commit":   {Kind: Commit},
		"Transaction.Rollback": {Kind: Rollback},

		"DbMap.{Exec*,QueryRow*}":               runArg,
		"{,DbMap.}Select{,Null}{Int,Float,Str}": runArg,
		"DbMap.{Select,SelectOne} SelectOne":    {Kind: Run, SQL: "{arg}", Arg: 1},
		"DbMap.Query*":                          queryArg,
		"DbMap.Prepare*":                        prepare,
		"DbMap.Get":                             ormRead,
		"DbMap.Insert":                          ormWrite("INSERT"),
		"DbMap.Update{,Columns}":                ormWrite("UPDATE"),
		"DbMap.Delete":                          ormWrite("DELETE"),
		"DbMap.Create*":                         ormWrite("CREATE"),
		"DbMap.Drop*":                           ormWrite("DROP"),
		"DbMap.TruncateTables":                  ormWrite("TRUNCATE"),
	},
})
