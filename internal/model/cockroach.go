package model

// CockroachDB's retry helpers. Its other packages have ExecuteTx for pgx, sqlx and GORM.
var _ = register(&Library{
	Paths: []string{"github.com/cockroachdb/cockroach-go/crdb/..."},
	Calls: map[string]Op{
		"ExecuteTx":   {Kind: Transact, Retries: true},
		"ExecuteInTx": {Kind: Complete, Retries: true},
	},
})
