// Package atomicity defines an Analyzer that finds the mistakes which lose data
// or keep half of it: writes that are never committed, a commit that nobody
// checks, and errors that leave a transaction half done.
//
// It follows calls across packages through facts. What needs an implementation
// that a package does not import is reported when a main package is analysed.
// Settings come from the .rolint.yml nearest to each package.
package atomicity

import "github.com/rolint/rolint/internal/host"

// Analyzer reports the rules of this package. Its Doc lists them.
var Analyzer = host.NewAnalyzer("atomicity", "find transactions that lose their writes, or keep only some")
