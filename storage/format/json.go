package format

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"time"
	"unicode/utf8"

	"bilex/models"
)

// jsonAbstract is the project's own format. Other fields are ignored.
type jsonAbstract struct {
	ID       json.RawMessage `json:"id"`
	Title    any             `json:"title"`
	Text     any             `json:"text"`
	Abstract any             `json:"abstract"`
	Lang     any             `json:"lang"`
	Language any             `json:"language"`
	Version  int             `json:"version"`
	Revised  string          `json:"revised"`
}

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

func putJSON(out *sink, line int, source []byte) error {
	d, err := parseJSON(source)
	if err != nil {
		return out.reject(line, err)
	}
	return out.putDraft(line, d)
}

const jsonShape = `a record is {"id": "…", "text": {"de": "…", "en": "…"}}`

func parseJSON(source []byte) (d draft, err error) {
	if !utf8.Valid(source) {
		return d, errors.New("it is not valid UTF-8")
	}
	var raw jsonAbstract
	if err := json.Unmarshal(source, &raw); err != nil {
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return d, fmt.Errorf("found a JSON %.40s at %q, but %s", wrong.Value, "."+wrong.Field, jsonShape)
		}
		return d, fmt.Errorf("malformed JSON: %w", err)
	}
	var number json.Number
	if len(raw.ID) > 0 && json.Unmarshal(raw.ID, &d.id) != nil {
		if json.Unmarshal(raw.ID, &number) != nil {
			return d, errors.New("the id is neither a string nor a number")
		}
		d.id = number.String()
	}
	if d.Version = raw.Version; raw.Revised != "" {
		d.Revised = raw.Revised[:min(len(raw.Revised), len(time.DateOnly))]
		if _, err := time.Parse(time.DateOnly, d.Revised); err != nil {
			return d, fmt.Errorf(`"revised" is %.40q, but should be a date such as 2024-01-31`, raw.Revised)
		}
	}
	lang, _ := raw.Lang.(string)
	language, _ := raw.Language.(string)
	if raw.Text == nil {
		raw.Text = raw.Abstract
	}
	if raw.Title == nil && raw.Text == nil {
		return d, errors.New("it has neither a title nor a text: " + jsonShape)
	}
	language = cmp.Or(lang, language)
	return d, cmp.Or(addJSONSides("title", raw.Title, language, d.addTitle), addJSONSides("text", raw.Text, language, d.addText))
}

// addJSONSides reads a string in the record's language, or an object with a string for each language.
func addJSONSides(field string, value any, language string, add func(language, text string)) error {
	if text, plain := value.(string); plain || value == nil {
		add(language, text)
		return nil
	}
	named, ok := value.(map[string]any)
	if !ok {
		return fmt.Errorf("%q is neither a string nor an object, but %s", field, jsonShape)
	}
	seen := map[models.Lang]bool{}
	for _, name := range slices.Sorted(maps.Keys(named)) {
		text, plain := named[name].(string)
		if !plain && named[name] != nil {
			return fmt.Errorf("%.40q is not a string, but %s", field+"."+name, jsonShape)
		}
		if lang, err := models.ParseLang(name); err == nil && text != "" {
			if seen[lang] {
				return fmt.Errorf("%q is a second text in %s: keep one", name, lang)
			}
			seen[lang] = true
		}
		add(name, text)
	}
	return nil
}
