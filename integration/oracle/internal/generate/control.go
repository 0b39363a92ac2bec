package generate

import (
	"fmt"
	"slices"
)

// condition returns the header of an if statement, and decides its input for the scope.
func (s *scope) condition() string {
	if s.item != "" && !slices.Contains(s.decided, s.item) && s.chance(0.7) {
		s.decided = append(s.decided, s.item)
		return pick(s.generator, "", "!") + s.item + ".Ready"
	}
	equality := pick(s.generator, " == ", " != ")
	switch s.rand.IntN(12) {
	case 0:
		return s.input(textInput) + equality + `""`
	case 1:
		return s.input(itemInput) + equality + "nil"
	case 2:
		return s.input(levelInput) + pick(s.generator, " > 0", " == 1", " < 2")
	case 3:
		return fmt.Sprintf("_, ok := %s[%s]; %s", s.input(knownInput), s.id, pick(s.generator, "ok", "!ok"))
	case 4:
		return s.input(flagInput) + pick(s.generator, " && ", " || ", " && !") + s.input(flagInput)
	case 5:
		return "len(" + s.input(idsInput) + ")" + pick(s.generator, " == 0", " > 0", " > 1")
	case 6, 7:
		return "!" + s.input(flagInput)
	}
	return s.input(flagInput)
}

func (s *scope) branch() string {
	then := s.nested()
	header := "if " + then.condition()
	otherwise := s.nested()
	otherwise.decided = slices.Clone(then.decided)
	text := braces(header, then.block(1, 2))
	if s.chance(0.3) {
		text += braces(" else", otherwise.block(1, 1))
	}
	return text
}

func (s *scope) choice() string {
	inner := s.nested()
	inner.inLoop = false // break would leave the switch
	level := inner.input(levelInput)
	return braces("switch "+level,
		"case 0:", inner.nested().block(1, 1),
		pick(s.generator, "case 1:", "case 1, 2:", "default:"), inner.nested().block(1, 1))
}

// guard returns early, with an error or with nothing to do.
func (s *scope) guard() string {
	header := "if " + s.condition()
	if s.chance(0.3) && (!s.noSuccess || s.slips()) {
		return braces(header, s.leave("nil"))
	}
	err := s.sentinel()
	if s.hasErr && s.assigns && !s.slips() {
		return braces(header, "err = "+err, s.leave("err"))
	}
	return braces(header, s.leave(err))
}

// bailOut ends the transaction early, to do what must not be done in it, and returns.
func (s *scope) bailOut() string {
	if s.around == nil || !s.around.direct || s.void || s.reading || s.handle.tx == "" {
		return ""
	}
	after := s.nested()
	header := "if " + after.condition()
	end := s.handle.tx + ".Rollback()"
	if s.chance(0.3) {
		end = braces("if err := "+s.handle.tx+".Commit(); err != nil", after.fail())
	}
	outside := s.around.outside
	after.holding, after.readOnly, after.around, after.inLoop, after.depth = outside.holding, outside.readOnly, nil, false, maxDepth
	after.undo = slices.Clone(outside.undo)
	if !s.slips() {
		after.handle = outside.handle
	}
	return braces(header, end, after.block(1, 1), after.leave(after.sentinel()))
}

func (s *scope) jump() string {
	if !s.inLoop {
		return ""
	}
	return braces("if "+s.condition(), pick(s.generator, "continue", "break"))
}

// validate calls a helper that touches no database, and that may fail.
func (s *scope) validate() string {
	s.need("errUnknown", `var errUnknown = errors.New("unknown")`)
	s.need("allKnown", `func allKnown(known map[int64]float64, ids ...int64) error {
		for _, id := range ids {
			if _, ok := known[id]; !ok {
				return errUnknown
			}
		}
		return nil
	}`, `func allKnown(known map[int64]float64, ids ...int64) (err error) {
		for i := 0; i < len(ids) && err == nil; i++ {
			if _, ok := known[ids[i]]; !ok {
				err = fmt.Errorf("%d: %w", ids[i], errUnknown)
			}
		}
		return err
	}`)
	args := pick(s.generator, s.id, "1, 2")
	return s.check("", fmt.Sprintf("allKnown(%s, %s)", s.input(knownInput), args))
}

func (s *scope) loopBody() *scope {
	body := s.nested()
	body.loops++
	body.inLoop = true
	return body
}

// ranging writes a range statement, without variables if the body has no use for the named one.
func ranging(name, variables, over, body string) string {
	if !mentions(body, name) {
		return braces("for range "+over, body)
	}
	return braces("for "+variables+" := range "+over, body)
}

func (s *scope) loop() string {
	if s.loops > 1 {
		return ""
	}
	return s.loopOf(func(body *scope) string { return body.block(1, 2) })
}

func (s *scope) loopOf(write func(*scope) string) string {
	body := s.loopBody()
	id := s.local("each")
	body.id = id
	// over chooses the input before the body is written, which must not test it again.
	over := func(variables, format string, kind *inputKind) string {
		return ranging(id, variables, fmt.Sprintf(format, body.input(kind)), write(body))
	}
	switch s.rand.IntN(12) {
	case 0:
		body.id, body.item = id+".ID", id
		return over("_, "+id, "%s", itemsInput)
	case 1, 2:
		return over("_, "+id, "%s", tableInput)
	case 3:
		return over(id, "%s", queueInput)
	case 4:
		queue := body.input(queueInput)
		return braces("for", id+", ok := <-"+queue, braces("if !ok", "break"), "log.Print("+id+")", write(body))
	case 5:
		return over(id, "slices.Values(%s)", idsInput)
	case 6:
		return over(id, "maps.Values(%s)", tableInput)
	case 7:
		s.need("newestFirst", `func newestFirst(ids []int64) iter.Seq[int64] {
			return func(yield func(int64) bool) {
				for i := len(ids) - 1; i >= 0; i-- {
					if !yield(ids[i]) {
						return
					}
				}
			}
		}`)
		return over(id, "newestFirst(%s)", idsInput)
	case 8:
		ids, i := body.input(idsInput), s.local("i")
		body.id = ids + "[" + i + "]"
		return braces(fmt.Sprintf("for %s := 0; %[1]s < len(%s); %[1]s++", i, ids), write(body))
	case 9:
		return ranging(id, "_, "+id, "[]int64{1, 2}", write(body))
	}
	return over("_, "+id, "%s", idsInput)
}

// callback writes a function literal that returns an error.
func (s *scope) callback(params string) string {
	return braces("func("+params+") error", s.block(1, 2), "return nil")
}

// closure writes a function literal and a way in which it comes to be called.
func (s *scope) closure() string {
	switch s.rand.IntN(5) {
	case 0:
		step := s.local("step")
		return lines(step+" := "+s.literal().callback(""), s.block(0, 1), s.check("", step+"()"))
	case 1:
		step := s.local("step")
		body := s.loopBody()
		return lines(
			"for _, "+step+" := range []func() error{", s.literal().callback("")+",", s.literal().callback("")+",", "} {",
			body.check("", step+"()"), "}")
	case 2:
		hook, when := s.local("hook"), s.nested()
		header := "if " + when.condition()
		return lines("var "+hook+" func() error",
			braces(header, hook+" = "+when.literal().callback("")),
			braces("if "+hook+" != nil", s.nested().check("", hook+"()")))
	case 3:
		if s.loops > 1 {
			return ""
		}
		s.need("forEach", `func forEach[T any](list []T, visit func(T) error) error {
			for _, x := range list {
				if err := visit(x); err != nil {
					return err
				}
			}
			return nil
		}`)
		body := s.literal()
		body.id = s.local("each")
		body.loops++
		ids := body.input(idsInput)
		return s.checkBlock("forEach(" + ids + ", " + body.callback(body.id+" int64") + ")")
	}
	s.need("measured", `func measured(name string, fn func() error) error {
		defer log.Print(name, " done")
		return fn()
	}`, `func measured(name string, fn func() error) (err error) {
		if err = fn(); err != nil {
			err = fmt.Errorf("%s: %w", name, err)
		}
		return
	}`)
	return s.checkBlock(`measured("` + s.noun() + `", ` + s.literal().callback("") + ")")
}

// checkBlock is check for a call that spans lines.
func (s *scope) checkBlock(call string) string {
	if s.hasErr {
		return lines("err = "+call, braces("if err != nil", s.fail()))
	}
	return braces("if err := "+call+"; err != nil", s.fail())
}

// deferred defers some work, always or under a condition. It runs when the
// function returns, so the handle may have ended by then.
func (s *scope) deferred() string {
	if s.loops > 0 {
		return ""
	}
	when := s.nested()
	var header string
	if s.chance(0.6) {
		header = "if " + when.condition()
	}
	body := when.voidLiteral()
	if s.around != nil && !s.slips() {
		body.handle, body.around = handle{expr: s.archive()}, nil
	}
	text := braces("defer func()", body.block(1, 1)) + "()"
	if header != "" {
		return braces(header, text)
	}
	return text
}

// postpone notes work in a transaction, to be done after it.
func (s *scope) postpone() string {
	if s.around == nil {
		return ""
	}
	a := s.around
	after := a.outside.nested()
	after.hasErr = false
	if !after.mayUsePool() {
		return ""
	}
	switch s.rand.IntN(3) {
	case 0:
		changed := s.local("dirty")
		a.before = append(a.before, changed+" := false")
		a.after = append(a.after, braces("if "+changed, after.slowWork()))
		return changed + " = true"
	case 1:
		pending := s.local("pending")
		a.before = append(a.before, "var "+pending+" []int64")
		a.after = append(a.after, braces("for range "+pending, after.slowWork()))
		return fmt.Sprintf("%s = append(%[1]s, %s)", pending, s.id)
	}
	hooks, hook := s.local("hooks"), after.voidLiteral()
	work := hook.slowWork
	if s.slips() {
		hook.handle = s.handle
		work = func() string { return hook.check("_, ", hook.sql("Exec", s.writeSQL())) }
	}
	a.before = append(a.before, "var "+hooks+" []func()")
	a.after = append(a.after, braces("for _, hook := range "+hooks, "hook()"))
	return braces(fmt.Sprintf("%s = append(%[1]s, func()", hooks), work()) + ")"
}
