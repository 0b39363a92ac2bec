package model

// A Guard describes a generated function that makes a condition on the subject of a
// [Middleware], such as a mutation. If its first parameter is a Middleware, it returns
// that one under the condition. Its other arguments are the operands.
type Guard struct {
	Test Test
	// Method is what the subject is asked, by HasBits and Confirms.
	Method  string
	Negated bool
}

// A Test is the way in which a [Guard] uses its operands.
type Test uint8

const (
	// Undecided is a condition of the program's own, which may hold or not.
	Undecided Test = iota
	// AllOf and AnyOf combine conditions.
	AllOf
	AnyOf
	// HasBits holds if the method's result has a bit in common with the operand.
	HasBits
	// Confirms holds if the method's last result is true for each operand.
	Confirms
)

// A Bulk says how to find the [Middleware] that a generated statement runs around each of its items.
type Bulk struct {
	// Suffix ends the name of the statement's receiver. With Factory in its place, that names
	// the type whose method Make returns an item. The two types have the field Shared in common.
	Suffix, Factory, Make, Shared string
	// Layers and Subject are the item's fields with the middleware, and with what that is given.
	Layers, Subject string
	// Func is the "path.Type" of the function that the middleware wraps, and Method calls it.
	Func, Method string
}
