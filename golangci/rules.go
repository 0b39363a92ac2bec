package golangci

import _ "github.com/rolint/rolint/passes/all" // the engine runs the rules that are linked
