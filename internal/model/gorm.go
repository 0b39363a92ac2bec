package model

var _ = register(&Library{
	Paths: []string{"gorm.io/gorm"},
	Types: map[string]Type{
		"DB":          {Role: Session},
		"Association": {Role: Session},
		"Migrator":    {Role: Session},
		"Session":     {Role: Options},
		// The generics API.
		"Interface":                  {Role: Session},
		"CreateInterface":            {Role: Session},
		"ChainInterface":             {Role: Session},
		"ExecInterface":              {Role: Session},
		"SetUpdateOnlyInterface":     {Role: Session},
		"SetCreateOrUpdateInterface": {Role: Session},
	},
	Calls: map[string]Op{
		"Open":           {Kind: Open},
		"DB.Begin":       {Kind: Begin},
		"DB.Transaction": {Kind: Transact},
		"DB.Connection":  {Kind: Acquire},
		"DB.Commit":      {Kind: Commit},
		"DB.Rollback":    {Kind: Rollback},

		"{DB,Interface}.Raw":  prepare,
		"{DB,Interface}.Exec": runArg,
		"DB.Clauses G":        {Kind: Derive, Suffix: " FOR {field}", With: "gorm.io/gorm/clause.Locking", Field: "Strength"},
		"DB.Session":          {Kind: Derive, Trait: DryRun, With: "gorm.io/gorm.Session", Field: "DryRun"},

		"{DB,*Interface}.{First,Last,Take,Find,FindInBatches,Count,Scan,Row}": ormRead,
		"DB.{FirstOrInit,Pluck} Association.{Find,Count}":                     ormRead,
		"{DB,*Interface}.Rows":                                            ormQuery,
		"{DB,*Interface}.Create{,InBatches} DB.FirstOrCreate":             ormCreate,
		"{DB,*Interface}.Update{,s} DB.{Save,UpdateColumn,UpdateColumns}": ormWrite("UPDATE"),
		"{DB,*Interface}.Delete":                                          ormWrite("DELETE"),
		"Association.Append":                                              ormWrite("INSERT"),
		"Association.{Replace,Delete,Clear}":                              ormWrite("UPDATE"),

		"{DB,Migrator}.AutoMigrate Migrator.Create*": ormWrite("CREATE"),
		"Migrator.{Add*,Alter*,Migrate*,Rename*}":    ormWrite("ALTER"),
		"Migrator.Drop*": ormWrite("DROP"),
		"Migrator.{Has*,ColumnTypes,CurrentDatabase,GetIndexes,GetTables,TableType}": ormRead,

		// ToSQL's callback is a dry run.
		"DB.ToSQL": inert,
		"{callback,processor}.{Register,Replace} processor.Match": {Kind: Keep},
	},
})
