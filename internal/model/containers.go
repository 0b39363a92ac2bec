package model

// Dependency-injection containers, which call a program's constructors with one another's results.
var _ = register(
	&Library{
		Paths: []string{"go.uber.org/fx"},
		Calls: map[string]Op{"Provide Annotate Invoke Decorate": {Kind: Provide}},
	},
	&Library{
		Paths: []string{"go.uber.org/dig"},
		Calls: map[string]Op{"{Container,Scope}.{Provide,Invoke,Decorate}": {Kind: Provide}},
	},
)
