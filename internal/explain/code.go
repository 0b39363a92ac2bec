package explain

import (
	"strings"

	"github.com/rolint/rolint/internal/report"
)

// Code asks for the lowered code of the functions with a name.
func Code(name string) Question { return &code{name: name} }

type code struct {
	bystander
	name string
}

func (q *code) Answer(report.View, *report.Result) (string, error) {
	funcs, err := funcsNamed(q.Program, q.name)
	if err != nil {
		return "", err
	}
	var listings []string
	for _, fn := range funcs {
		listings = append(listings, fn.Package.Format(fn.Func))
	}
	return strings.Join(listings, "\n"), nil
}
