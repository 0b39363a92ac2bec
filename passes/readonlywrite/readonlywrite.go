// Package readonlywrite defines an Analyzer that finds writes in
// functions marked //tx:readonly, in read-only transactions and through replicas.
//
// It follows calls across packages through facts. What needs an implementation
// that a package does not import is reported when a main package is analysed.
// Settings come from the .rolint.yml nearest to each package.
package readonlywrite

import "github.com/rolint/rolint/internal/host"

// Analyzer reports the rules of this package. Its Doc lists them.
var Analyzer = host.NewAnalyzer("readonlywrite", "find writes in read-only functions and transactions")
