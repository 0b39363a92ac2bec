package follow_test

import (
	"testing"

	"github.com/rolint/rolint/internal/fixture"
)

func TestWrappersInDependencies(t *testing.T) {
	result := fixture.Check(t, "testdata/shop")
	if result.Transactions != 4 || len(result.Warnings) > 0 {
		t.Errorf("got %d transactions and the warnings %v", result.Transactions, result.Warnings)
	}
}
