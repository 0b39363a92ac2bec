package sqlclass

import "strings"

type kind uint8

const (
	tokEOF    kind = iota
	tokWord        // keyword or bare name
	tokQuoted      // quoted name
	tokString
	tokNumber
	tokParam // placeholder or variable
	tokHole  // Hole or template action
	tokOpen
	tokClose
	tokComma
	tokDot
	tokSemicolon
	tokOperator
)

type token struct {
	text    string // without the outer quotes, escapes not resolved
	keyword string // upper case; empty if the token is not in the keyword table
	kind    kind
	quote   byte  // the closing quote; 0 for dollar quotes
	escapes bool  // a backslash escapes the next byte
	glued   bool  // a word that touches a hole, so perhaps part of a longer one
	end     int32 // the offset after it; set only in a phrase
}

func (t token) isName() bool { return t.kind == tokWord || t.kind == tokQuoted }

func (t token) isOperator(op string) bool { return t.kind == tokOperator && t.text == op }

// is reports whether t spells name, quoted or not, in any case.
func (t token) is(name string) bool { return strings.EqualFold(t.text, name) }

// value returns the content of a string literal.
func (t token) value() string {
	if t.quote == 0 {
		return t.text
	}
	var b strings.Builder
	b.Grow(len(t.text))
	for i := 0; i < len(t.text); i++ {
		c := t.text[i]
		if escaped := c == '\\' && t.escapes; (escaped || c == t.quote) && i+1 < len(t.text) {
			i++
			c = t.text[i]
			if j := strings.IndexByte("nrt", c); escaped && j >= 0 {
				c = "\n\r\t"[j]
			}
		}
		b.WriteByte(c)
	}
	return b.String()
}

// boolean reads t as the value of a switch in SET, PRAGMA or EXPLAIN.
func (t token) boolean() (value, ok bool) {
	return lookup(booleans, t.text)
}

var booleans = map[string]bool{
	"1": true, "ON": true, "TRUE": true, "YES": true,
	"0": false, "OFF": false, "FALSE": false, "NO": false,
}

// lookup finds word, in any case, in a table with upper-case keys. It does not allocate.
func lookup[V any](table map[string]V, word string) (v V, ok bool) {
	var upper [48]byte
	if len(word) > len(upper) {
		return v, false
	}
	for i := range len(word) {
		c := word[i]
		if 'a' <= c && c <= 'z' {
			c -= 'a' - 'A'
		}
		upper[i] = c
	}
	v, ok = table[string(upper[:len(word)])]
	return v, ok
}
