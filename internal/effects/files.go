package effects

import (
	"path"
	"slices"

	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// file applies a row about an embedded file system, which the interpreter holds as the text that stands for it.
func (f frame) file(c *call) []*value.Value {
	results := make([]*value.Value, len(c.sym.Results))
	results[0] = c.args[0].Each(func(fsys *value.Value) *value.Value {
		return c.args[1].Each(func(name *value.Value) *value.Value {
			if c.op.Kind == model.SubFS {
				return subFS(fsys, name)
			}
			return f.readFile(c, fsys, name)
		})
	})
	return results
}

func subFS(fsys, folder *value.Value) *value.Value {
	sub := program.Sub(fsys.Spelling(), folder.Spelling())
	if sub == "" {
		return value.Top
	}
	return value.TextOf(sub)
}

// readFile returns a file's text. Of several that the name may stand for, it
// takes a write only if all are, since the program may never choose that one.
func (f frame) readFile(c *call, fsys, name *value.Value) *value.Value {
	system := fsys.Spelling()
	// A receiver is sure to be embedded. An fs.FS that is not known may be the disk.
	if fsys.Kind != value.Text && c.hasReceiver() {
		system = ""
	}
	if name.Kind != value.Text {
		return value.Top
	}
	var choices []*value.Value
	texts := f.lib.embedded.Read(system, name.Text)
	for _, text := range texts {
		if len(texts) > 1 && !f.lib.Writes(text, f.Func.Package) {
			return value.Top
		}
		choices = append(choices, value.TextOf(text))
	}
	return value.JoinAll(choices).Or(value.Top)
}

// joinPath knows its result only if that may name an embedded file. No other path matters.
func (f frame) joinPath(c *call) *value.Value {
	parts, known := c.variadic()
	selects := func(v *value.Value) bool { return f.lib.embedded.Selects(v.Text) }
	if !known || !slices.ContainsFunc(parts, func(part *value.Value) bool { return part.May(selects) }) {
		return value.Top
	}
	return value.JoinTexts(parts, value.TextOf("/")).Each(func(joined *value.Value) *value.Value {
		return value.TextOf(path.Clean(joined.Spelling()))
	})
}
