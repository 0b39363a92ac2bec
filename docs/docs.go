// Package docs gives the rule pages of the manual, which stand beside the rules under passes.
package docs

import "github.com/rolint/rolint/internal/rule"

// Rule returns the Markdown page of a rule, such as ("longhold", "slow"), or "" if there is none.
func Rule(analyzer, name string) string { return rule.ID(analyzer + "/" + name).Doc() }
