package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/spelling"
)

var undecorated = strings.NewReplacer("(", "", ")", "", "*", "")

// isNamed reports whether a name that the user gave means fn or the function that it is a literal in.
// The name is the end of the full one: Pay, Service.Pay, (*Service).Pay or orders.Service.Pay.
func isNamed(fn *program.Func, name string) bool {
	name = undecorated.Replace(name)
	for ; fn != nil; fn = fn.Parent {
		full, _, _ := strings.Cut(undecorated.Replace(fn.Symbol.FullName()), "#") // init#2
		if full == name || strings.HasSuffix(full, "."+name) || strings.HasSuffix(full, "/"+name) {
			return true
		}
	}
	return false
}

// funcsNamed returns the functions that a name means, or an error if there is none.
func funcsNamed(prog *program.Program, name string) ([]*program.Func, error) {
	funcs := slices.DeleteFunc(slices.Clone(prog.Funcs), func(fn *program.Func) bool { return !isNamed(fn, name) })
	if len(funcs) > 0 {
		return funcs, nil
	}
	var names []string
	for _, fn := range prog.Funcs {
		if fn.Parent == nil {
			names = append(names, fn.Symbol.Name, undecorated.Replace(fn.Symbol.Short()))
		}
	}
	nearest, isClose := spelling.Nearest(undecorated.Replace(name), names)
	if isClose {
		return nil, fmt.Errorf("the program has no function %q (did you mean %s?)", name, nearest)
	}
	return nil, fmt.Errorf("the program has no function %q", name)
}
