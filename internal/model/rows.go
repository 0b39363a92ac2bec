package model

// quiet takes a name out of a wildcard.
var quiet = Op{Kind: Unlisted}

// fallible is [remote] for a client whose calls need not take a context.
func fallible(does string) Op { return Op{Kind: Slow, Does: does, If: ReturnsError} }

// ReadsInput describes a read from one of [Library.Sources].
const ReadsInput = "waits for a request's body or standard input"

// reads is a call that is slow only if its reader is.
var reads = Op{Reads: true}
