package txmap

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// longestSQL is how many characters of a statement the map shows.
const longestSQL = 400

// statements keeps the nodes of the SQL texts seen so far, which are costly to describe.
type statements map[statement]report.Node

type statement struct {
	sql     string
	dialect sqlclass.Dialect
}

// describe returns the node of an event, without its position.
func (s statements) describe(e *trace.Event) (node report.Node) {
	switch e.Kind {
	case trace.Statement:
		key := statement{e.SQL, e.Func.Package.Dialect}
		if _, known := s[key]; !known {
			s[key] = key.describe(e.Verdict.Effect)
		}
		node = s[key]
		node.Text = e.Text()
	case trace.Begin:
		node = report.Node{Kind: report.NodeBegin, Text: e.Text()}
	case trace.Commit:
		node = report.Node{Kind: report.NodeCommit, Text: e.Text()}
	case trace.Slow:
		callee, _ := check.Culprit(e)
		node = report.Node{Kind: report.NodeSlow, Text: check.Delay(e) + callee}
	case trace.Send:
		node = report.Node{Kind: report.NodeWait, Text: "sends on a channel"}
	case trace.Emit:
		node = report.Node{Kind: report.NodeWait, Text: "writes to a client (" + e.Text() + ")"}
	case trace.Wait:
		node = report.Node{Kind: report.NodeWait, Text: "waits for goroutines (" + e.Text() + ")"}
	}
	node.OnPool = e.Pooled
	return node
}

func (s statement) describe(effect sqlclass.Effect) report.Node {
	details := sqlclass.Classifier{Dialect: s.dialect}.Describe(s.sql)
	tables := slices.Compact(slices.Sorted(slices.Values(slices.Concat(details.Writes, details.Reads))))
	node := report.Node{
		Kind: report.NodeStatement, SQL: check.OneLine(s.sql, longestSQL),
		Tables: slices.DeleteFunc(tables, func(table string) bool { return table == sqlclass.SomeTable }),
	}
	switch effect {
	case sqlclass.Read:
		node.Kind = report.NodeRead
	case sqlclass.Write:
		node.Kind = report.NodeWrite
	}
	return node
}
