// Package time records a sleep and returns at once.
package time

import (
	"time"

	"github.com/rolint/rolint/integration/oracle/internal/probe"
)

type Duration = time.Duration

const (
	Millisecond = time.Millisecond
	Second      = time.Second
	Minute      = time.Minute
)

func Sleep(Duration) { probe.Wait() }
