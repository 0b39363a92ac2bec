// Package all links every analyzer's rules into a program. It exports nothing.
package all

import (
	_ "github.com/rolint/rolint/passes/atomicity"
	_ "github.com/rolint/rolint/passes/longhold"
	_ "github.com/rolint/rolint/passes/propagation"
	_ "github.com/rolint/rolint/passes/readonlywrite"
)
