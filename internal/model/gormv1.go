package model

// jinzhu/gorm, which is version 1 of GORM.
var _ = register(&Library{
	Paths: []string{"github.com/jinzhu/gorm"},
	Fork:  "gorm",
	Types: map[string]Type{
		"DB":          {Role: Session},
		"Association": {Role: Session},
		// A hook may take a Scope in place of a DB.
		"Scope":     {Role: Session},
		"SQLCommon": {Role: Session, Like: "database/sql.DB"},
		"Dialect":   {Role: Passive},
	},
	Calls: map[string]Op{
		"Open":                          {Kind: Open},
		"DB.Begin{,Tx}":                 {Kind: Begin, Mode: Never},
		"DB.Transaction":                {Kind: Transact},
		"DB.Commit":                     {Kind: Commit},
		"DB.Rollback{,UnlessCommitted}": {Kind: Rollback},

		"DB.Raw":   prepare,
		"DB.Exec":  runArg,
		"DB.Model": gormModel,
		// The setting's value follows each query, as in "FOR UPDATE".
		"DB.Set": {Kind: Derive, Suffix: " {arg}", Arg: 1, With: "string", Is: "gorm:query_option"},

		"DB.{First,Last,Take,Find,FirstOrInit,Related,Preloads}":  gormFind,
		"DB.{Scan,Pluck,Count,HasTable} Association.{Find,Count}": ormRead,
		"DB.Row{,s}":                         ormQuery,
		"DB.{Create,FirstOrCreate}":          gormWrite("INSERT", "Create", ""),
		"DB.Save":                            gormWrite("UPDATE", "Create Update", ""),
		"DB.Update{,s}":                      gormWrite("UPDATE", "Update", ""),
		"DB.UpdateColumn{,s}":                ormWrite("UPDATE"),
		"DB.Delete":                          gormWrite("DELETE", "Delete", ""),
		"Association.Append":                 ormWrite("INSERT"),
		"Association.{Replace,Delete,Clear}": ormWrite("UPDATE"),

		"DB.{AutoMigrate,CreateTable,AddIndex,AddUniqueIndex}":        ormWrite("CREATE"),
		"DB.{ModifyColumn,DropColumn,AddForeignKey,RemoveForeignKey}": ormWrite("ALTER"),
		"DB.{DropTable,DropTableIfExists,RemoveIndex}":                ormWrite("DROP"),

		"CallbackProcessor.{Register,Replace} DB.SetNowFuncOverride": {Kind: Keep},
	},
})
