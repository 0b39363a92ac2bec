package model

import "github.com/rolint/rolint/internal/sqlclass"

var _ = register(&Library{
	Paths: []string{"github.com/Masterminds/squirrel"},
	Fork:  "squirrel",
	Types: map[string]Type{
		"StatementBuilderType": {Role: Stmt},
		"SelectBuilder":        {Role: Stmt},
		"InsertBuilder":        {Role: Stmt},
		"UpdateBuilder":        {Role: Stmt},
		"DeleteBuilder":        {Role: Stmt},
		"RowScanner":           {Role: Rows, Like: "database/sql.Row"},
		"StmtCache":            {Role: Session, Like: "database/sql.DB"},
		"DBProxy":              {Role: Session, Like: "database/sql.DB"},
		"DBProxyContext":       {Role: Session, Like: "database/sql.DB"},
		"DBProxyBeginner":      {Role: Session, Like: "database/sql.DB"},
		"BaseRunner":           {Role: Session, Like: "database/sql.DB"},
		"Runner":               {Role: Session, Like: "database/sql.DB"},
		"RunnerContext":        {Role: Session, Like: "database/sql.DB"},
	},
	Calls: map[string]Op{
		"{,StatementBuilderType.}Select":  build("SELECT {arg} FROM " + sqlclass.SomeTable),
		"{,StatementBuilderType.}Insert":  build("INSERT INTO {arg} {?}"),
		"{,StatementBuilderType.}Replace": build("REPLACE INTO {arg} {?}"),
		"{,StatementBuilderType.}Update":  build("UPDATE {arg} SET {?}"),
		"{,StatementBuilderType.}Delete":  build("DELETE FROM {arg} {?}"),
		"*Builder.Prefix":                 build("{arg} {text}"),
		"*Builder.PrefixExpr":             build("{?} {text}"),
		"*Builder.Suffix":                 {Kind: Derive, Suffix: " {arg}"},
		"*Builder.SuffixExpr":             {Kind: Derive, Suffix: " {?}"},

		"{Select,Insert,Update,Delete}Builder.{To,Must}Sql Sqlizer.ToSql": {Kind: Text},
		"*Builder.{Exec,Scan}{,Context} Exec{,Context}With":               runText,
		"*Builder.Query{,Row}{,Context} Query{,Row}{,Context}With":        queryText,
	},
})
