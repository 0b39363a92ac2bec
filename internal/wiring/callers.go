package wiring

import "github.com/rolint/rolint/internal/program"

// Callers lists the functions that can call fn, or that make a value of it. It may repeat them.
func (w *Wiring) Callers(fn *program.Func) []*program.Func { return w.callers[fn.ID] }
