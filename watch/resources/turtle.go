package resources

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"bilex/watch/input"
)

// turtle parses RDF 1.1 Turtle, of which N-Triples is a part. After its first error every
// method does nothing, and the input seems to be at its end.
type turtle struct {
	r        *bufio.Reader
	graph    *graph
	base     string
	prefixes map[string]string
	line     int
	depth    int
	token    []byte
	err      error
}

func readTurtle(doc *input.Document, c *collector) error {
	t := &turtle{r: doc.Text, graph: c.beginRDFFile(), prefixes: map[string]string{}, line: 1}
	for t.skip() != 0 {
		t.statement()
	}
	return t.err
}

func (t *turtle) fail(cause string, args ...any) {
	if t.err == nil {
		t.err = input.ProblemAt(t.line, "malformed Turtle: "+cause, args...)
	}
}

// ahead returns the byte after the next n, or 0 at the end.
func (t *turtle) ahead(n int) byte {
	if t.err != nil {
		return 0
	}
	next, err := t.r.Peek(n + 1)
	if err == nil && next[n] == 0 {
		t.fail("it holds a zero byte")
	} else if err == nil {
		return next[n]
	} else if !errors.Is(err, io.EOF) {
		t.err = err
	}
	return 0
}

// next takes a byte, which must be there.
func (t *turtle) next() byte {
	c := t.ahead(0)
	if c == 0 && t.err == nil {
		t.err = fmt.Errorf("line %d: %w", t.line, input.ErrTruncated)
	} else if c == '\n' {
		t.line++
	}
	_, _ = t.r.Discard(1) // ahead has already recorded any error
	return c
}

// skip passes white space and comments, and returns the byte after them.
func (t *turtle) skip() byte {
	for comment := false; ; t.next() {
		c := t.ahead(0)
		if comment = c == '#' || comment && c != '\n'; c == 0 || c > ' ' && !comment {
			return c
		}
	}
}

func (t *turtle) accept(c byte) bool { return t.skip() == c && t.next() == c }

func (t *turtle) expect(c byte) {
	if t.skip(); t.next() != c {
		t.fail("%q is missing", c)
	}
}

func (t *turtle) statement() {
	var subject rdfTerm
	if c := t.skip(); c == '[' {
		if subject = t.object(); t.accept('.') {
			return
		}
	} else if c == '<' || c == '(' {
		subject = t.object()
	} else if word := t.word(); t.directive(word) {
		return
	} else {
		subject = t.named(word)
	}
	t.predicates(subject.value)
	t.expect('.')
}

func (t *turtle) directive(word string) bool {
	switch {
	case word == "@prefix" || strings.EqualFold(word, "prefix"):
		t.skip()
		prefix, ok := strings.CutSuffix(t.word(), ":")
		if iri := t.iri(); !ok {
			t.fail("a prefix ends in a colon")
		} else if t.graph.c.reserve(len(prefix) + len(iri)) {
			t.prefixes[prefix] = iri
		}
	case word == "@base" || strings.EqualFold(word, "base"):
		t.base = t.iri()
	default:
		return false
	}
	if word[0] == '@' {
		t.expect('.')
	}
	return true
}

func (t *turtle) predicates(subject string) {
	for t.err == nil {
		predicate := RDFNamespace + "type"
		if t.skip() == '<' {
			predicate = t.iri()
		} else if word := t.word(); word != "a" {
			predicate = t.named(word).value
		}
		for more := true; more; more = t.accept(',') {
			if object := t.object(); t.err == nil {
				t.err = input.AtLine(t.line, t.graph.add(subject, predicate, object))
			}
		}
		another := false
		for t.accept(';') {
			another = true
		}
		if c := t.skip(); !another || c == '.' || c == ']' {
			return
		}
	}
}

func (t *turtle) object() rdfTerm {
	if t.depth++; t.depth > input.MaxDepth {
		t.fail("%v", input.ErrTooDeep)
	}
	defer func() { t.depth-- }()
	switch c := t.skip(); c {
	case '<':
		return rdfTerm{value: t.iri()}
	case '"', '\'':
		return t.literal()
	case '[':
		blank := t.graph.blank("")
		if t.next(); !t.accept(']') {
			t.predicates(blank)
			t.expect(']')
		}
		return rdfTerm{value: blank}
	case '(': // a thesaurus needs nothing that is in a list
		for t.next(); t.err == nil && !t.accept(')'); {
			t.object()
		}
		return rdfTerm{value: t.graph.blank("")}
	}
	word := t.word()
	if word == "true" || word == "false" || word != "" && strings.Trim(word, "+-.eE0123456789") == "" {
		return rdfTerm{value: word, literal: true}
	}
	return t.named(word)
}

// named resolves a prefixed name or the label of a blank node.
func (t *turtle) named(word string) rdfTerm {
	prefix, local, ok := strings.Cut(word, ":")
	namespace, declared := t.prefixes[prefix]
	switch {
	case ok && prefix == "_":
		return rdfTerm{value: t.graph.blank(local)}
	case !ok:
		t.fail("%.40q is neither an address nor a prefixed name", word)
	case !declared:
		t.fail("the prefix %.40q is not declared", prefix)
	}
	return rdfTerm{value: namespace + local}
}

// word reads a name, a keyword or a number. It may hold full stops, but does not end in one.
func (t *turtle) word() string {
	inWord := func(c byte) bool { return c > ' ' && strings.IndexByte(`<>"'()[]{},;#^`, c) < 0 }
	t.token = t.token[:0]
	for {
		dots := 0
		for dots < 100 && t.ahead(dots) == '.' {
			dots++
		}
		if !inWord(t.ahead(dots)) || dots > 0 && t.ahead(dots) == '@' {
			break
		}
		for range dots {
			t.put(t.next(), maxIRI)
		}
		c := t.next()
		if c == '\\' {
			c = t.next()
		}
		t.put(c, maxIRI)
	}
	if len(t.token) == 0 {
		t.fail("%q is out of place", t.next())
	}
	return string(t.token)
}

func (t *turtle) put(c byte, limit int) {
	if t.token = append(t.token, c); len(t.token) > limit {
		t.fail("a name or a text is longer than %d kB", limit>>10)
	}
}

func (t *turtle) iri() string {
	t.expect('<')
	t.token = t.token[:0]
	for c := t.next(); c != '>' && t.err == nil; c = t.next() {
		if c == '\\' {
			t.escape()
		} else if t.put(c, maxIRI); c == '\n' || c == '<' {
			t.fail("an address is not closed with >")
		}
	}
	iri, err := resolveIRI(t.base, string(t.token))
	if err != nil {
		t.fail("%v", err)
	}
	return iri
}

func (t *turtle) literal() rdfTerm {
	quote, width := t.next(), 1
	if t.ahead(0) == quote && t.ahead(1) == quote {
		width = 3
		t.next()
		t.next()
	}
	t.token = t.token[:0]
	for t.err == nil {
		if width == 1 && t.ahead(0) == '\n' {
			t.fail("a quotation mark is not closed")
		}
		c := t.next()
		if c == quote && (width == 1 || t.ahead(0) == quote && t.ahead(1) == quote && t.ahead(2) != quote) {
			break
		} else if c == '\\' {
			t.escape()
		} else {
			t.put(c, input.MaxRecord)
		}
	}
	for range width - 1 {
		t.next()
	}
	term := rdfTerm{value: string(t.token), literal: true}
	if t.accept('@') {
		t.token = t.token[:0]
		for c := t.ahead(0); c == '-' || c == '_' || c >= '0' && c <= '9' ||
			c|0x20 >= 'a' && c|0x20 <= 'z'; c = t.ahead(0) {
			t.put(t.next(), maxIRI)
		}
		term.lang = string(t.token)
	} else if t.accept('^') {
		t.expect('^')
		t.object() // the datatype
	}
	return term
}

// escape reads what follows a backslash.
func (t *turtle) escape() {
	if len(t.token) > input.MaxRecord {
		t.fail("%v", input.ErrTooLong)
	}
	c := t.next()
	if at := strings.IndexByte(`tbnrf"'\`, c); at >= 0 {
		t.token = append(t.token, "\t\b\n\r\f\"'\\"[at])
		return
	}
	digits := make([]byte, map[byte]int{'u': 4, 'U': 8}[c])
	for i := range digits {
		digits[i] = t.next()
	}
	code, err := strconv.ParseUint(string(digits), 16, 31)
	if err != nil {
		t.fail(`"\%c%s" is no escape`, c, digits)
	}
	t.token = append(t.token, string(rune(code))...)
}
