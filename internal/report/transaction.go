package report

// A Transaction is one place where the user's code asks for one, with what runs while it is open.
type Transaction struct {
	// Pos and End are the call that begins it. Func is as in a Finding, and Name is that without its path.
	Pos, End   Pos
	Func, Name string
	Access     Access
	// Runs is a bounded tree. Omitted counts the nodes that the bound cut from its top level.
	Runs    []Node
	Omitted int
	// Tables are those that its statements name, and Slow says that it waits for slow work. The bound cuts neither.
	Tables []string
	Slow   bool
	// Unfollowed lists the calls and SQL text in it that could not be followed.
	Unfollowed []Note
}

// Access says whether a transaction may write.
type Access uint8

const (
	ReadWrite Access = iota
	ReadOnly
	// EitherAccess is read-only for some callers, or has options that are not known.
	EitherAccess
)

// A NodeKind says what a Node does.
type NodeKind uint8

const (
	// NodeCall calls one of the user's functions, and has what that does as its children.
	NodeCall NodeKind = iota
	// NodeRead and NodeWrite are statements. NodeStatement is one whose effect is not known.
	NodeRead
	NodeWrite
	NodeStatement
	// NodeBegin begins another transaction or takes a connection.
	NodeBegin
	NodeCommit
	NodeSlow
	// NodeWait waits for a channel's reader, a client or goroutines.
	NodeWait
)

// A Node is one thing that happens while a transaction is open.
type Node struct {
	Kind NodeKind
	Pos  Pos
	// Text names the callee, or says what happens: "sends mail (smtp.SendMail)".
	Text string
	// SQL is a statement's text, as far as it is known, and Tables are those that it names.
	SQL    string
	Tables []string
	// OnPool says that it takes a connection of its own, and Async that it runs in another goroutine.
	OnPool, Async bool
	InLoop        bool
	// Repeated says that another node of the transaction shows what this call does.
	Repeated bool
	Children []Node
	// Omitted counts the children that the bound cut.
	Omitted int
}
