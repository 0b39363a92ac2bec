package cli

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/rolint/rolint/internal/rule"
)

func help() string {
	var out strings.Builder
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprint(w, `rolint finds transaction mistakes in Go code.

Usage:
  rolint [flags] [packages]    (./... if none are given)
  rolint help [RULE]
  go vet -vettool=$(which rolint) [packages]

Flags:
`)
	new(options).flags().VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(w, "  -%s %s\t%s\n", f.Name, value, usage)
	})
	fmt.Fprint(w, "\nRules:\n")
	for _, id := range rule.All {
		fmt.Fprintf(w, "  %s\t%s\n", id, describe(id))
	}
	fmt.Fprint(w, `
Environment:
  ROLINT_CACHE	the cache folder, or off
  NO_COLOR	if not empty, no colour and no progress line

Exit status: 0 clean, 1 findings (see -fail-on), 2 could not do the job.
`)
	w.Flush()
	return out.String()
}

// helpAsFlags turns "help" and "help RULE" into flags. No package can be meant: that would be "./help".
func helpAsFlags(args []string) []string {
	switch {
	case len(args) == 0 || args[0] != "help":
		return args
	case len(args) == 2 && !strings.HasPrefix(args[1], "-"):
		return []string{"-explain", args[1]}
	}
	return []string{"-help"}
}

func describe(id rule.ID) string {
	if id.OptIn() {
		return id.Summary() + " Off unless enabled."
	}
	return id.Summary()
}

// explain writes the page of a rule, or those of all an analyzer's rules.
func explain(w io.Writer, name string) error {
	if i := slices.IndexFunc(rule.All, func(id rule.ID) bool { return id.Name() == name }); i >= 0 {
		name = string(rule.All[i])
	}
	ids, err := rule.Parse(name)
	if err != nil {
		return err
	}
	var pages []string
	for _, id := range ids {
		pages = append(pages, id.Doc())
	}
	_, err = io.WriteString(w, strings.Join(pages, "\n"))
	return err
}
