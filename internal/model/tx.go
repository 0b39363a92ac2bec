package model

var _ = register(&Library{
	Paths: []string{"github.com/rolint/rolint/tx"},
	Types: map[string]Type{
		"DB":     {Role: Ambient},
		"Option": {Role: Options},
		"Propagation": {Role: Options, Modes: map[int64]Mode{
			0: Required, 1: RequiresNew, 2: Nested, 3: Supports, 4: NotSupported, 5: Mandatory, 6: Never,
		}},
	},
	Calls: map[string]Op{
		"New":                   {Kind: Open},
		"DB.Run":                {Kind: Scope, Strict: true},
		"DB.ReadOnly":           {Kind: Scope, ReadOnly: true},
		"DB.ExecContext":        runArg,
		"DB.Query{,Row}Context": queryArg,
		"DB.PrepareContext":     prepare,
		"Retry":                 {Retries: true},
		"DB.InTx":               {Kind: InScope},
		"DB.IsReadOnly":         {Kind: InReadOnlyScope},
		"DB.AfterCommit":        {Kind: AfterCommit},
		"DB.SQL":                {Kind: Bridge},
		"DB.BeginTx":            {Kind: Begin},
		"Detach":                {Kind: Background},
	},
})
