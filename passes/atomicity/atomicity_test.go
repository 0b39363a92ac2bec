package atomicity_test

import (
	"testing"

	"github.com/rolint/rolint/internal/fixture"
)

func TestRules(t *testing.T) { fixture.CheckRules(t, "atomicity") }
