package rule

import (
	"cmp"
	"io/fs"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rolint/rolint/passes"
)

// A page is a rule's page of the manual.
type page struct {
	text  string
	optIn bool
	order int
}

// optInWords begin the paragraph by which a page makes its rule opt-in.
const optInWords = "\nThe rule is off unless enabled"

// orderLine ends a page, and gives its place in the manual. A page without one comes last.
var orderLine = regexp.MustCompile(`\n<!-- order: (\d+) -->\n$`)

var pages = readPages()

// readPages ignores errors, since embedded files can always be listed and read.
func readPages() map[ID]page {
	pages := map[ID]page{}
	files, _ := fs.Glob(passes.Pages, "*/*.md")
	for _, file := range files {
		content, _ := passes.Pages.ReadFile(file)
		// A checkout on Windows may have changed the line ends.
		text := strings.ReplaceAll(string(content), "\r\n", "\n")
		p := page{text: text, optIn: strings.Contains(text, optInWords), order: math.MaxInt}
		if m := orderLine.FindStringSubmatch(text[max(len(text)-32, 0):]); m != nil {
			p.text = strings.TrimSuffix(text, m[0])
			p.order, _ = strconv.Atoi(m[1])
		}
		pages[ID(strings.TrimSuffix(file, ".md"))] = p
	}
	return pages
}

func inManualOrder() []ID {
	return slices.SortedFunc(maps.Keys(pages), func(a, b ID) int {
		return cmp.Or(cmp.Compare(pages[a].order, pages[b].order), cmp.Compare(a, b))
	})
}
