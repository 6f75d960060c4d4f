package format

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
)

// indented matches JSON whose first object runs over several lines.
var indented = regexp.MustCompile(`\A\{(?:.*[,{\[])? *\n\s*"`)

func readJSON(doc *document, out *sink) error {
	if doc.head[0] == '[' || indented.Match(doc.head) {
		return readJSONValues(doc.text, out)
	}
	return eachLine(doc.text, func(l line) error {
		if l.long {
			return out.reject(l.number, errTooLong)
		} else if len(bytes.TrimSpace(l.text)) == 0 {
			return nil
		} else if !l.ended && !json.Valid(l.text) {
			return fmt.Errorf("line %d: %w", l.number, ErrTruncated)
		}
		return putJSON(out, l.number, l.text)
	})
}

// readJSONValues reads the values of an array, or values that follow each other. It cuts them
// apart before parsing them, so that a malformed or oversized one costs only itself.
func readJSONValues(r *bufio.Reader, out *sink) error {
	var value []byte
	var inArray, inString, escaped bool
	line, first, depth := 1, 0, 0
	finish := func() error {
		defer func() { value = value[:0] }()
		if len(value) > maxRecord {
			return out.reject(first, errTooLong)
		} else if len(value) > 0 {
			return putJSON(out, first, value)
		}
		return nil
	}
	for {
		c, err := r.ReadByte()
		if errors.Is(err, io.EOF) && (inArray || depth > 0 || inString) {
			return fmt.Errorf("line %d: a bracket is never closed, or %w", max(first, 1), ErrTruncated)
		} else if errors.Is(err, io.EOF) {
			return finish()
		} else if err != nil {
			return err
		}
		if c == '\n' {
			line, inString = line+1, false // no string has a line end, so one that lacks its quotation mark ends here
		}
		if !inString && depth == 0 && (c <= ' ' || c == ',' || c == ']' || c == '[' && !inArray) {
			if inArray = c == '[' || inArray && c != ']'; c > ' ' {
				err = finish()
			}
		} else {
			if len(value) == 0 {
				first = line
			}
			if len(value) <= maxRecord {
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
