package probe

import (
	"runtime"
	"strings"
	"sync"
)

// A stack is the lines of the program that are being run, innermost first. Equal stacks are one pointer.
type stack struct{ lines []int }

func (s *stack) list() []int {
	if s == nil {
		return nil
	}
	return s.lines
}

var stacks = struct {
	sync.Mutex
	byCallers map[[64]uintptr]*stack
}{byCallers: map[[64]uintptr]*stack{}}

// FileSuffix ends the name of each file that holds a program.
const FileSuffix = ".program.go"

// walkStack returns the caller's stack, or nil on a goroutine of database/sql.
func walkStack() *stack {
	var callers [64]uintptr
	n := runtime.Callers(2, callers[:])
	stacks.Lock()
	defer stacks.Unlock()
	s, ok := stacks.byCallers[callers]
	if !ok {
		s = resolve(append([]uintptr(nil), callers[:n]...))
		stacks.byCallers[callers] = s
	}
	return s
}

func resolve(callers []uintptr) *stack {
	var lines []int
	frames := runtime.CallersFrames(callers)
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if strings.HasSuffix(frame.File, FileSuffix) {
			lines = append(lines, frame.Line)
		}
	}
	if lines == nil {
		return nil
	}
	return &stack{lines}
}
