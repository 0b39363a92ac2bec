package generate

import (
	"fmt"
	"slices"
)

// A form is a kind of statement. It writes "" where it does not fit.
type form struct {
	weight int
	// nests says that it has statements inside, and so needs room.
	nests bool
	write func(*scope) string
}

// forms is a function because its entries call back into statement.
func forms() []form {
	return []form{
		{16, false, (*scope).write},
		{6, false, (*scope).read},
		{10, false, (*scope).slow},
		{4, false, (*scope).onAnotherHandle},
		{2, false, (*scope).prepared},
		{6, false, (*scope).guard},
		{2, false, (*scope).validate},
		{2, false, (*scope).jump},
		{6, false, (*scope).notify},
		{2, false, (*scope).lazy},
		{2, false, (*scope).audit},
		{1, false, (*scope).deliver},
		{3, false, (*scope).postpone},
		{1, false, (*scope).readLater},
		{2, false, (*scope).dispatch},
		{1, false, (*scope).index},
		{3, false, (*scope).bailOut},
		{2, false, (*scope).chained},
		{7, true, (*scope).rows},
		{10, true, (*scope).branch},
		{3, true, (*scope).choice},
		{4, true, (*scope).onResult},
		{4, true, (*scope).find},
		{10, true, (*scope).loop},
		{16, true, (*scope).helperCall},
		{4, true, (*scope).holderCall},
		{4, true, (*scope).runner},
		{2, true, (*scope).inlineHolder},
		{2, true, (*scope).borrowerCall},
		{2, true, (*scope).connection},
		{5, true, (*scope).closure},
		{3, true, (*scope).deferred},
		{2, true, (*scope).retried},
	}
}

const maxDepth = 5

func (s *scope) statement() string {
	all, total := forms(), 0
	if *s.budget <= 0 || s.depth >= maxDepth {
		all = slices.DeleteFunc(all, func(f form) bool { return f.nests })
	}
	for _, f := range all {
		total += f.weight
	}
	*s.budget--
	for {
		n := s.rand.IntN(total)
		i := 0
		for ; n >= all[i].weight; i++ {
			n -= all[i].weight
		}
		if text := all[i].write(s); text != "" {
			return text
		}
	}
}

// block writes at least least statements, and up to most while the budget lasts.
func (s *scope) block(least, most int) string {
	var list []string
	for i := range least + s.rand.IntN(most-least+1) {
		if i < least || *s.budget > 0 {
			list = append(list, s.statement())
		}
	}
	return lines(list...)
}

// mayUsePool reports whether the author does something here that is wrong while a connection is held.
func (s *scope) mayUsePool() bool {
	if s.holding && !s.slips() {
		return false
	}
	s.fn.risky = true
	return true
}

// mayQuery reports whether the author runs a statement on the handle here.
func (s *scope) mayQuery() bool { return !s.reading || s.slips() }

func (s *scope) mayWrite() bool {
	if !s.mayQuery() || s.readOnly && !s.slips() {
		return false
	}
	s.fn.writes = true
	return true
}

func (g *generator) writeSQL() string {
	return fmt.Sprintf(pick(g,
		`"UPDATE %ss SET version = version + 1 WHERE id = $1"`,
		`"INSERT INTO %ss (id) VALUES ($1)"`,
		`"DELETE FROM %ss WHERE id = $1"`,
	), g.noun())
}

func (g *generator) selectSQL(column string) string {
	return fmt.Sprintf(`"SELECT %s FROM %ss WHERE owner = $1"`, column, g.noun())
}

// sql returns a call of Exec, Query or QueryRow on the handle.
func (s *scope) sql(method, query string) string {
	if s.handle.concrete() && s.chance(0.2) {
		return fmt.Sprintf("%s.%s(%s, %s)", s.handle.expr, method, query, s.id)
	}
	return fmt.Sprintf("%s.%sContext(ctx, %s, %s)", s.handle.expr, method, query, s.id)
}

func (s *scope) write() string {
	if !s.mayWrite() {
		return ""
	}
	if s.handle.repo != "" && s.chance(0.7) {
		return s.check("", fmt.Sprintf("%s.%s(ctx, %s)", s.handle.repo, s.repoMethod(s.writeSQL()), s.id))
	}
	return s.check("_, ", s.sql("Exec", s.writeSQL()))
}

func (s *scope) read() string {
	if !s.mayQuery() {
		return ""
	}
	total := s.local("total")
	return lines("var "+total+" int64", s.check("", s.sql("QueryRow", s.selectSQL("total"))+".Scan(&"+total+")"))
}

// readLater does something between a query and the Scan of its row, which holds the connection meanwhile.
func (s *scope) readLater() string {
	if !s.mayQuery() {
		return ""
	}
	s.fn.holds = true
	row, between := s.local("row"), s.nested()
	between.holding, between.reading = true, true
	work := "log.Print(" + s.id + ")"
	if s.slips() {
		work = between.statement()
	}
	return lines(row+" := "+s.sql("QueryRow", s.selectSQL("total")), work, s.check("", row+".Scan(new(int64))"))
}

// chained runs statements for as long as they succeed, and checks once.
func (s *scope) chained() string {
	if !s.hasErr || !s.mayWrite() {
		return ""
	}
	return lines("_, err = "+s.sql("Exec", s.writeSQL()),
		braces("if err == nil", "_, err = "+s.sql("Exec", s.writeSQL())),
		braces("if err != nil", s.fail()))
}

// index keeps records in a local map, each with the handle that it was loaded by.
func (s *scope) index() string {
	s.need("record", braces("type record struct", "id int64", "from "+s.querier()))
	byID := s.local("byID")
	return lines(byID+" := map[int64]*record{}",
		fmt.Sprintf("%s[%s] = &record{id: %[2]s%s}", byID, s.id, pick(s.generator, "", "", ", from: "+s.handle.expr)),
		"log.Print(len("+byID+"))")
}

func (s *scope) prepared() string {
	if s.handle.tx == "" || s.loops > 0 || !s.mayWrite() {
		return ""
	}
	stmt := s.local("stmt")
	prepare := s.define(stmt, s.handle.tx+".PrepareContext(ctx, "+s.writeSQL()+")")
	return lines(prepare, "defer "+stmt+".Close()", s.loopOf(func(body *scope) string {
		return body.check("_, ", stmt+".ExecContext(ctx, "+body.id+")")
	}))
}

// onAnotherHandle runs a statement on the pool, or on that of another database.
func (s *scope) onAnotherHandle() string {
	other := s.nested()
	other.reading, other.readOnly = false, false
	switch {
	case s.chance(0.3):
		other.handle = handle{expr: s.archive()}
	case s.mayUsePool():
		other.handle = poolHandle
	default:
		return ""
	}
	return pick(s.generator, other.write, other.read)()
}

// slowCall returns a slow call that can fail, and blanks for its other results.
func (g *generator) slowCall() (blanks, call string) {
	switch g.rand.IntN(3) {
	case 0:
		return "_, ", `http.Head("https://example.com/` + g.noun() + `")`
	case 1:
		return "", `smtp.SendMail("example.com:25", nil, "shop@example.com", nil, nil)`
	}
	return "", `exec.Command("render", "` + g.noun() + `").Run()`
}

func (s *scope) slow() string {
	if !s.mayUsePool() {
		return ""
	}
	return s.slowWork()
}

func (s *scope) slowWork() string {
	if s.chance(0.5) {
		return "time.Sleep(time.Second)"
	}
	return s.check(s.slowCall())
}

// rows reads the rows of a query, and may work on each.
func (s *scope) rows() string {
	if s.loops > 1 || !s.mayQuery() {
		return ""
	}
	s.fn.holds = true
	if s.chance(0.2) {
		return s.iterateRows()
	}
	rows, id := s.local("rows"), s.local("rowID")
	var open string
	if s.chance(0.15) {
		open = s.define(rows, fmt.Sprintf("%s(ctx, %s, %s)", s.rowsOpener(), s.handle.expr, s.id))
	} else {
		open = s.define(rows, s.sql("Query", s.selectSQL("id")))
	}

	body := s.loopBody()
	body.id, body.holding, body.reading = id, true, true
	var deferredClose, explicitClose string
	switch {
	case s.slips() && s.chance(0.5): // they close themselves, if they are read to the end
	case s.loops > 0 && !s.slips() || s.chance(0.3):
		explicitClose = rows + ".Close()"
		if !s.void {
			body.undo = append(body.undo, explicitClose)
		} else {
			deferredClose = "defer " + explicitClose
		}
	default:
		deferredClose = "defer " + rows + ".Close()"
		body.inLoop = s.slips() // a break leaves them open until the function returns
	}
	scan := lines("var "+id+" int64", body.check("", rows+".Scan(&"+id+")"))
	header, end := "for "+rows+".Next()", lines(explicitClose, braces("if err := "+rows+".Err(); err != nil", s.fail()))
	if s.chance(0.5) {
		return lines(open, deferredClose, braces(header, scan, body.block(0, 2)), end)
	}

	// Gather first, and work afterwards.
	found, work := s.local("found"), s.loopBody()
	work.id = s.local("each")
	return lines(open, deferredClose, "var "+found+" []int64",
		braces(header, scan, found+" = append("+found+", "+id+")"), end,
		ranging(work.id, "_, "+work.id, found, work.block(1, 2)))
}

func (g *generator) rowsOpener() string {
	g.querier()
	return g.need("openRows", `func openRows(ctx context.Context, q querier, owner int64) (*sql.Rows, error) {
		return q.QueryContext(ctx, "SELECT id FROM entries WHERE owner = $1", owner)
	}`)
}

// iterateRows ranges over an iterator that holds rows while it yields.
func (s *scope) iterateRows() string {
	s.querier()
	s.need("scanIDs", `func scanIDs(ctx context.Context, q querier, owner int64) iter.Seq2[int64, error] {
		return func(yield func(int64, error) bool) {
			rows, err := q.QueryContext(ctx, "SELECT id FROM entries WHERE owner = $1", owner)
			if err != nil {
				yield(0, err)
				return
			}
			defer rows.Close()
			for rows.Next() {
				var id int64
				err := rows.Scan(&id)
				if !yield(id, err) {
					return
				}
			}
		}
	}`)
	body := s.loopBody()
	body.id, body.holding, body.reading, body.hasErr = s.local("rowID"), true, true, true
	return braces(fmt.Sprintf("for %s, err := range scanIDs(ctx, %s, %s)", body.id, s.handle.expr, s.id),
		braces("if err != nil", body.fail()), "log.Print("+body.id+")", body.block(0, 2))
}

// onResult branches on what a statement returned.
func (s *scope) onResult() string {
	switch n := s.rand.IntN(3); {
	case n == 0 && s.mayWrite():
		result, changed := s.local("result"), s.local("changed")
		return lines(s.define(result, s.sql("Exec", s.writeSQL())),
			braces(fmt.Sprintf("if %s, _ := %s.RowsAffected(); %[1]s %[3]s 0", changed, result, pick(s.generator, "==", ">")), s.nested().block(1, 1)))
	case n == 1 && s.mayQuery():
		s.need("profile", braces("type profile struct", s.among(s.among(s.padding(pick(s.generator, 0, 11)), "name string"), "source string")...))
		p := s.local("who")
		return lines(p+" := "+pick(s.generator, "profile{}", "&profile{}", `profile{source: "db"}`),
			s.check("", s.sql("QueryRow", s.selectSQL("name"))+".Scan(&"+p+".name)"),
			braces(fmt.Sprintf(`if %s.name %s ""`, p, pick(s.generator, "==", "!=")), s.nested().block(1, 1)))
	case n == 2 && s.mayQuery():
		s.querier()
		s.need("nameOf", `func nameOf(ctx context.Context, q querier, id int64) (string, error) {
			var name string
			return name, q.QueryRowContext(ctx, "SELECT name FROM users WHERE id = $1", id).Scan(&name)
		}`, `func nameOf(ctx context.Context, q querier, id int64) (name string, err error) {
			err = q.QueryRowContext(ctx, "SELECT name FROM users WHERE id = $1", id).Scan(&name)
			return
		}`)
		name := s.local("name")
		return lines(s.define(name, fmt.Sprintf("nameOf(ctx, %s, %s)", s.handle.expr, s.id)),
			braces("if "+name+` != ""`, s.nested().block(1, 1)))
	}
	return ""
}
