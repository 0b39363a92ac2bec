package model

// ent's generated code is read like any other. These are the packages it calls.
var _ = register(
	&Library{
		Paths: []string{"entgo.io/ent"},
		Types: map[string]Type{"Hook": {Role: Middleware}},
		Calls: map[string]Op{
			"MutateFunc.Mutate QuerierFunc.Query":                {Kind: Call},
			"Op.Is":                                              {Kind: Overlaps},
			"{Traverser,TraverseFunc}.Traverse":                  inert,
			"{Interceptor,InterceptFunc,TraverseFunc}.Intercept": {Kind: Pass},
		},
		Guards: map[string]Guard{
			"On":               {Test: HasBits, Method: "Op"},
			"Unless":           {Test: HasBits, Method: "Op", Negated: true},
			"If":               {Test: AllOf},
			"And":              {Test: AllOf},
			"Or":               {Test: AnyOf},
			"Not":              {Test: AllOf, Negated: true},
			"HasOp":            {Test: HasBits, Method: "Op"},
			"HasFields":        {Test: Confirms, Method: "Field"},
			"HasAddedFields":   {Test: Confirms, Method: "AddedField"},
			"HasClearedFields": {Test: Confirms, Method: "FieldCleared"},
		},
	},
	&Library{
		Paths: []string{"entgo.io/ent/dialect"},
		Types: map[string]Type{
			"ExecQuerier": {Role: Session},
			"Driver":      {Role: Session, Like: "entgo.io/ent/dialect/sql.Driver"},
			"DebugDriver": {Role: Session, Like: "Driver"},
			"Tx":          {Role: Tx, Like: "entgo.io/ent/dialect/sql.Tx"},
			"DebugTx":     {Role: Tx, Like: "Tx"},
		},
		Calls: map[string]Op{
			"ExecQuerier.{Exec,Query}": runArg,
			// Ending this wrapper ends nothing, so it must not pass for the transaction.
			"NopTx": inert,
		},
	},
	&Library{
		Paths: []string{"entgo.io/ent/dialect/sql"},
		Types: map[string]Type{
			"Driver":        {Role: Session, Like: "Conn"},
			"Tx":            {Role: Tx, Like: "Conn"},
			"Conn":          {Role: Session, Like: "ExecQuerier"},
			"ExecQuerier":   {Role: Session, Like: "database/sql.DB"},
			"Selector":      entBuilder,
			"InsertBuilder": entBuilder,
			"UpdateBuilder": entBuilder,
			"DeleteBuilder": entBuilder,
		},
		Calls: map[string]Op{
			"Open OpenDB":         {Kind: Open},
			"Driver.{Tx,BeginTx}": {Kind: Begin},
			"Tx.Commit":           {Kind: Commit},
			"Tx.Rollback":         {Kind: Rollback},
			// Query's rows go to an argument, and generated code reads them at once.
			"Conn.{Exec,Query}": runArg,

			"{,DialectBuilder.}Insert": build("INSERT {?}"),
			"{,DialectBuilder.}Update": build("UPDATE {?}"),
			"{,DialectBuilder.}Delete": build("DELETE {?}"),
			"Selector.For":             {Kind: Derive, Suffix: " FOR {arg}"},
			"Selector.ForUpdate":       forUpdate,
			"Selector.ForShare":        {Kind: Derive, Suffix: " FOR SHARE"},
			// Generated code applies modifiers that may only be guessed, so this leaves their locks out.
			"Selector.Query": {Kind: Text, SQL: ormRead.Default},
			"{Insert,Update,Delete}Builder.Query InsertBuilder.QueryErr": {Kind: Text},
		},
	},
	&Library{
		Paths: []string{"entgo.io/ent/dialect/sql/sqlgraph"},
		Generated: map[string]Op{
			// This reaches BatchCreate through a slice of functions that call one another.
			"*CreateBulk.Save": {Kind: Run, SQL: "INSERT {?}", Bulk: &Bulk{
				Suffix: "CreateBulk", Factory: "Client", Make: "Create", Shared: "config",
				Layers: "hooks", Subject: "mutation",
				Func: "entgo.io/ent.MutateFunc", Method: "Mutate",
			}},
			// An entity is one of several that a query may have made, so an assignment to it would be in doubt.
			"*.Unwrap": {Kind: Detach},
		},
		Calls: map[string]Op{
			"New{Query,Create,Update,Delete}Spec": {Kind: New},
			// Assign makes the entities, which keep the query's transaction.
			"QueryNodes":             {Kind: Run, Default: ormRead.Default, With: "entgo.io/ent/dialect/sql/sqlgraph.QuerySpec", Field: "Assign Modifiers"},
			"QueryEdges CountNodes":  ormRead,
			"CreateNode BatchCreate": ormWrite("INSERT"),
			"UpdateNode{,s}":         ormWrite("UPDATE"),
			"DeleteNodes":            ormWrite("DELETE"),
		},
	},
)

var entBuilder = Type{Role: Stmt, Mutable: true}
