package schema_test

import (
	"testing"

	"github.com/rolint/rolint/internal/fixture"
)

func TestThroughBothHosts(t *testing.T) {
	for _, w := range fixture.Check(t, "testdata/shop").Warnings {
		t.Errorf("warning: %s", w.Text)
	}
}
