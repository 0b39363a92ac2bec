package model

import "strings"

const (
	dbresolver = "gorm.io/plugin/dbresolver"
	// gormSkips turns off the transaction that GORM begins for each write.
	gormSkips = "gorm.io/gorm.Config.SkipDefaultTransaction"
)

var _ = register(&Library{
	Paths: []string{"gorm.io/gorm"},
	Types: map[string]Type{
		"DB":          {Role: Session},
		"Association": {Role: Session},
		"Migrator":    {Role: Session},
		"Session":     {Role: Options},
		"Dialector":   {Role: Passive},
		// db.Statement.ConnPool is the pool or the transaction behind db.
		"Statement":   {Role: Session},
		"ConnPool":    {Role: Session, Like: "database/sql.DB"},
		"TxCommitter": {Role: Tx, Like: "database/sql.Tx"},
		// The generics API.
		"Interface":                  {Role: Session},
		"CreateInterface":            {Role: Session},
		"ChainInterface":             {Role: Session},
		"ExecInterface":              {Role: Session},
		"SetUpdateOnlyInterface":     {Role: Session},
		"SetCreateOrUpdateInterface": {Role: Session},
	},
	Calls: map[string]Op{
		"Open":   {Kind: Open},
		"DB.Use": {Kind: Inert, Replicas: ReplicaPlugin, With: dbresolver + ".Config", Field: "Replicas"},
		// Unlike Transaction, Begin makes no savepoint: in a transaction it fails.
		"DB.Begin":       {Kind: Begin, Mode: Never},
		"DB.Transaction": {Kind: Transact},
		"DB.Connection":  {Kind: Acquire},
		"DB.Commit":      {Kind: Commit},
		"DB.Rollback":    {Kind: Rollback},

		"{DB,Interface}.Raw":  prepare,
		"{DB,Interface}.Exec": runArg,
		"DB.Model":            withHooks(gormChain, *gormModel.Hooks),
		"DB.Clauses":          {Kind: Derive, Trait: Chained, Also: &gormClauses},
		"G":                   gormClauses,
		"DB.Session":          gormSession,
		// These start afresh, and the rest begin a chain.
		"DB.{WithContext,Debug}": {Kind: Derive, Clears: Chained},
		"DB.{Table,Select,Omit,Distinct,Where,Not,Or,Joins,InnerJoins,Group,Having,Order,Limit,Offset,Preload,Unscoped}": gormChain,

		"{DB,*Interface}.{First,Last,Take,Find,FindInBatches} DB.FirstOrInit": gormFind,
		"{DB,*Interface}.{Count,Scan} DB.Pluck Association.{Find,Count}":      ormRead,
		"{DB,*Interface}.Row{,s}":                             ormQuery,
		"{DB,*Interface}.Create{,InBatches} DB.FirstOrCreate": gormWrite("INSERT", "Create", gormSkips),
		"DB.Save":                            gormWrite("UPDATE", "Create Update", gormSkips),
		"{DB,*Interface}.Update{,s}":         gormWrite("UPDATE", "Update", gormSkips),
		"DB.UpdateColumn{,s}":                ormWrite("UPDATE"),
		"{DB,*Interface}.Delete":             gormWrite("DELETE", "Delete", gormSkips),
		"Association.Append":                 ormWrite("INSERT"),
		"Association.{Replace,Delete,Clear}": ormWrite("UPDATE"),

		"{DB,Migrator}.AutoMigrate Migrator.Create*": ormWrite("CREATE"),
		"Migrator.{Add*,Alter*,Migrate*,Rename*}":    ormWrite("ALTER"),
		"Migrator.Drop*": ormWrite("DROP"),
		"Migrator.{Has*,ColumnTypes,CurrentDatabase,GetIndexes,GetTables,TableType}": ormRead,

		// A hook that asks this is for the few updates that change some field.
		"Statement.Changed": {Kind: False},
		// ToSQL's callback is a dry run.
		"DB.ToSQL": inert,
		"{callback,processor}.{Register,Replace} processor.Match": {Kind: Keep},
	},
}, &Library{
	// Its settings are read where DB.Use is given them.
	Paths: []string{dbresolver},
	Calls: map[string]Op{"DBResolver.Call": {Kind: Keep}},
}, &Library{
	// gen's generated code is read like any other. Each of its models embeds a DO.
	Paths: []string{"gorm.io/gen"},
	Types: map[string]Type{
		"DO":  {Role: Session, Mutable: true, Like: "Dao"},
		"Dao": {Role: Session},
		// Conditions may be subqueries, which run as part of their statement.
		"Condition": {Role: Passive},
		"SubQuery":  {Role: Passive},
	},
	Calls: map[string]Op{
		"DO.{UseDB,ReplaceDB,ReplaceConnPool}": {Kind: Derive},
		"DO.UseModel":                          gormModel,
		"Dao.Clauses":                          gormClauses,
		"DO.Session":                           gormSession,
		"DO.WithResult":                        {Kind: Lend},

		"Dao.{First,Last,Take,Find,FindInBatches,FirstOrInit}": gormFind,
		"Dao.{Count,Scan,Pluck}":                               ormRead,
		"Dao.Row{,s}":                                          ormQuery,
		// Save is an INSERT that updates on conflict.
		"Dao.{Create,CreateInBatches,Save,FirstOrCreate}": gormWrite("INSERT", "Create", gormSkips),
		"Dao.Update{,s,Simple}":                           gormWrite("UPDATE", "Update", gormSkips),
		"Dao.UpdateColumn{,s,Simple}":                     ormWrite("UPDATE"),
		"Dao.Delete":                                      gormWrite("DELETE", "Delete", gormSkips),
	},
})

// Rows that both versions of GORM, and gen, share.
var (
	gormChain = Op{Kind: Derive, Trait: Chained}
	gormFind  = withHooks(ormRead, Hooks{After: "AfterFind"})
	gormModel = withHooks(Op{Kind: Derive}, Hooks{
		Before: "BeforeSave BeforeCreate BeforeUpdate BeforeDelete",
		After:  "AfterSave AfterCreate AfterUpdate AfterDelete AfterFind",
	})
	gormClauses = allOf(
		Op{Kind: Derive, Suffix: " FOR {field}", With: "gorm.io/gorm/clause.Locking", Field: "Strength"},
		Op{Kind: Derive, Trait: OnPrimary, Clears: OnReplica, With: dbresolver + ".Operation", Is: "write"},
		Op{Kind: Derive, Trait: OnReplica, Clears: OnPrimary, With: dbresolver + ".Operation", Is: "read"},
	)
	gormSession = allOf(
		Op{Kind: Derive, Clears: Chained},
		Op{Kind: Derive, Trait: DryRun, With: "gorm.io/gorm.Session", Field: "DryRun"},
		Op{Kind: Derive, Trait: SkipsHooks, With: "gorm.io/gorm.Session", Field: "SkipHooks"},
		Op{Kind: Derive, Trait: SkipsTransaction, With: "gorm.io/gorm.Session", Field: "SkipDefaultTransaction"},
	)
)

// gormWrite is a write that runs the hooks of events such as "Create", in a
// transaction of its own unless the program sets the field unless.
func gormWrite(verb, events, unless string) Op {
	hooks := saveHooks(events)
	hooks.Transaction, hooks.Unless = true, unless
	return withHooks(ormWrite(verb), hooks)
}

// saveHooks returns the customary hooks of events, which are listed with spaces.
// Those of Save go around all but a deletion.
func saveHooks(events string) (hooks Hooks) {
	for event := range strings.FieldsSeq(events) {
		hooks.Before += " Before" + event
		hooks.After += " After" + event
	}
	if events != "Delete" && events != "Destroy" {
		hooks.Before, hooks.After = "BeforeSave"+hooks.Before, hooks.After+" AfterSave"
	}
	return hooks
}
