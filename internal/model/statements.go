package model

// Rows that the tables of database libraries share.
var (
	// runArg and queryArg run the call's first string.
	runArg   = Op{Kind: Run, SQL: "{arg}"}
	queryArg = Op{Kind: Query, SQL: "{arg}"}
	// runSecond is runArg for a call whose first argument is its destination.
	runSecond = Op{Kind: Run, SQL: "{arg}", Arg: 1}
	// runText and queryText run the text that the handle carries.
	runText   = Op{Kind: Run, SQL: "{text}"}
	queryText = Op{Kind: Query, SQL: "{text}"}
	// ormQuery and ormStream are ormRead for calls that return Rows, or visit them.
	ormQuery  = Op{Kind: Query, Default: ormRead.Default}
	ormStream = Op{Kind: Run, Default: ormRead.Default, Streams: true}
	// runScript runs statements that rolint cannot see, such as a file's.
	runScript = Op{Kind: Run, SQL: "{?}"}
	ping      = Op{Kind: Run, SQL: "SELECT 1"}
	forUpdate = Op{Kind: Derive, Suffix: " FOR UPDATE"}
)

// build returns a builder of the given statement.
func build(sql string) Op { return Op{Kind: Derive, SQL: sql} }

// allOf returns a Derive that applies each of several in turn.
func allOf(first Op, rest ...Op) Op {
	if len(rest) > 0 {
		first.Also = new(allOf(rest[0], rest[1:]...))
	}
	return first
}

// lock returns a builder with a locking clause, such as "SHARE".
func lock(strength string) Op { return Op{Kind: Derive, Suffix: " FOR " + strength} }

// around returns a write that calls the hooks Before<event> and After<event>.
func around(verb, event string) Op {
	return withHooks(ormWrite(verb), Hooks{Before: "Before" + event, After: "After" + event})
}
