// Package ir is the small serialisable form of a package that the engine runs.
// It is at once the go/analysis fact, the cache entry and the editor's unit of
// update, so it refers to other packages by name only and depends on no setting.
//
// Generic code is lowered once, and type arguments are erased from every name.
package ir

// A Package is one lowered Go package. It is immutable.
type Package struct {
	Path, Name string
	Imports    []string
	Files      []File

	// Tables that the functions index.
	Types   []Type
	Slots   []Slot
	Symbols []Symbol
	Consts  []Const

	Funcs   []Func
	Ignores []Ignore
	Faults  []Fault

	Outside
}

// Indexes into a Package's tables.
type (
	TypeID   int32
	SlotID   int32
	SymbolID int32
)

// None is an absent index.
const None = -1

// A File is one source file.
type File struct {
	Name      string
	Generated bool
}

// A Pos is a place in Package.Files. Line and Col count from 1.
type Pos struct{ File, Line, Col int32 }

// A Kind classifies a type by its underlying type.
type Kind uint8

const (
	Other Kind = iota
	Bool
	Int
	String
	Pointer
	Struct
	Array
	Slice
	Map
	Chan
	Function
	Interface
	Param // a type parameter
)

// A Type is identified by its Name.
type Type struct {
	Name    string
	Kind    Kind
	Named   bool
	Generic bool   // its name mentions a type parameter
	Elem    TypeID // of a pointer, array, slice, map or channel
	Len     int32  // fields of a struct, elements of an array, parameters of a function
	// Methods is the method set. It is recorded for the package's own types, for
	// types that it puts in an interface, and for interfaces that it calls or asserts.
	Methods []Method
}

// A Method is one member of a method set.
type Method struct {
	Symbol SymbolID
	Path   []SlotID // the embedded fields it is promoted through
}

// A Slot is a struct field or a package-level variable, identified by its Name.
type Slot struct {
	Name    string // "path.Type.field" or "path.variable"
	Type    TypeID
	Index   int32 // in the struct; None for a variable
	Replica bool  // marked //tx:readonly
}

// Marks is a set of directives.
type Marks uint8

const (
	ReadOnly Marks = 1 << iota
	ReadWrite
	Slow
	Fast
)

// A Symbol names a function or method, with or without a body.
type Symbol struct {
	Pkg, Recv, Name string
	PkgName         string
	Pointer         bool // it has a pointer receiver
	Abstract        bool // it is an interface's method
	Variadic        bool
	Params, Results []TypeID // without the receiver
	Marks           Marks    // with defaults applied; set only in the declaring package
}

// FullName identifies the symbol, spelt as by types.Func.FullName.
func (s *Symbol) FullName() string {
	switch {
	case s.Recv == "":
		return s.Pkg + "." + s.Name
	case s.Pointer:
		return "(*" + s.Pkg + "." + s.Recv + ")." + s.Name
	}
	return "(" + s.Pkg + "." + s.Recv + ")." + s.Name
}

// A ConstKind says which field of a Const matters.
type ConstKind uint8

const (
	ConstUnknown ConstKind = iota // a value that the engine does not track
	ConstZero                     // nil, or a zero struct
	ConstBool                     // Int is 0 or 1
	ConstInt
	ConstString
	ConstFunc   // Int is a SymbolID
	ConstGlobal // the address of the SlotID in Int
)

// A Const is an operand that no instruction computes.
type Const struct {
	Kind ConstKind
	Type TypeID
	Int  int64
	Text string
}

// An Edit replaces Old, which stands from Pos to End, with New.
type Edit struct {
	Pos, End Pos
	Old, New string
}

// An Ignore is a //lint:ignore or //nolint comment that concerns rolint.
type Ignore struct {
	Pos, End Pos
	Decl     string   // the declaration around it
	Names    []string // analyzers and rules; empty for all
	From, To int32    // the lines it covers
	Style    IgnoreStyle
}

// An IgnoreStyle tells the kinds of Ignore apart.
type IgnoreStyle uint8

const (
	LintIgnore   IgnoreStyle = iota // also covers chains that pass its lines
	NolintRolint                    // covers findings that stand on its lines
	NolintAll                       // the same, but may be meant for another linter
)

// A Fault is a directive that is misspelt, misplaced or contradictory.
type Fault struct {
	Pos, End Pos
	Decl     string // the declaration around it
	Text     string // the comment
	Message  string
	Fix      []Edit
}
