package model

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
)

// This file has the rows that are guessed from a signature.

func role(typ string) Role { return TypeOf(Split(typ)).Role }

var methodsByName = guess.New("handle-methods", guess.Causes,
	"In an interface over pools and transactions, a method with Begin, Query, Exec or Prepare in its name, and the results of one, does that.")

// HandleMethod guesses the row of a method that some pool or transaction implements.
func HandleMethod(f Func) Op {
	if len(f.Results) == 0 || !methodsByName.On() {
		return Op{}
	}
	named := func(part string) bool { return strings.Contains(f.Name, part) }
	switch result := role(f.Results[0]); {
	case result == Tx && named("Begin"):
		return Op{Kind: Begin}
	case result == Rows && slices.ContainsFunc(f.Params, func(t string) bool { return role(t) == Stmt }): // a batch
		return queryText
	case f.Name == "CopyFrom":
		return copyFrom
	case !slices.Contains(f.Params, "string"):
	case result == Rows && named("Query"):
		return queryArg
	case result == Stmt && named("Prepare"):
		op := prepare
		op.Prepares = strings.HasPrefix(f.Name, "Prepare")
		return op
	case named("Exec") || named("QueryRow"): // a row of the project's own type
		return runArg
	}
	return Op{}
}

var wrapperBySignature = guess.New("wrapper-by-signature", guess.Causes,
	"A function whose source is not read, and which takes a pool and a callback for a transaction and returns an error, runs the callback in a transaction.")

// wrapper recognises the transaction wrapper of a dependency that has no table,
// such as a company's shared module, by its signature:
//
//	func WithTx(ctx context.Context, db *sql.DB, fn func(*sql.Tx) error) error
func wrapper(f Func) (Op, bool) {
	isPool := func(t string) bool { r := role(t); return r == Pool || r == Conn || r == Session }
	if tableOf(f.Pkg) != nil || !slices.Contains(f.Results, "error") || !slices.ContainsFunc(f.Params, isPool) {
		return Op{}, false
	}
	if !wrapperBySignature.On() {
		return Op{}, false
	}
	// A Session may be a pool as well as a transaction, so there the name has to tell.
	named := strings.Contains(f.Name, "Tx") || strings.Contains(f.Name, "Transact")
	for _, t := range f.Params {
		params, ok := strings.CutPrefix(t, "func(")
		if params, _, _ = strings.Cut(params, ")"); !ok {
			continue
		}
		given, takesContext := strings.CutPrefix(params, "context.Context,")
		if role(given) == Tx || role(given) == Session && named {
			return Op{Kind: Transact, MayJoin: takesContext}, true
		}
	}
	return Op{}, false
}

var serviceRegistration = guess.New("service-registration", guess.Causes,
	"A function named Register… that takes a server or a router and one more argument adds that to its routes, as generated RPC code does.")

// registersService recognises the function that a generator writes for each RPC service:
//
//	func RegisterShopServer(s grpc.ServiceRegistrar, impl ShopServer)
func registersService(f Func) bool {
	takesRouter := len(f.Params) == 2 && role(f.Params[0]) == Router
	return strings.HasPrefix(f.Name, "Register") && takesRouter && serviceRegistration.On()
}
