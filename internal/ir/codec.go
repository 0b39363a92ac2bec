package ir

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
)

// ErrDamaged reports data that Encode did not write.
var ErrDamaged = errors.New("damaged package data")

// Encode returns the same bytes for the same source.
func (p *Package) Encode() []byte {
	c := &codec{index: map[string]int{}}
	c.pkg(p)
	return binary.LittleEndian.AppendUint32(c.buf, crc32.ChecksumIEEE(c.buf))
}

// Decode is the inverse of Encode. Damaged data gives an error.
func Decode(data []byte) (*Package, error) {
	n := len(data) - crc32.Size
	if n < 0 || crc32.ChecksumIEEE(data[:n]) != binary.LittleEndian.Uint32(data[n:]) {
		return nil, ErrDamaged
	}
	c, p := &codec{reading: true, buf: data[:n]}, new(Package)
	if c.pkg(p); c.failed || len(c.buf) > 0 {
		return nil, ErrDamaged
	}
	return p, nil
}

// A codec reads or writes, so that one description of the layout serves both.
// Unlike gob's, its output does not depend on what else the process has encoded.
type codec struct {
	reading, failed bool
	buf             []byte
	index           map[string]int // strings written so far
	strings         []string       // strings read so far
	arena           []Reg
}

func number[T ~int | ~int32 | ~int64 | ~uint8](c *codec, v *T) {
	if !c.reading {
		c.buf = binary.AppendVarint(c.buf, int64(*v))
		return
	}
	x, n := binary.Varint(c.buf)
	if n <= 0 {
		c.failed = true
		return
	}
	*v, c.buf = T(x), c.buf[n:]
}

// length codes a count of things that take at least a byte each.
func (c *codec) length(n int) int {
	if number(c, &n); c.reading && (n < 0 || n > len(c.buf)) {
		c.failed = true
		return 0
	}
	return n
}

func list[T any](c *codec, s *[]T, each func(*codec, *T)) {
	if n := c.length(len(*s)); c.reading && n > 0 {
		*s = make([]T, n)
	}
	for i := range *s {
		each(c, &(*s)[i])
	}
}

// regs is list with one allocation for many slices.
func (c *codec) regs(s *[]Reg) {
	if n := c.length(len(*s)); c.reading && n > 0 {
		if len(c.arena) < n {
			c.arena = make([]Reg, max(n, 1024))
		}
		*s, c.arena = c.arena[:n:n], c.arena[n:]
	}
	for i := range *s {
		number(c, &(*s)[i])
	}
}

func (c *codec) flags(flags ...*bool) {
	var bits uint8
	for i, f := range flags {
		if *f {
			bits |= 1 << i
		}
	}
	if number(c, &bits); c.reading {
		for i, f := range flags {
			*f = bits&(1<<i) != 0
		}
	}
}

// text codes a string's number, followed by its bytes the first time.
func (c *codec) text(s *string) {
	id, seen := c.index[*s]
	if !seen {
		id = len(c.index)
	}
	number(c, &id)
	switch {
	case !c.reading && !seen:
		c.index[*s] = id
		c.length(len(*s))
		c.buf = append(c.buf, *s...)
	case !c.reading:
	case id == len(c.strings):
		n := c.length(0)
		*s, c.buf = string(c.buf[:n]), c.buf[n:]
		c.strings = append(c.strings, *s)
	case 0 <= id && id < len(c.strings):
		*s = c.strings[id]
	default:
		c.failed = true
	}
}

func (c *codec) pkg(p *Package) {
	c.text(&p.Path)
	c.text(&p.Name)
	list(c, &p.Imports, (*codec).text)
	c.outside(&p.Outside)
	list(c, &p.Files, func(c *codec, f *File) {
		c.text(&f.Name)
		c.flags(&f.Generated)
	})
	list(c, &p.Types, (*codec).typ)
	list(c, &p.Slots, func(c *codec, s *Slot) {
		c.text(&s.Name)
		number(c, &s.Type)
		number(c, &s.Index)
		c.flags(&s.Replica)
	})
	list(c, &p.Symbols, (*codec).symbol)
	list(c, &p.Consts, func(c *codec, k *Const) {
		number(c, &k.Kind)
		number(c, &k.Type)
		number(c, &k.Int)
		c.text(&k.Text)
	})
	list(c, &p.Funcs, (*codec).fn)
	list(c, &p.Ignores, func(c *codec, ig *Ignore) {
		c.span(&ig.Pos, &ig.End)
		c.text(&ig.Decl)
		list(c, &ig.Names, (*codec).text)
		number(c, &ig.From)
		number(c, &ig.To)
		number(c, &ig.Style)
	})
	list(c, &p.Faults, func(c *codec, f *Fault) {
		c.span(&f.Pos, &f.End)
		c.text(&f.Decl)
		c.text(&f.Text)
		c.text(&f.Message)
		list(c, &f.Fix, (*codec).edit)
	})
}

func (c *codec) pos(p *Pos) {
	number(c, &p.File)
	number(c, &p.Line)
	number(c, &p.Col)
}

func (c *codec) span(pos, end *Pos) {
	c.pos(pos)
	c.pos(end)
}

func (c *codec) edit(e *Edit) {
	c.span(&e.Pos, &e.End)
	c.text(&e.Old)
	c.text(&e.New)
}

func (c *codec) typ(t *Type) {
	c.text(&t.Name)
	number(c, &t.Kind)
	c.flags(&t.Named, &t.Generic)
	number(c, &t.Elem)
	number(c, &t.Len)
	list(c, &t.Methods, func(c *codec, m *Method) {
		number(c, &m.Symbol)
		list(c, &m.Path, number)
	})
}

func (c *codec) symbol(s *Symbol) {
	c.text(&s.Pkg)
	c.text(&s.PkgName)
	c.text(&s.Recv)
	c.text(&s.Name)
	c.flags(&s.Pointer, &s.Abstract, &s.Variadic)
	list(c, &s.Params, number)
	list(c, &s.Results, number)
	number(c, &s.Marks)
}

func (c *codec) fn(f *Func) {
	number(c, &f.Symbol)
	number(c, &f.Parent)
	c.pos(&f.Pos)
	number(c, &f.Free)
	number(c, &f.Inputs)
	number(c, &f.Shared)
	list(c, &f.Regs, number)
	number(c, &f.Defers)
	list(c, &f.Blocks, (*codec).block)
	list(c, &f.Sites, func(c *codec, s *Site) {
		c.span(&s.Pos, &s.End)
		c.text(&s.Text)
	})
	list(c, &f.Swaps, func(c *codec, s *Swap) {
		number(c, &s.Site)
		c.flags(&s.Context)
		c.edit(&s.Edit)
	})
}

func (c *codec) block(b *Block) {
	list(c, &b.Instrs, func(c *codec, in *Instr) {
		number(c, &in.Op)
		number(c, &in.Mode)
		number(c, &in.Aux)
		number(c, &in.Site)
		c.regs(&in.Dst)
		c.regs(&in.Args)
	})
	list(c, &b.Edges, func(c *codec, e *Edge) {
		number(c, &e.To)
		c.regs(&e.Dst)
		c.regs(&e.Src)
	})
	c.flags(&b.InLoop)
	number(c, &b.Line)
	c.regs(&b.Counters)
}
