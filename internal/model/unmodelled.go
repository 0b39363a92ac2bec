package model

// SQL libraries that have no table. rolint says so when a program imports one.
var _ = register(&Library{
	Unmodelled: true,
	Paths: []string{
		"crawshaw.io/sqlite",
		"gitee.com/chunanyong/zorm",
		"github.com/go-rel/rel",
		"github.com/vingarcia/ksql",
		"gopkg.in/reform",
		"upper.io/db",
		"zombiezen.com/go/sqlite",
	},
})
