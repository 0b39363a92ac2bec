package generate

import (
	"fmt"
	"strings"
)

// A component is a part of the service that operations share.
type component struct {
	expr  string
	risky bool
}

// notify calls a field of an interface type, which New fills with a stack of decorators.
func (s *scope) notify() string {
	if len(s.notifiers) == 0 || s.chance(1/float64(len(s.notifiers)+1)) {
		s.need("notifier", braces("type notifier interface", "notify(ctx context.Context, id int64) error"))
		n := s.notifier(2)
		n.expr = s.field(fresh(s.taken, pick(s.generator, "events", "alerts", "billing", "search")), "notifier", n.expr)
		s.notifiers = append(s.notifiers, n)
	}
	n := pick(s.generator, s.notifiers...)
	if n.risky && !s.mayUsePool() {
		return ""
	}
	return s.check("", n.expr+".notify(ctx, "+s.id+")")
}

// notifier returns an expression for New, with up to depth decorators.
func (g *generator) notifier(depth int) component {
	implement := func(name, underlying string, body ...string) {
		g.need(name, lines("type "+name+" "+underlying, braces("func (n "+name+") notify(ctx context.Context, id int64) error", body...)))
	}
	if depth > 0 && g.chance(0.55) {
		inner := g.notifier(depth - 1)
		switch g.rand.IntN(5) {
		case 0:
			other := g.notifier(0)
			implement("fanOut", "[]notifier",
				braces("for _, next := range n", braces("if err := next.notify(ctx, id); err != nil", "return err")), "return nil")
			return component{"fanOut{" + inner.expr + ", " + other.expr + "}", inner.risky || other.risky}
		case 1:
			g.need("labelled", "type labelled struct {\nnotifier\nlabel string\n}")
			inner.expr = `labelled{notifier: ` + inner.expr + `, label: "shop"}`
		case 2:
			implement("notifierFunc", "func(context.Context, int64) error", "return n(ctx, id)")
			g.need("counted", `func counted(next notifier) notifier {
				calls := 0
				return notifierFunc(func(ctx context.Context, id int64) error {
					calls++
					return next.notify(ctx, id)
				})
			}`)
			inner.expr = "counted(" + inner.expr + ")"
		default:
			implement("logged", "struct{ next notifier }", `log.Print("notify ", id)`, "return n.next.notify(ctx, id)")
			g.need("newLogged", braces("func newLogged(next notifier) notifier", "return &logged{next: next}"))
			inner.expr = "newLogged(" + inner.expr + ")"
		}
		return inner
	}
	switch g.rand.IntN(6) {
	case 0, 1:
		name := pick(g, "mailer", "webhook")
		blanks, call := g.slowCall()
		implement(name, "struct{}", blanks+"err := "+call, "return err")
		return component{name + "{}", true}
	case 2:
		implement("outbox", "struct{ db *sql.DB }", `_, err := n.db.ExecContext(ctx, "INSERT INTO outbox (id) VALUES ($1)", id)`, "return err")
		return component{"outbox{db: db}", true}
	case 3:
		if g.manner == byContext {
			g.ambient()
			implement("journal", "struct{ db *sql.DB }",
				`_, err := executor(ctx, n.db).ExecContext(ctx, "INSERT INTO journal (id) VALUES ($1)", id)`, "return err")
			return component{"journal{db: db}", false}
		}
	}
	implement("memory", "struct{ seen map[int64]bool }", "n.seen[id] = true", "return nil")
	return component{"memory{seen: map[int64]bool{}}", false}
}

// dispatch calls one of a table of functions that New sets up, or all of a list.
func (s *scope) dispatch() string {
	if !s.mayWrite() {
		return ""
	}
	typ := s.need("action", "type action func(ctx context.Context, q "+s.querier()+", id int64) error")
	var actions []string
	for range 2 {
		body := lines("_, err := q.ExecContext(ctx, "+s.writeSQL()+", id)", "return err")
		if s.chance(0.4) && s.mayUsePool() {
			blanks, call := s.slowCall()
			body = lines(blanks+"err := "+call, "return err")
		}
		name := s.name("touch", "expire", "announce")
		s.declare(braces("func "+name+"(ctx context.Context, q querier, id int64) error", body))
		actions = append(actions, name)
	}
	act, inner := s.local("act"), s.nested()
	call := fmt.Sprintf("%s(ctx, %s, %s)", act, s.handle.expr, s.id)
	if s.chance(0.5) {
		list := s.field(fresh(s.taken, "pipeline"), "[]"+typ, fmt.Sprintf("[]%s{%s, %s}", typ, actions[0], actions[1]))
		return braces("for _, "+act+" := range "+list, s.loopBody().check("", call))
	}
	table := s.field(fresh(s.taken, "actions"), "map[int]"+typ, fmt.Sprintf("map[int]%s{0: %s, 1: %s}", typ, actions[0], actions[1]))
	return braces(fmt.Sprintf("if %s, ok := %s[%s]; ok", act, table, inner.input(levelInput)), inner.check("", call))
}

// lazy reads a value that is loaded on first use. A careful author loads it before the transaction.
func (s *scope) lazy() string {
	if s.chance(0.3) {
		return s.lazyLocal()
	}
	if len(s.lazies) == 0 || s.chance(0.2) {
		s.lazies = append(s.lazies, s.lazyField())
	}
	call := pick(s.generator, s.lazies...).expr
	if !s.mayUsePool() && !s.preload("", call) {
		return ""
	}
	return s.check("_, ", call)
}

// preload makes a call before the transaction, if the function has begun one and holds nothing else.
func (s *scope) preload(setup, call string) bool {
	if s.around == nil || s.around.outside.holding {
		return false
	}
	s.fn.risky = true
	outside := s.around.outside.nested()
	s.around.before = append(s.around.before, setup, braces("if _, err := "+call+"; err != nil", outside.fail()))
	return true
}

func (g *generator) lazyField() component {
	name := fresh(g.taken, pick(g, "limit", "rate", "quota"))
	load := `s.db.QueryRowContext(ctx, "SELECT total FROM settings").Scan(&value)`
	header := "func (s *Service) current" + title(name) + "(ctx context.Context) (int64, error)"
	fetch := lines("var value int64", braces("if err := "+load+"; err != nil", "return 0, err"))
	switch g.rand.IntN(3) {
	case 0:
		field := g.field(name, "*int64", "")
		g.declare(braces(header, braces("if "+field+" == nil", fetch, field+" = &value"), "return *"+field+", nil"))
	case 1:
		field, loaded := g.field(name, "int64", ""), g.field(name+"Loaded", "bool", "")
		g.declare(braces(header, braces("if "+loaded, "return "+field+", nil"), fetch, field+", "+loaded+" = value, true", "return value, nil"))
	default:
		field, once, failure := g.field(name, "int64", ""), g.field(name+"Once", "sync.Once", ""), g.field(name+"Err", "error", "")
		g.declare(braces(header,
			braces(once+".Do(func()", failure+" = "+strings.Replace(load, "&value", "&"+field, 1))+")",
			"return "+field+", "+failure))
	}
	return component{"s.current" + title(name) + "(ctx)", true}
}

// lazyLocal is lazy for an object that lives as long as the operation.
func (s *scope) lazyLocal() string {
	s.need("customer", `type customer struct {
		db      *sql.DB
		id      int64
		balance *int64
	}
	func (c *customer) loadBalance(ctx context.Context) (int64, error) {
		if c.balance != nil {
			return *c.balance, nil
		}
		var balance int64
		if err := c.db.QueryRowContext(ctx, "SELECT total FROM balances WHERE id = $1", c.id).Scan(&balance); err != nil {
			return 0, err
		}
		c.balance = &balance
		return balance, nil
	}`)
	c := s.local("buyer")
	setup, call := c+" := &customer{db: s.db, id: id}", c+".loadBalance(ctx)"
	switch {
	case s.mayUsePool():
		return lines(setup, s.check("_, ", call))
	case s.preload(setup, call):
		return s.check("_, ", call)
	}
	return ""
}

// audit calls a much used helper that is slow for one of the constants that it is given.
func (s *scope) audit() string {
	s.need("audit", `func audit(action string) {
		log.Print(action)
		if action == "export" {
			time.Sleep(time.Second)
		}
	}`, `func audit(action string) {
		switch action {
		case "export", "purge":
			time.Sleep(time.Second)
		default:
			log.Print(action)
		}
	}`)
	if s.chance(0.4) && s.mayUsePool() {
		return `audit("export")`
	}
	return fmt.Sprintf("audit(%q)", s.noun())
}

// options returns a literal of a struct of options, of which one matters.
func (g *generator) options(typ, option string, on bool) string {
	if g.first(typ) {
		g.declare(braces("type "+typ+" struct", g.among(g.padding(g.optionCount), option+" bool")...))
	}
	var set []string
	for i, name := range paddingNames[:g.rand.IntN(g.optionCount+1)] {
		set = append(set, fmt.Sprintf("%s: %d", name, i+1))
	}
	if on || g.chance(0.3) {
		set = g.among(set, fmt.Sprintf("%s: %v", option, on))
	}
	return typ + "{" + strings.Join(set, ", ") + "}"
}

// deliver calls a helper that is slow only if an option says so.
func (s *scope) deliver() string {
	literal := s.options("delivery", "Wait", s.chance(0.5) && s.mayUsePool())
	s.need("deliver", `func deliver(id int64, how delivery) {
		if how.Wait {
			time.Sleep(time.Second)
		}
		log.Print(id, how.Weight)
	}`)
	return "deliver(" + s.id + ", " + literal + ")"
}
