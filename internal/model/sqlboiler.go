package model

// sqlboiler's generated code is read like any other. These are the packages it calls.
var _ = register(
	&Library{
		Paths: []string{"github.com/aarondl/sqlboiler/boil", "github.com/volatiletech/sqlboiler/boil"},
		Fork:  "sqlboiler/boil",
		Types: map[string]Type{
			"Executor":          {Role: Session, Like: "database/sql.DB"},
			"ContextExecutor":   {Role: Session, Like: "database/sql.DB"},
			"Beginner":          {Role: Pool, Like: "database/sql.DB"},
			"ContextBeginner":   {Role: Pool, Like: "database/sql.DB"},
			"Transactor":        {Role: Tx, Like: "database/sql.Tx"},
			"ContextTransactor": {Role: Tx, Like: "database/sql.Tx"},
		},
		Calls: map[string]Op{"Get{,Context}DB": {Kind: Shared}, "Begin{,Tx}": {Kind: Begin}},
	},
	&Library{
		Paths: []string{"github.com/aarondl/sqlboiler/queries", "github.com/volatiletech/sqlboiler/queries"},
		Fork:  "sqlboiler/queries",
		Types: map[string]Type{"Query": {Role: Stmt, Mutable: true}},
		Calls: map[string]Op{
			"Raw{,G} SetSQL": prepare,
			"SetUpdate":      build("UPDATE {?}"),
			"SetDelete":      build("DELETE {?}"),
			"SetFor":         lock("{arg}"),
			"BuildQuery":     {Kind: Text, Default: ormRead.Default},
			"Bind":           {Kind: Drain},

			"Query.{Exec*,Bind*}": ormRead,
			"Query.Query*":        ormQuery,
		},
	},
	&Library{
		Paths: []string{"github.com/aarondl/sqlboiler/queries/qm", "github.com/volatiletech/sqlboiler/queries/qm"},
		Fork:  "sqlboiler/queries/qm",
		Types: map[string]Type{"QueryMod": {Role: Stmt}},
		Calls: map[string]Op{"SQL": prepare, "For": lock("{arg}"), "Apply": {Kind: Derive, Parts: true}},
	},
)
