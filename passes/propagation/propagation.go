// Package propagation defines an Analyzer that finds statements, scopes and
// goroutines that leave a transaction or misuse it.
//
// It follows calls across packages through facts. What needs an implementation
// that a package does not import is reported when a main package is analysed.
// Settings come from the .rolint.yml nearest to each package.
package propagation

import "github.com/rolint/rolint/internal/host"

// Analyzer reports the rules of this package. Its Doc lists them.
var Analyzer = host.NewAnalyzer("propagation", "find statements and goroutines that leave or misuse a transaction")
