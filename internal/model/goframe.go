package model

// GoFrame's gdb. A statement runs in the transaction of its context, which a
// Model takes from Ctx.
var _ = register(
	&Library{
		Paths: []string{"github.com/gogf/gf/database/gdb"},
		Types: map[string]Type{
			"DB":    {Role: Ambient},
			"Core":  {Role: Ambient, Like: "DB"},
			"TX":    {Role: Tx},
			"Model": {Role: Session},
			"Stmt":  {Role: Stmt, Like: "database/sql.Stmt"},
			"TxOptions": {
				Role: Options, Flag: "ReadOnly", ReadOnly: "true", ModeField: "Propagation",
				ModeNames: map[string]Mode{
					"": Nested, "NESTED": Nested, "REQUIRED": Required, "REQUIRES_NEW": RequiresNew,
					"SUPPORTS": Supports, "NOT_SUPPORTED": NotSupported, "MANDATORY": Mandatory, "NEVER": Never,
				},
			},
		},
		Calls: map[string]Op{
			"New{,ByGroup}": {Kind: Open},
			"Instance":      {Kind: Shared},
			// Begin takes a connection whatever its context has.
			"DB.Begin{,WithOptions}": {Kind: Begin, Mode: RequiresNew},
			"TX.Begin":               {Kind: Begin},
			"{DB,TX,Model}.Transaction{,WithOptions}": {Kind: Scope, Mode: Nested},
			"TX.Commit":      {Kind: Commit},
			"TX.Rollback":    {Kind: Rollback},
			"{DB,Model}.Ctx": {Kind: Current},
			"WithTX":         {Kind: Bind},

			"{DB,TX}.{Exec,Query,GetAll,GetOne,GetValue,GetCount} DB.GetArray TX.ExecContext": runArg,
			"{DB,TX}.GetScan TX.GetStruct{,s}":                                                runSecond,
			"TX.QueryContext":                                                                 queryArg,
			"{DB,TX}.{Raw,Prepare} Model.Raw":                                                 prepare,
			"Model.LockUpdate*":                                                               forUpdate,
			"Model.LockShared":                                                                lock("SHARE"),

			"Model.{All,AllAndCount,One,Array,Scan*,Value,Count*,Exist,Min,Max,Avg,Sum,Chunk}": ormRead,
			"{DB,TX,Model}.{Insert*,Save}":               ormWrite("INSERT"),
			"{DB,TX,Model}.Replace":                      ormWrite("REPLACE"),
			"{DB,TX,Model}.Update* Model.{In,De}crement": ormWrite("UPDATE"),
			"{DB,TX,Model}.Delete":                       ormWrite("DELETE"),
			// The callback's statements are only built.
			"ToSQL": inert,
		},
	},
	&Library{
		Paths: []string{"github.com/gogf/gf/frame/g"},
		Calls: map[string]Op{"DB": {Kind: Shared}, "Model": {Kind: Shared, Arg: -1}},
	},
)
