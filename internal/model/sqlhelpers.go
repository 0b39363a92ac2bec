package model

// Small libraries that open a database/sql pool, or scan rows.
var _ = register(
	&Library{
		Paths: []string{"github.com/georgysavva/scany/pgxscan", "github.com/georgysavva/scany/sqlscan"},
		Calls: map[string]Op{
			"{,API.}{Get,Select}":       runSecond,
			"{,API.}{ScanAll*,ScanOne}": {Kind: Drain},
		},
	},
	&Library{
		Paths: []string{"github.com/XSAM/otelsql"},
		Calls: map[string]Op{"Open OpenDB": {Kind: Open}},
	},
)
