package resources

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"bilex/watch/input"
)

// rdfXML parses RDF/XML as a stream. Its nested elements alternate between nodes and their properties.
type rdfXML struct {
	decoder *xml.Decoder
	source  *tokenLimit
	graph   *graph
}

// rdfScope is what an element inherits.
type rdfScope struct {
	base, lang string
	depth      int
}

func readRDFXML(doc *input.Document, c *collector) error {
	source := &tokenLimit{Reader: input.ExpandEntities(doc)}
	p := rdfXML{xml.NewDecoder(source), source, c.beginRDFFile()}
	p.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is decoded already
	_, err := p.content(rdfScope{}, func(_ xml.StartElement, scope rdfScope) error {
		_, err := p.content(scope, func(start xml.StartElement, scope rdfScope) error {
			_, err := p.node(start, scope)
			return err
		})
		return err
	})
	line, _ := p.decoder.InputPos()
	return input.AtLine(line, err)
}

// tokenLimit fails once more than input.MaxRecord is read for one token.
type tokenLimit struct {
	io.Reader
	size int
}

func (l *tokenLimit) Read(p []byte) (int, error) {
	if l.size > input.MaxRecord {
		return 0, input.ErrTooLong
	}
	n, err := l.Reader.Read(p)
	l.size += n
	return n, err
}

// content reads to the end of the open element, passes each child to visit, and returns the text between them.
func (p rdfXML) content(scope rdfScope, visit func(xml.StartElement, rdfScope) error) (string, error) {
	if scope.depth > input.MaxDepth {
		return "", input.ErrTooDeep
	}
	var text []byte
	for {
		p.source.size = 0
		token, err := p.decoder.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.HasPrefix(syntax.Msg, "unexpected EOF") {
			return "", input.ErrTruncated
		} else if ok {
			return "", input.MalformedXML(err, 1)
		} else if errors.Is(err, io.EOF) {
			return "", nil
		} else if err != nil {
			return "", err
		}
		switch t := token.(type) {
		case xml.StartElement:
			inner, err := scope.enter(t)
			if err == nil {
				err = visit(t, inner)
			}
			if err != nil {
				return "", err
			}
		case xml.EndElement:
			return string(text), nil
		case xml.CharData:
			if len(text) <= MaxTerm { // a longer text is no term
				text = append(text, t...)
			}
		}
	}
}

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

func (s rdfScope) enter(start xml.StartElement) (_ rdfScope, err error) {
	for _, a := range start.Attr {
		if len(a.Name.Space) > maxIRI || a.Name.Space == xmlNamespace && len(a.Value) > maxIRI {
			return s, errLongIRI
		} else if a.Name == (xml.Name{Space: xmlNamespace, Local: "lang"}) {
			s.lang = a.Value
		} else if a.Name == (xml.Name{Space: xmlNamespace, Local: "base"}) {
			s.base, err = resolveIRI(s.base, a.Value)
		}
	}
	if s.depth++; len(start.Name.Space) > maxIRI {
		return s, errLongIRI
	}
	return s, err
}

// syntaxAttribute returns the value of an attribute of RDF's own. Early files write them without a prefix.
func syntaxAttribute(start xml.StartElement, name string) (string, bool) {
	for _, a := range start.Attr {
		if a.Name.Local == name && (a.Name.Space == RDFNamespace || a.Name.Space == "") {
			return a.Value, true
		}
	}
	return "", false
}

// identify returns the node that an element names with rdf:about or rdf:resource, or else a blank one.
func (p rdfXML) identify(start xml.StartElement, scope rdfScope, attribute string) (iri string, named bool, err error) {
	address, named := syntaxAttribute(start, attribute)
	if id, ok := syntaxAttribute(start, "ID"); ok && attribute == "about" {
		address, named = "#"+id, true
	}
	if named {
		iri, err = resolveIRI(scope.base, address)
		return iri, true, err
	}
	label, named := syntaxAttribute(start, "nodeID")
	return p.graph.blank(label), named, nil
}

// attributes adds the properties that are written as attributes, and reports whether there are any.
func (p rdfXML) attributes(subject string, start xml.StartElement, scope rdfScope) (found bool, err error) {
	for _, a := range start.Attr {
		if a.Name == (xml.Name{Space: RDFNamespace, Local: "type"}) {
			err = cmp.Or(err, p.graph.add(subject, RDFNamespace+"type", rdfTerm{value: a.Value}))
		} else if !slices.Contains([]string{"", "xmlns", xmlNamespace, RDFNamespace}, a.Name.Space) {
			literal := rdfTerm{value: a.Value, lang: scope.lang, literal: true}
			found, err = true, cmp.Or(err, p.graph.add(subject, a.Name.Space+a.Name.Local, literal))
		}
	}
	return found, err
}

func (p rdfXML) node(start xml.StartElement, scope rdfScope) (string, error) {
	subject, _, err := p.identify(start, scope, "about")
	if class := start.Name.Space + start.Name.Local; err == nil && class != RDFNamespace+"Description" {
		err = p.graph.add(subject, RDFNamespace+"type", rdfTerm{value: class})
	}
	if err == nil {
		_, err = p.attributes(subject, start, scope)
	}
	if err == nil {
		err = p.properties(subject, scope)
	}
	return subject, err
}

func (p rdfXML) properties(subject string, scope rdfScope) error {
	_, err := p.content(scope, func(start xml.StartElement, scope rdfScope) error {
		object, err := p.object(start, scope)
		if err != nil {
			return err
		}
		return p.graph.add(subject, start.Name.Space+start.Name.Local, object)
	})
	return err
}

// object reads the content of a property.
func (p rdfXML) object(start xml.StartElement, scope rdfScope) (rdfTerm, error) {
	iri, isNode, err := p.identify(start, scope, "resource")
	described, attributesErr := p.attributes(iri, start, scope)
	if err := cmp.Or(err, attributesErr); err != nil {
		return rdfTerm{}, err
	}
	parseType, _ := syntaxAttribute(start, "parseType")
	if parseType == "Resource" {
		return rdfTerm{value: iri}, p.properties(iri, scope)
	}
	var markup func(xml.StartElement, rdfScope) error
	markup = func(_ xml.StartElement, scope rdfScope) error {
		_, err := p.content(scope, markup)
		return err
	}
	text, err := p.content(scope, func(start xml.StartElement, scope rdfScope) (err error) {
		switch isNode = true; parseType {
		case "":
			iri, err = p.node(start, scope)
		case "Collection":
			_, err = p.node(start, scope)
		default: // a note with markup, which is no term
			err = markup(start, scope)
		}
		return err
	})
	if isNode || described {
		return rdfTerm{value: iri}, err
	}
	return rdfTerm{text, scope.lang, true}, err
}
