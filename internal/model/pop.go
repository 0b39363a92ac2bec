package model

var _ = register(&Library{
	Paths: []string{"github.com/gobuffalo/pop", "github.com/ory/pop"},
	Fork:  "pop",
	Types: map[string]Type{
		"Connection": {Role: Session},
		"Query":      {Role: Stmt, Mutable: true},
		"Tx":         {Role: Tx, Like: "github.com/jmoiron/sqlx.Tx"},
		// store is the type of Connection.Store.
		"store": {Role: Session, Like: "github.com/jmoiron/sqlx.Tx"},
	},
	Calls: map[string]Op{
		"Connect NewConnection":                              {Kind: Open},
		"Connection.NewTransaction{,Context,ContextOptions}": {Kind: Begin},
		"store.Transaction{,Context,ContextOptions}":         {Kind: Begin},
		"Connection.{Transaction,Rollback}":                  {Kind: Transact},

		"{Connection,Query}.RawQuery": prepare,
		"Query.Exec{,WithCount}":      runText,
		"Query.ToSQL":                 {Kind: Text},

		"{Connection,Query}.{All,Find,First,Last} Connection.Reload": withHooks(ormRead, Hooks{After: "AfterFind"}),
		"Connection.{Load,Count} Query.{Exists,Count,CountByField}":  ormRead,
		"Connection.{,ValidateAnd}Create":                            withHooks(ormWrite("INSERT"), saveHooks("Create")),
		"Connection.{,ValidateAnd}Save":                              withHooks(ormWrite("UPDATE"), saveHooks("Create Update")),
		"Connection.{,ValidateAnd}Update Connection.UpdateColumns":   withHooks(ormWrite("UPDATE"), saveHooks("Update")),
		"Query.UpdateQuery":                                          ormWrite("UPDATE"),
		"Connection.Destroy":                                         withHooks(ormWrite("DELETE"), saveHooks("Destroy")),
		"Query.Delete":                                               ormWrite("DELETE"),
		"Connection.TruncateAll":                                     ormWrite("TRUNCATE"),
		"Set{Logger,TxLogger,NowFunc}":                               {Kind: Keep},
	},
})
