package model

import (
	"strings"
	"sync"

	"github.com/rolint/rolint/internal/guess"
)

var forks = guess.New("library-fork", guess.Causes,
	"A dependency whose repository has the name of a known database library, under another owner, is a fork of it. "+
		"The library's table applies to the types and methods that have the same names.")

var byFork = sync.OnceValue(func() map[string]*table {
	forked := map[string]*table{}
	for _, t := range tables() {
		if t.Fork != "" {
			forked[t.Fork] = t
		}
	}
	return forked
})

// forkOf returns the table of the library that pkg, as "host/owner/repository/...", may be a fork of.
func forkOf(pkg string) *table {
	host, rest, _ := strings.Cut(pkg, "/")
	_, fromRepository, ok := strings.Cut(rest, "/")
	if !ok || !codeHosts[host] {
		return nil
	}
	return byFork()[Unversioned(fromRepository)]
}

// codeHosts are the hosts whose paths are known to name an owner and then a repository.
var codeHosts = map[string]bool{"github.com": true, "gitlab.com": true, "gitee.com": true, "gitea.com": true, "codeberg.org": true, "bitbucket.org": true}

// IsFork reports whether a package has a table only because of its name. If it
// is part of the program, its source is the better guide.
func IsFork(pkg string) bool { return listedTable(pkg) == nil && tableOf(pkg) != nil }
