package value

// Of a map the interpreter knows two things: that it is still empty, and which of
// its values have a hold in them. The wiring knows the rest.

var (
	// EmptyMap is a map that has just been made.
	EmptyMap = &Value{Kind: Map}
	// UnknownMap is one that may have anything but a hold.
	UnknownMap = &Value{Kind: Map, Flags: Partial}
)

// MapWith returns a map that may have anything, and among that some values.
func MapWith(values ...*Value) *Value {
	if len(values) == 0 {
		return UnknownMap
	}
	return Seal(Value{Kind: Map, Flags: Partial, Elems: []*Value{JoinAll(values)}})
}

// IsEmptyMap reports whether v is a map that is known to be empty.
func (v *Value) IsEmptyMap() bool { return v.Kind == Map && !v.Has(Partial) }
