package model

// beego's orm. In version 1 an Ormer becomes its own transaction; in version 2 it returns one.
var _ = register(
	&Library{
		Paths: []string{"github.com/beego/beego/client/orm"},
		Fork:  "beego/client/orm",
		Types: beegoTypes(map[string]Type{
			"Ormer":         {Role: Pool, Like: "QueryExecutor"},
			"TxOrmer":       {Role: Tx, Like: "QueryExecutor"},
			"QueryExecutor": {Role: Session, Like: "DQL"},
			"DQL":           {Role: Session, Like: "DML"},
			"DML":           {Role: Session},
			"TxBeginner":    {Role: Pool},
			"TxCommitter":   {Role: Tx},
		}),
		Calls: beegoCalls("DQL", "DML", "{,WithCtx}", map[string]Op{
			"NewOrm{,UsingDB} GetDB":                  {Kind: Shared},
			"NewOrmWithDB":                            {Kind: Open},
			"{Ormer,TxBeginner}.Begin*":               {Kind: Begin},
			"{Ormer,TxBeginner}.DoTx*":                {Kind: Transact},
			"{TxOrmer,TxCommitter,txEnder}.Commit":    {Kind: Commit},
			"{TxOrmer,TxCommitter,txEnder}.Rollback*": {Kind: Rollback},
			"AddGlobalFilterChain":                    {Kind: Keep},
		}),
	},
	beegoVersion1(),
	&Library{
		// Version 1's API on the code of version 2.
		Paths: []string{"github.com/beego/beego/adapter/orm"},
		Types: beegoTypes(map[string]Type{"Ormer": {Role: Session, Mutable: true}}),
		Calls: beegoVersion1Calls(),
	},
)

func beegoVersion1() *Library {
	calls := beegoVersion1Calls()
	// Only All and One heed ForUpdate.
	for _, name := range expand("QuerySeter.{Count,Exist,Values,ValuesList,ValuesFlat}") {
		calls[name] = Op{Kind: Run, SQL: ormRead.Default, Bare: true}
	}
	return &Library{
		Paths: []string{"github.com/astaxie/beego/orm", "github.com/beego/beego/orm"},
		Fork:  "beego/orm",
		Types: beegoTypes(map[string]Type{"Ormer": {Role: Session, Mutable: true}}),
		Calls: calls,
	}
}

func beegoVersion1Calls() map[string]Op {
	return beegoCalls("Ormer", "Ormer", "", map[string]Op{
		"NewOrm GetDB":     {Kind: Shared},
		"NewOrmWithDB":     {Kind: Open},
		"Ormer.Begin{,Tx}": {Kind: Begin, Mode: Never}, // in a transaction it returns ErrTxHasBegan
		"Ormer.Commit":     {Kind: Commit},
		"Ormer.Rollback":   {Kind: Rollback},
	})
}

// beegoTypes adds the builders that both versions have.
func beegoTypes(types map[string]Type) map[string]Type {
	for _, name := range []string{"QuerySeter", "QueryM2Mer", "Inserter", "RawSeter", "RawPreparer"} {
		types[name] = Type{Role: Stmt}
	}
	return types
}

// beegoCalls adds the statements of both versions, given the types that read and
// write, and the suffixes of a method's variants.
func beegoCalls(reader, writer, variants string, calls map[string]Op) map[string]Op {
	// A QuerySeter's type says what it runs, so it needs no text.
	read := Op{Kind: Run, SQL: ormRead.Default}
	for names, op := range map[string]Op{
		reader + ".{Read,LoadRelated}":       ormRead,
		reader + ".ReadForUpdate":            {Kind: Run, SQL: ormRead.Default + " FOR UPDATE"},
		reader + ".ReadOrCreate":             ormWrite("INSERT"),
		writer + ".Insert{,Multi,OrUpdate}":  ormWrite("INSERT"),
		"{" + writer + ",QuerySeter}.Update": ormWrite("UPDATE"),
		"{" + writer + ",QuerySeter}.Delete": ormWrite("DELETE"),
		writer + ".Raw":                      prepare,

		"QuerySeter.{All,One,Count,Exist,Values,ValuesList,ValuesFlat}": read,
		"QueryM2Mer.{Exist,Count}":                                      read,
		"QueryM2Mer.Add Inserter.Insert":                                ormWrite("INSERT"),
		"QueryM2Mer.{Remove,Clear}":                                     ormWrite("DELETE"),
	} {
		for _, name := range expand(names) {
			calls[name+variants] = op
		}
	}
	calls["QuerySeter.ForUpdate"] = forUpdate
	calls["RawSeter.{Exec,QueryRow*,Values*,RowsTo*} RawPreparer.Exec"] = runText
	calls["RunSyncdb"] = ormWrite("CREATE")
	return calls
}
