package value

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/sqlclass"
)

// Hole stands in a Text for a part that is not known.
const Hole = sqlclass.Hole

// NoText is the empty string.
var NoText = TextOf("")

// TextOf returns a string, which may have holes.
func TextOf(s string) *Value { return &Value{Kind: Text, Text: s} }

// HasHole reports whether part of a text is unknown.
func HasHole(s string) bool { return strings.Contains(s, Hole) }

// allHoles reports whether a text may be empty. A space sets a hole off from what
// is known, and need not be there.
func allHoles(s string) bool { return HasHole(s) && strings.Trim(s, Hole+" ") == "" }

var (
	sqlVerbs = guess.New("sql-verbs", guess.Blurs,
		"A string that starts with an SQL comment or a verb such as SELECT or UPDATE is SQL. It is kept where other constants are forgotten.")
	sqlStart = regexp.MustCompile(`(?i)^[\s(]*(--|/\*|(select|insert|update|delete|with|merge|replace|create|alter|drop|truncate|copy|lock|call|set|pragma|refresh|for)\s)`)
)

// opening is how much of a text is searched for its verb.
const opening = 80

// LooksLikeSQL reports whether text is worth passing on where other constants are not.
func LooksLikeSQL(s string) bool {
	return len(s) > len("select") && sqlVerbs.On() && sqlStart.MatchString(s[:min(len(s), opening)])
}

// IsSQL reports whether v is text that looks like SQL.
func (v *Value) IsSQL() bool { return v.Kind == Text && LooksLikeSQL(v.Text) }

// Spelling returns what is known of a value as text.
func (v *Value) Spelling() string {
	switch {
	case v.Kind == Text:
		return v.Text
	case v.Kind == Int && v.Type == nil: // a named type may have a String method
		return strconv.FormatInt(v.Int, 10)
	}
	return Hole
}

// Concat is + for strings. Any other operand is spelt as fmt would print it.
func Concat(a, b *Value) *Value {
	return a.Each(func(a *Value) *Value {
		return b.Each(func(b *Value) *Value {
			x, y := a.Spelling(), b.Spelling()
			if strings.HasSuffix(x, Hole) {
				y = strings.TrimPrefix(y, Hole)
			}
			if len(x) > sqlclass.MaxLength { // enough for the classifier to say so
				return a
			}
			return TextOf(x + y)
		})
	})
}

// Prefix returns what is sure to be left of a text when its end is cut off: a statement's verb.
func Prefix(v *Value) *Value {
	if !v.IsSQL() {
		return Top
	}
	verb := strings.Fields(v.Text[:min(len(v.Text), opening)])[0]
	return TextOf(verb + " " + Hole)
}

// JoinTexts is strings.Join.
func JoinTexts(parts []*Value, sep *Value) *Value {
	joined := NoText
	for i, part := range parts {
		if i > 0 {
			joined = Concat(joined, sep)
		}
		joined = Bounded(Concat(joined, part))
	}
	return joined
}

var (
	keyFormats = guess.New("key-formats", guess.Blurs,
		"A format with no space and no %s makes a key or a name and not SQL, so its result is treated as unknown.")
	formatVerb = regexp.MustCompile(`%[-+# 0-9.*]*(?:\[(\d+)\])?(.)`)
)

// Sprintf is fmt.Sprintf.
func Sprintf(format string, args []*Value) *Value {
	mayBeSQL := strings.Contains(format, " ") || strings.Contains(format, "%s")
	if !mayBeSQL && keyFormats.On() {
		return Top
	}
	out, next, last := NoText, 0, 0
	for _, m := range formatVerb.FindAllStringSubmatchIndex(format, -1) {
		out, last = Concat(out, TextOf(format[last:m[0]])), m[1]
		if m[2] >= 0 { // an explicit index, as in %[2]s
			n, _ := strconv.Atoi(format[m[2]:m[3]])
			next = n - 1
		}
		verb := format[m[4]:m[5]]
		if verb == "%" {
			out = Concat(out, TextOf("%"))
			continue
		}
		part := Top
		verbatim := verb == "s" || verb == "v" || verb == "d"
		if verbatim && 0 <= next && next < len(args) {
			part = args[next]
		}
		out = Bounded(Concat(out, part))
		next++
	}
	return Concat(out, TextOf(format[last:]))
}
