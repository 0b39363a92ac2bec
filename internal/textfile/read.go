// Package textfile reads text files as people save them, and replaces files
// without ever leaving one half written.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// An Error is a fault in a file. Line is 0 where no line is at fault.
type Error struct {
	File string
	Line int
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Read returns the decoded text of a file of at most limit MiB.
func Read(path string, limit int) (string, error) {
	data, err := readLimited(path, limit)
	if err != nil {
		return "", &Error{File: path, Err: cause(err)}
	}
	return Decode(path, data)
}

func readLimited(path string, limit int) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, int64(limit)<<20+1))
	if len(data) > limit<<20 {
		return nil, fmt.Errorf("larger than the limit of %d MiB", limit)
	}
	return data, err
}

// cause drops the operation and path from a system error, as Error names the file itself.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

// No-break spaces come with text that was copied from a web page.
var plainSpace = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u00a0", " ")

// Decode returns data, which is UTF-8 or UTF-16, as UTF-8 with "\n" line ends,
// plain spaces and no byte-order mark. name is for errors.
func Decode(name string, data []byte) (string, error) {
	text := string(data)
	if order := utf16Order(data); order != nil {
		if len(data)%2 != 0 {
			return "", &Error{File: name, Err: errors.New("UTF-16 text ends in the middle of a character; save the file as UTF-8")}
		}
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		text = string(utf16.Decode(units))
	}
	// Some editors add a mark each time they save, and DOS tools end with Ctrl-Z.
	text = plainSpace.Replace(strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a"))
	n := 0
	for line := range strings.Lines(text) {
		n++
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			return "", &Error{name, n, errors.New("not UTF-8 or UTF-16 text; save the file as UTF-8")}
		}
	}
	return text, nil
}

// DecodeLoosely is Decode for text in which only ASCII has a meaning. It also takes
// a legacy code page, whose other characters it replaces.
func DecodeLoosely(name string, data []byte) (string, error) {
	if utf16Order(data) == nil {
		data = bytes.ToValidUTF8(data, []byte("\ufffd"))
	}
	return Decode(name, data)
}

// utf16Order returns nil unless data starts with a UTF-16 mark or a UTF-16 ASCII character.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
		return nil
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}
