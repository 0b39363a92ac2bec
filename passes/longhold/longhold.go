// Package longhold defines an Analyzer that finds slow work, waits and leaks
// while a transaction, open rows or a pooled connection is held.
//
// It follows calls across packages through facts. What needs an implementation
// that a package does not import is reported when a main package is analysed.
// Settings come from the .rolint.yml nearest to each package.
package longhold

import "github.com/rolint/rolint/internal/host"

// Analyzer reports the rules of this package. Its Doc lists them.
var Analyzer = host.NewAnalyzer("longhold", "find slow work and leaks while a database connection is held")
