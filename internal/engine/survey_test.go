package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

func TestSkippedTransactionIsCountedApart(t *testing.T) {
	result := analyzeCode(t, `
func Unknown(db *sql.DB, readOnly bool) {
	tx, _ := db.BeginTx(nil, &sql.TxOptions{ReadOnly: readOnly})
	defer tx.Commit()
	tx.Exec("DELETE FROM a")
}
func Known(db *sql.DB) {
	tx, _ := db.BeginTx(nil, nil)
	defer tx.Commit()
	tx.Exec("DELETE FROM a")
}`)
	if result.Transactions != 2 || len(result.Unchecked) != 1 {
		t.Fatalf("got %d transactions, of which these are unchecked: %v", result.Transactions, result.Unchecked)
	}
	u := result.Unchecked[0]
	if u.Func != "example.com/p.Unknown" || !slices.Equal(u.Rules, []rule.ID{rule.Write}) || !strings.Contains(u.Reason, "read-only is not known") {
		t.Errorf("got %+v", u)
	}
}

func TestGuessThatHidesAFindingIsListed(t *testing.T) {
	result := analyzeCode(t, `
func Late(db *sql.DB, early bool) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	if early {
		tx.Rollback()
	}
	tx.QueryRow("SELECT 1").Scan()
}`)
	listed := func(n report.Note) bool { return n.Pos.Line == 10 && strings.HasSuffix(n.Text, "(sometimes-in-time)") }
	if len(result.Findings) != 0 || !slices.ContainsFunc(result.Assumed, listed) {
		t.Errorf("got the findings %v and the assumptions %v", result.Findings, result.Assumed)
	}
}

func TestCauseCountsItsSites(t *testing.T) {
	result := analyzeCode(t, `
func Hold(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	twice(db)
}
func twice(db *sql.DB) {
	db.QueryRow("SELECT 1").Scan()
	db.Exec("DELETE FROM a")
}`)
	if len(result.Findings) != 1 || len(result.Findings[0].Causes) != 1 {
		t.Fatalf("got %v", result.Findings)
	}
	cause := result.Findings[0].Causes[0]
	if cause.Key != "statement in example.com/p.twice" || cause.Sites != 2 || cause.Severity != report.SeverityError {
		t.Errorf("got %+v", cause)
	}
}
