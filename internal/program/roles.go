package program

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// These answer what the interpreter has to ask about a library's types and
// functions, so that it need not read the tables itself.

// HasRole reports whether a table describes the type.
func (t *Type) HasRole() bool { return t.Role != model.NoRole }

// IsPool reports whether values of the type are always pools.
func (t *Type) IsPool() bool { return t.Role == model.Pool }

// IsTx reports whether values of the type are always transactions.
func (t *Type) IsTx() bool { return t.Role == model.Tx }

// IsStatement reports whether the type carries SQL text: a prepared statement or a builder.
func (t *Type) IsStatement() bool { return t.Role == model.Stmt }

// IsOptions reports whether the type configures a transaction.
func (t *Type) IsOptions() bool { return t.Role == model.Options }

// IsOptionsStruct reports whether the type is a struct that configures a transaction.
func (t *Type) IsOptionsStruct() bool { return t.IsOptions() && t.Kind == ir.Struct }

// HasOptions reports whether the type is options, or a slice of them.
func (t *Type) HasOptions() bool { return t.IsOptions() || t.Kind == ir.Slice && t.Elem.IsOptions() }

// IsMiddleware reports whether t, which may be nil, is a function that only wraps its argument.
func (t *Type) IsMiddleware() bool { return t != nil && t.Role == model.Middleware }

// Listed reports whether a table has a row for the symbol.
func (s *Symbol) Listed() bool { return s.Op.Kind != model.Unlisted }

// BeginsTransaction reports whether the symbol's row begins one.
func (s *Symbol) BeginsTransaction() bool {
	return s.Op.Kind == model.Begin || s.Op.Kind == model.Transact
}
