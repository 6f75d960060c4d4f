package input

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
)

const (
	// MaxDepth bounds the nesting of XML, JSON and Turtle. Formulas in JATS reach 30.
	MaxDepth = 200
	// maxNodes bounds the elements and texts of a record. Each takes 100 bytes, however short it is.
	maxNodes = 2_000_000
)

// ErrTooDeep means that a file nests deeper than MaxDepth.
var ErrTooDeep = fmt.Errorf("it nests more than %d deep", MaxDepth)

// Node is an XML element, or a piece of text if it has no name. Names have no prefix.
type Node struct {
	Name     string
	attrs    []xml.Attr
	Children []*Node
	Data     string
}

// Attr returns an attribute's value. Like the methods below it accepts a nil node.
func (n *Node) Attr(name string) string {
	if n != nil {
		for _, a := range n.attrs {
			if a.Name.Local == name {
				return strings.TrimSpace(a.Value)
			}
		}
	}
	return ""
}

// All returns the elements at the end of a path of names.
func (n *Node) All(path ...string) (found []*Node) {
	if n == nil {
		return nil
	}
	for _, child := range n.Children {
		if child.Name == path[0] && len(path) == 1 {
			found = append(found, child)
		} else if child.Name == path[0] {
			found = append(found, child.All(path[1:]...)...)
		}
	}
	return found
}

// First returns the first element that All would return, or nil.
func (n *Node) First(path ...string) *Node {
	if found := n.All(path...); len(found) > 0 {
		return found[0]
	}
	return nil
}

// Text returns all the text in an element, with single spaces. It keeps <sup> and <b> as tags, so that a reader can
// keep raised numbers and bold labels apart from their neighbours.
func (n *Node) Text() string { return n.TextWith(nil) }

// TextWith is Text for a format in which some inline elements stand for something other than their content.
func (n *Node) TextWith(replace func(*Node) (string, bool)) string {
	var b strings.Builder
	n.write(&b, replace, false)
	return SingleSpaced(b.String())
}

// SingleSpaced makes each run of white space one space, and drops those at the ends.
func SingleSpaced(s string) string { return strings.Join(strings.Fields(s), " ") }

func (n *Node) write(b *strings.Builder, replace func(*Node) (string, bool), inFormula bool) {
	if n == nil {
		return
	} else if inFormula { // its white space is indentation
		b.WriteString(strings.Join(strings.Fields(n.Data), ""))
	} else {
		b.WriteString(n.Data)
	}
	elements := 0
	for _, child := range n.Children {
		if child.Name != "" {
			elements++
		}
		if replace != nil && child.Name != "" {
			if text, ok := replace(child); ok {
				b.WriteString(text)
				continue
			}
		}
		isExponent := child.Name != "" && (n.Name == "msup" && elements == 2 || n.Name == "msubsup" && elements == 3)
		switch {
		case child.Name == "annotation" || child.Name == "annotation-xml" || child.Name == "tex-math":
		case child.Name == "sup" || isExponent:
			b.WriteString("<sup>")
			child.write(b, replace, inFormula)
			b.WriteString("</sup>")
		case child.Name == "b" || child.Name == "bold":
			b.WriteString("<b>")
			child.write(b, replace, inFormula)
			b.WriteString("</b>")
		default:
			child.write(b, replace, inFormula || child.Name == "math")
		}
	}
}

// MalformedXML describes an error of a decoder that began at a line.
func MalformedXML(err error, line int) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	if !ok {
		return ProblemAt(line, "malformed XML: %v", err)
	}
	if name, ok := strings.CutPrefix(syntax.Msg, "invalid character entity "); ok && strings.HasSuffix(name, ";") {
		return ProblemAt(line+syntax.Line-1,
			"the entity %.40s is unknown, external or too long: write out its text", name)
	}
	return ProblemAt(line+syntax.Line-1, "malformed XML: %.200s", syntax.Msg)
}

// forbiddenCharacter matches the control characters that XML cannot have, and references to them.
var forbiddenCharacter = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]|` +
	`&#(?:[xX]0*(?:1[[:xdigit:]]|[0-8bcefBCEF])|0*(?:[0-8]|1[124-9]|2\d|3[01]));`)

// withoutControls replaces the control characters that word processors export for hyphens and for line and page
// breaks.
func withoutControls(source []byte) []byte {
	isSuspect := func(c byte) bool { return c < ' ' && c != '\n' && c != '\t' || c == '#' || c == 0xef }
	if !slices.ContainsFunc(source, isSuspect) {
		return source
	}
	return forbiddenCharacter.ReplaceAllFunc(source, func(match []byte) []byte {
		character := html.UnescapeString(string(match))
		if mended := WordHyphens.Replace(character); mended != character {
			return []byte(mended)
		}
		return []byte(" ")
	})
}

// parseElement parses one element.
func parseElement(source []byte, line int) (*Node, error) {
	d := xml.NewDecoder(bytes.NewReader(withoutControls(source)))
	open := []*Node{{}}
	for range maxNodes {
		token, err := d.Token()
		if err != nil {
			return nil, MalformedXML(err, line)
		}
		parent := open[len(open)-1]
		switch t := token.(type) {
		case xml.StartElement:
			if len(open) > MaxDepth {
				return nil, ProblemAt(line, "%v", ErrTooDeep)
			}
			child := &Node{Name: t.Name.Local, attrs: t.Attr}
			parent.Children, open = append(parent.Children, child), append(open, child)
		case xml.EndElement:
			if open = open[:len(open)-1]; len(open) == 1 {
				return parent, nil
			}
		case xml.CharData:
			parent.Children = append(parent.Children, &Node{Data: string(t)})
		}
	}
	return nil, ProblemAt(line, "the record has more than %d tags and texts", maxNodes)
}

var prolog = regexp.MustCompile(`(?s)^(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*` +
	`<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)[\s/>]`)

// rootName returns the name of the root element of the XML that begins with head, if it is XML.
func rootName(head []byte) string {
	if match := prolog.FindSubmatch(head); match != nil {
		return string(match[1])
	}
	return ""
}
