package model

// gorp and its fork borp, whose methods take a context.
var _ = register(&Library{
	Paths: []string{"github.com/go-gorp/gorp", "gopkg.in/gorp", "github.com/letsencrypt/borp"},
	Fork:  "gorp",
	Types: map[string]Type{
		"DbMap":       {Role: Pool},
		"Transaction": {Role: Tx, Like: "DbMap"},
		"SqlExecutor": {Role: Session, Like: "DbMap"},
	},
	Calls: map[string]Op{
		"DbMap.Begin*":         {Kind: Begin},
		"Transaction.Commit":   {Kind: Commit},
		"Transaction.Rollback": {Kind: Rollback},

		"DbMap.Exec*":                           runArg,
		"{,DbMap.}Select{,Null}{Int,Float,Str}": runArg,
		"DbMap.{Select,SelectOne} SelectOne":    runSecond,
		"DbMap.Query*":                          queryArg,
		"DbMap.Prepare*":                        prepare,
		"DbMap.Get":                             ormRead,
		"DbMap.Insert":                          withHooks(ormWrite("INSERT"), Hooks{Before: "PreInsert", After: "PostInsert"}),
		"DbMap.Update{,Columns}":                withHooks(ormWrite("UPDATE"), Hooks{Before: "PreUpdate", After: "PostUpdate"}),
		"DbMap.Delete":                          withHooks(ormWrite("DELETE"), Hooks{Before: "PreDelete", After: "PostDelete"}),
		"DbMap.Create*":                         ormWrite("CREATE"),
		"DbMap.Drop*":                           ormWrite("DROP"),
		"DbMap.TruncateTables":                  ormWrite("TRUNCATE"),
	},
})
