package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"html"
	"regexp"
	"strings"

	"golang.org/x/text/transform"
)

const (
	// maxEntity bounds the text of an entity that a file declares. Real ones stand for namespaces and names.
	maxEntity = 1 << 10
	// maxEntityName is above HTML's longest.
	maxEntityName = 64
	// maxExpansion bounds how many times its size a file may grow to through its entities.
	maxExpansion = 20
)

var (
	entityDeclaration = regexp.MustCompile(`<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')\s*>`)
	entityReference   = regexp.MustCompile(`&[\w.:-]+;`)
)

// ExpandEntities returns a document's XML with its entities replaced: those of HTML, and those that it declares as
// literal text. External entities are never resolved, so none can reach a file or the network. The limits on records
// apply to the expanded text.
func ExpandEntities(doc *Document) *bufio.Reader {
	e := &entities{declared: map[string]string{}}
	for _, match := range entityDeclaration.FindAllSubmatch(doc.Head, -1) {
		size := len(match[2]) + len(match[3])
		text := entityReference.ReplaceAllStringFunc(string(match[2])+string(match[3]), func(reference string) string {
			inner := e.resolve(reference)
			if size += len(inner); size > maxEntity {
				return ""
			}
			return inner
		})
		if size <= maxEntity {
			e.declared["&"+string(match[1])+";"] = strings.ReplaceAll(text, "\n", " ")
		}
	}
	return bufio.NewReaderSize(transform.NewReader(doc.Text, e), HeadSize)
}

type entities struct {
	transform.NopResetter
	declared      map[string]string
	read, written int64
}

// resolve returns the XML that a reference stands for, or else the reference.
func (e *entities) resolve(reference string) string {
	if text, ok := e.declared[reference]; ok {
		return text
	}
	text := html.UnescapeString(reference)
	if reference[1] == '#' || strings.HasSuffix(text, ";") {
		return reference
	} else if len(text) == 1 {
		return fmt.Sprintf("&#%d;", text[0]) // it may be a character of markup
	}
	return text
}

func (e *entities) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	defer func() { e.read, e.written = e.read+int64(read), e.written+int64(written) }()
	if e.written > 1<<20+maxExpansion*e.read {
		return 0, 0, errors.New("its entities expand to far more than its own size: write out their text")
	}
	for read < len(src) {
		rest := src[read:]
		size := bytes.IndexByte(rest[1:], '&') + 1
		if size == 0 {
			size = len(rest)
		}
		piece := rest[:min(size, len(dst)-written)]
		if rest[0] == '&' {
			end := bytes.IndexByte(rest[:min(size, maxEntityName)], ';')
			if end < 0 && size == len(rest) && size < maxEntityName && !atEOF {
				return written, read, transform.ErrShortSrc
			} else if end > 0 {
				text := e.resolve(string(rest[:end+1]))
				if len(text) > len(dst)-written {
					return written, read, transform.ErrShortDst
				}
				written, read = written+copy(dst[written:], text), read+end+1
				continue
			}
		}
		if written, read = written+copy(dst[written:], piece), read+len(piece); len(piece) < size {
			return written, read, transform.ErrShortDst
		}
	}
	return written, read, nil
}
