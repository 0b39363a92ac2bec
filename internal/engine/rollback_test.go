package engine_test

import (
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/rule"
)

// Each exported function leaks its transaction.
const leaks = `
func Usual(db *sql.DB, quit bool) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	} // the fix goes below
	if quit {
		return nil
	}
	return tx.Commit()
}

func NeverCommits(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	_, err = tx.Exec("DELETE FROM a")
	return err
}

type unit struct{ tx *sql.Tx }

func (u *unit) Commit() error   { return u.tx.Commit() }
func (u *unit) Rollback() error { return u.tx.Rollback() }

type store struct{ db *sql.DB }

func (s store) Begin() (*unit, error) {
	tx, err := s.db.Begin()
	return &unit{tx}, err
}

func Wrapped(s store, quit bool) error {
	u, err := s.Begin()
	if err != nil {
		return err
	}
	if quit {
		return nil
	}
	return u.Commit()
}

func Returned(db *sql.DB, quit bool) (*sql.Tx, error) {
	tx, err := db.Begin()
	if err != nil {
		return nil, err
	}
	if quit {
		return nil, sql.ErrNoRows
	}
	return tx, nil
}

func MayBeNil(db *sql.DB, quit bool) error {
	tx, _ := db.Begin()
	if quit {
		return nil
	}
	return tx.Commit()
}
`

func TestRollbackFix(t *testing.T) {
	const none, safe = "no fix", "safe"
	want := map[string]string{"Usual": safe, "NeverCommits": "nothing commits", "Wrapped": "a wrapper", "Returned": none, "MayBeNil": none}
	result := analyzeCode(t, leaks)
	for _, f := range result.Findings {
		if f.Rule != rule.Leak {
			continue
		}
		name, got := strings.TrimPrefix(f.Func, "example.com/p."), none
		if f.Fix != nil {
			got = f.Fix.Unsafe
		}
		if got == "" {
			got = safe
		}
		if want[name] == "" || !strings.Contains(got, want[name]) {
			t.Errorf("%s: got %q, want %q", name, got, want[name])
		}
		delete(want, name)
	}
	for name := range want {
		t.Errorf("%s has no leak", name)
	}
	for _, text := range applyFixes(t, result) {
		if !strings.Contains(string(text), "} // the fix goes below\n\tdefer tx.Rollback()\n\tif quit {") {
			t.Errorf("the fixed file is:\n%s", text)
		}
	}
}
