package model

var _ = register(&Library{
	Paths: []string{"xorm.io/xorm"},
	Fork:  "xorm",
	Types: map[string]Type{
		"Session":         {Role: Session, Mutable: true},
		"Interface":       {Role: Session, Like: "Session"},
		"Engine":          {Role: Pool, Like: "Session"},
		"EngineGroup":     {Role: Pool, Like: "Engine"},
		"EngineInterface": {Role: Pool, Like: "Engine"},
		"Rows":            {Role: Rows},
	},
	Calls: map[string]Op{
		"NewEngine*":           {Kind: Open},
		"NewEngineGroup":       {Kind: Open, Replicas: ReplicaList},
		"Session.Begin{,Tx}":   {Kind: Begin},
		"Engine.Transaction":   {Kind: Transact},
		"Session.Commit":       {Kind: Commit},
		"Session.Rollback":     {Kind: Rollback},
		"{Session,Rows}.Close": {Kind: Release},
		"Session.IsInTx":       {Kind: InScope},
		"Rows.Next":            {Kind: Next},
		// A group's own sessions read from its replicas. The methods of its Engine do not.
		"EngineGroup.{NewSession,Context}": {Kind: Derive, Trait: Balanced},
		"EngineGroup.Query*":               {Kind: Run, Trait: Balanced},
		"EngineGroup.Slave{,s}":            {Kind: Replica},

		"Session.SQL":        prepare,
		"Session.ForUpdate":  forUpdate,
		"Session.BufferSize": {Kind: Derive, Trait: Paged},
		// These run their first argument, or with none the text given to SQL.
		"Session.{Exec,Query,QueryInterface,QueryString,QuerySliceString}": {Kind: Run},

		"Session.{Get,GetOrError,Find,FindAndCount}": withHooks(ormRead, Hooks{After: "AfterLoad"}),
		"Session.{Count,Exist,Sum*,IsTable*}":        ormRead,
		"Engine.{DBMetas,DBVersion,Dump*}":           ormRead,
		"Session.Iterate":                            ormStream,
		"Session.Rows":                               ormQuery,
		"Session.Ping{,Context}":                     ping,
		"Session.Import{,File}":                      runScript,
		"Session.Insert{,One,Multi}":                 xormWrite("INSERT", "Insert"),
		"Session.Update":                             xormWrite("UPDATE", "Update"),
		"Session.{Delete,Truncate}":                  xormWrite("DELETE", "Delete"),
		"Session.{Create*,Sync*}":                    ormWrite("CREATE"),
		"Session.Drop*":                              ormWrite("DROP"),
	},
}, &Library{
	// The thin wrappers that Engine.DB and Session.Tx return.
	Paths: []string{"xorm.io/xorm/core", "xorm.io/core", "github.com/xorm-io/core", "github.com/go-xorm/core"},
	Fork:  "xorm/core",
	Types: map[string]Type{
		"DB":   {Role: Pool, Like: "database/sql.DB"},
		"Tx":   {Role: Tx, Like: "database/sql.Tx"},
		"Stmt": {Role: Stmt, Like: "database/sql.Stmt"},
		"Rows": {Role: Rows, Like: "database/sql.Rows"},
	},
	Calls: map[string]Op{"Open FromDB": {Kind: Open}},
})

func xormWrite(verb, event string) Op {
	op := around(verb, event)
	op.Hooks.AfterCommit = true
	return op
}
