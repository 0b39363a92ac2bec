// Package log keeps messages, to tell whether an error has reached one.
package log

import (
	"fmt"

	"github.com/rolint/rolint/integration/oracle/internal/probe"
)

func Print(args ...any) { probe.Log(fmt.Sprint(args...)) }

func Printf(format string, args ...any) { probe.Log(fmt.Sprintf(format, args...)) }
