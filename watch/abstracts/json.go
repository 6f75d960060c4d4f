package abstracts

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"

	"bilex/watch/input"
)

// indented matches JSON whose first object runs over several lines.
var indented = regexp.MustCompile(`\A\{(?:.*[,{\[])? *\n\s*"`)

func readJSON(doc *input.Document, out *sink) error {
	if doc.Head[0] == '[' || indented.Match(doc.Head) {
		return readJSONValues(doc.Text, out)
	}
	return input.EachLine(doc.Text, func(l input.Line) error {
		if l.Long {
			return out.reject(l.Number, input.ErrTooLong)
		} else if len(bytes.TrimSpace(l.Text)) == 0 {
			return nil
		} else if !l.Ended && !json.Valid(l.Text) {
			return fmt.Errorf("line %d: %w", l.Number, input.ErrTruncated)
		}
		return putJSON(out, l.Number, l.Text)
	})
}

// readJSONValues reads the values of an array, or values that follow each other. It finds where each ends before
// parsing it, so that a malformed or oversized value does not affect the others.
func readJSONValues(r *bufio.Reader, out *sink) error {
	var value []byte
	var inArray, inString, escaped bool
	line, first, depth := 1, 0, 0
	finish := func() error {
		defer func() { value = value[:0] }()
		if len(value) > input.MaxRecord {
			return out.reject(first, input.ErrTooLong)
		} else if len(value) > 0 {
			return putJSON(out, first, value)
		}
		return nil
	}
	for {
		c, err := r.ReadByte()
		if errors.Is(err, io.EOF) && (inArray || depth > 0 || inString) {
			return fmt.Errorf("line %d: a bracket is never closed, or %w", max(first, 1), input.ErrTruncated)
		} else if errors.Is(err, io.EOF) {
			return finish()
		} else if err != nil {
			return err
		}
		if c == '\n' {
			line, inString = line+1, false // a string cannot span lines, so an unclosed one ends here
		}
		if !inString && depth == 0 && (c <= ' ' || c == ',' || c == ']' || c == '[' && !inArray) {
			if inArray = c == '[' || inArray && c != ']'; c > ' ' {
				err = finish()
			}
		} else {
			if len(value) == 0 {
				first = line
			}
			if len(value) <= input.MaxRecord {
				value = append(value, c)
			}
			switch {
			case inString:
				inString, escaped = escaped || c != '"', !escaped && c == '\\'
			case c == '"':
				inString, escaped = true, false
			case c == '{' || c == '[':
				depth++
			case (c == '}' || c == ']') && depth > 0:
				if depth--; depth == 0 {
					err = finish()
				}
			}
		}
		if err != nil {
			return err
		}
	}
}
