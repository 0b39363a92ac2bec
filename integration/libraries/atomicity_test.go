package libraries_test

import (
	"testing"

	"github.com/rolint/rolint/internal/fixture"
)

// TestAtomicity runs the rules that the other fixtures leave off.
func TestAtomicity(t *testing.T) { fixture.Check(t, "../../testdata/libraries/_atomicity") }
