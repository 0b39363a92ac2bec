package ir

// A Reg is an operand. Registers count from 0 and are assigned once, as in
// SSA. A negative Reg is a constant.
type Reg int32

// Blank is an operand with no value, or a part of a tuple that nobody uses.
const Blank Reg = -1

// ConstReg returns the operand for an index into Package.Consts.
func ConstReg(i int) Reg { return Reg(-2 - i) }

// Const returns the index into Package.Consts of an operand below Blank.
func (r Reg) Const() int { return int(-2 - r) }

// A Func is a function with a body.
type Func struct {
	Symbol SymbolID
	Parent SymbolID // the function around a literal, or None
	Pos    Pos
	// The first Free registers are the captured variables. The receiver and the
	// parameters follow, up to Inputs. Only those below Shared outlive a block.
	Free, Inputs, Shared int32
	Regs                 []TypeID
	Defers               int32
	Blocks               []Block // in reverse postorder
	Sites                []Site
	Swaps                []Swap
}

// A Block ends by taking one of its Edges. With two, its last instruction is an If.
type Block struct {
	Instrs []Instr
	Edges  []Edge
	InLoop bool
	// Line is where the condition of its If is computed, or 0. It serves only to explain.
	Line int32
	// Counters index the loops over slices that the block is part of.
	Counters []Reg
}

// An Edge assigns Src to Dst, all at once, and goes to a block.
type Edge struct {
	To       int32
	Dst, Src []Reg
}

// A Site is an instruction that a message may point to.
type Site struct {
	Pos, End Pos
	Text     string // a call's function as the user wrote it, shortened
}

// A Swap is an edit that would make the call at Site use a transaction, or a
// context, that is in scope there.
type Swap struct {
	Site    int32
	Context bool
	Edit    Edit
}

// An Op is the kind of an instruction. Below, x, y and z are its Args.
type Op uint8

const (
	Opaque    Op = iota // Dst = something unknown and not nil
	Alloc               // Dst = a new zero variable
	FieldAddr           // Dst = &x.f, where Aux is f's SlotID
	Field               // Dst = x.f
	IndexAddr           // Dst = &x[y]
	Index               // Dst = x[y], or any element without y; Dst[1] is whether there is one
	Load                // Dst = *x
	Store               // *x = y; Aux is an Update
	Put                 // x[z] = y, for a map
	List                // Dst = a new slice of Args
	SliceOf             // Dst = the Part Aux of x
	Append              // Dst = append(x, y...)
	Len                 // Dst = len(x)
	Tag                 // Dst = x in an interface; Aux is x's TypeID
	Copy                // Dst = x, converted
	Assert              // Dst = x.(T), where Aux is T's TypeID; Dst[1] is ok
	Closure             // Dst = the SymbolID Aux, bound to Args
	Equal               // Dst = x == y
	Less                // Dst = x < y
	Not                 // Dst = !x
	Concat              // Dst = x + y, for strings
	Arith               // Dst = x ∘ y for integers, where Aux is a go/token.Token
	Step                // Dst = x ± 1 if the loop's bound y is known; Aux is token.ADD or token.SUB
	Replica             // Dst = x, which a directive marks as a replica
	Call                // Dst = Aux(Args); x is the receiver of a method
	CallValue           // Dst = x(the other Args)
	RunDefers           // run the deferred calls
	MakeChan            // Dst = a channel of capacity x
	Send                // x <- y
	Recv                // Dst = <-x
	Select              // Args pair each case's channel with what it sends, or Blank; Dst has what each receives
	Change              // a row that the call at site Aux loaded is changed, to no effect
	If                  // take edge 0 if x; Aux is a Test of y against z, and Args[3] is y's address
	Return              // return Args
	Unknown             // each Dst = something that the engine does not compute
)

// A Part is how much of its operand a SliceOf takes.
type Part int32

const (
	Whole Part = iota
	Prefix
	Middle
)

// An Update says how a Store to a captured variable depends on the old value.
// Any other Store Replaces, and has no site.
type Update int32

const (
	Replaces Update = iota
	Adds            // x = append(x, …), x += y, x -= y
	Counts          // x++, x--
)

// A Test is what an If's condition says about its subject.
type Test int32

const (
	NoTest Test = iota
	IsEqual
	IsUnequal
	Wraps // errors.Is
)

// A Mode says when a call runs, or whether a Select blocks.
type Mode uint8

const (
	Now Mode = iota
	Go
	Defer
	Poll // a Select with a default
)

// An Instr is one instruction.
type Instr struct {
	Op        Op
	Mode      Mode
	Aux       int32
	Site      int32 // index into Func.Sites, or None
	Dst, Args []Reg
}
