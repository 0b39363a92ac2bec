// Package exec records a subprocess and starts none.
package exec

import "github.com/rolint/rolint/integration/oracle/internal/probe"

type Cmd struct{}

func Command(name string, args ...string) *Cmd { return new(Cmd) }

func (*Cmd) Run() error { return probe.Call() }
