package generate

import "strings"

// A manner is a way to tell a function where to run its statements.
type manner int

const (
	byTx      manner = iota // a *sql.Tx
	byQuerier               // an interface that pools and transactions share
	byContext               // a context that may carry a transaction
	byRepo                  // a repository, bound to the pool or to a transaction
	byUnit                  // a wide struct with the transaction among its fields
	manners

	onPool // the function uses the service's pool
)

// A handle is where statements run, in each form that is at hand.
type handle struct {
	// expr has the methods of a querier.
	expr string
	// tx, repo and unit are variables, or empty.
	tx, repo, unit string
	// ambient says that ctx is what tells.
	ambient bool
}

var poolHandle = handle{expr: "s.db"}

func txHandle(tx string) handle { return handle{expr: tx, tx: tx} }

// concrete reports whether the handle has the methods that take no context.
func (h handle) concrete() bool { return h.expr == h.tx || h.expr == "s.db" || h.expr == "s.archive" }

func (h handle) suits(m manner) bool {
	switch m {
	case byTx, byUnit:
		return h.tx != ""
	case byContext:
		return h.ambient || h.tx != "" || h == poolHandle
	case byRepo:
		return h.repo != "" || h.tx != "" || h == poolHandle
	}
	return true
}

// handedDown chooses how a new helper gets the handle.
func (h handle) handedDown(g *generator) manner {
	switch {
	case h.ambient:
		return byContext
	case h.repo != "":
		return byRepo
	case h.unit != "":
		return byUnit
	case h == poolHandle && g.chance(0.3):
		return onPool
	case h.suits(g.manner) && g.chance(0.7):
		return g.manner
	}
	return byQuerier
}

// parameter returns the parameter by which a function takes a handle, and the handle inside.
func (g *generator) parameter(m manner) (string, handle) {
	switch m {
	case byTx:
		return "tx *sql.Tx, ", txHandle("tx")
	case byQuerier:
		return "q " + g.querier() + ", ", handle{expr: "q"}
	case byContext:
		return "", g.ambient()
	case byRepo:
		h := g.repo("r")
		return "r *repo, ", h
	case byUnit:
		h := g.unit("u")
		return "u *unit, ", h
	}
	return "", poolHandle
}

// pass returns the context and the handle to give to a function.
func (s *scope) pass(m manner) []string {
	h := s.handle
	forgets := s.holding && s.slips() && s.chance(0.5)
	s.fn.risky = s.fn.risky || forgets
	switch m {
	case byTx:
		return []string{"ctx", h.tx}
	case byQuerier:
		if forgets {
			h = poolHandle
		}
		if s.chance(0.1) {
			return []string{"ctx", s.traced() + "{" + h.expr + "}"}
		}
		return []string{"ctx", h.expr}
	case byContext:
		switch {
		case forgets && h.ambient:
			return []string{"context.Background()"}
		case !forgets && h.tx != "":
			s.ambient()
			return []string{"withTx(ctx, " + h.tx + ")"}
		}
	case byRepo:
		switch {
		case forgets || h == poolHandle:
			return []string{"ctx", "s.store"}
		case h.repo == "":
			return []string{"ctx", "s.store.bind(" + h.tx + ")"}
		}
		return []string{"ctx", h.repo}
	case byUnit:
		if h.unit == "" {
			return []string{"ctx", "&unit{tx: " + h.tx + "}"}
		}
		return []string{"ctx", h.unit}
	}
	return []string{"ctx"}
}

func (g *generator) querier() string {
	return g.need("querier", `type querier interface {
		ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
		QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
		QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
	}`)
}

// traced declares a decorator of queriers.
func (g *generator) traced() string {
	g.querier()
	return g.need("traced", `type traced struct{ querier }
	func (t traced) ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error) {
		log.Print(query)
		return t.querier.ExecContext(ctx, query, args...)
	}`)
}

// ambient declares what carries a transaction in a context.
func (g *generator) ambient() handle {
	g.querier()
	g.need("withTx", `type txKey struct{}
	func withTx(ctx context.Context, tx *sql.Tx) context.Context {
		return context.WithValue(ctx, txKey{}, tx)
	}`)
	g.need("executor", `func executor(ctx context.Context, db *sql.DB) querier {
		if tx, ok := ctx.Value(txKey{}).(*sql.Tx); ok {
			return tx
		}
		return db
	}`, `func executor(ctx context.Context, db *sql.DB) querier {
		tx, _ := ctx.Value(txKey{}).(*sql.Tx)
		if tx == nil {
			return db
		}
		return tx
	}`, `func executor(ctx context.Context, db *sql.DB) querier {
		switch v := ctx.Value(txKey{}).(type) {
		case *sql.Tx:
			return v
		default:
			return db
		}
	}`)
	return handle{expr: "executor(ctx, s.db)", ambient: true}
}

// repo declares a repository type, and returns the handle of a variable of it.
func (g *generator) repo(variable string) handle {
	if g.first("repo") {
		g.querier()
		g.field("store", "*repo", "&repo{db: db}")
		wide := g.padding(pick(g, 0, 0, 3, 12))
		switch g.rand.IntN(3) {
		case 0:
			g.declare(braces("type repo struct", g.among(wide, "db querier")...),
				braces("func (r *repo) bind(tx *sql.Tx) *repo", "return &repo{db: tx}"),
				braces("func (r *repo) conn() querier", "return r.db"))
		case 1:
			g.declare(braces("type repo struct", g.among(wide, "db querier")...),
				braces("func (r *repo) bind(tx *sql.Tx) *repo", "bound := *r", "bound.db = tx", "return &bound"),
				braces("func (r *repo) conn() querier", "return r.db"))
		default:
			g.declare(braces("type repo struct", g.among(g.among(wide, "db *sql.DB"), "tx *sql.Tx")...),
				braces("func (r *repo) bind(tx *sql.Tx) *repo", "return &repo{db: r.db, tx: tx}"),
				braces("func (r *repo) conn() querier", braces("if r.tx != nil", "return r.tx"), "return r.db"))
		}
	}
	return handle{expr: variable + ".conn()", repo: variable}
}

// repoMethod declares a method of the repository that runs one statement, and returns its name.
func (g *generator) repoMethod(query string) string {
	name := g.name(strings.ToLower(strings.Fields(query[1:])[0]))
	g.declare(braces("func (r *repo) "+name+"(ctx context.Context, id int64) error",
		"_, err := r.conn().ExecContext(ctx, "+query+", id)", "return err"))
	return name
}

// unit declares a unit of work, and returns the handle of a variable of it.
func (g *generator) unit(variable string) handle {
	if g.first("unit") {
		g.declare(braces("type unit struct", g.among(g.among(g.padding(pick(g, 1, 5, 14)), "tx *sql.Tx"), "done bool")...))
	}
	return handle{expr: variable + ".tx", tx: variable + ".tx", unit: variable}
}
