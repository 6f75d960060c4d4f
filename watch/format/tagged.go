package format

import (
	"bytes"
	"regexp"
)

// tagged is a record of lines that begin with a tag, as MEDLINE, RIS and Web of Science have them.
type tagged struct {
	line   int // where it begins
	fields []taggedField
	size   int
	gap    string // before the next line of the last field
}

type taggedField struct {
	tag   string
	value []byte
}

// longestTag is the bytes at the start of a line in which a tag is looked for.
const longestTag = 12

// splitTag cuts a line into the tag that a pattern's group finds, if any, and its trimmed value.
func splitTag(pattern *regexp.Regexp, text []byte) (tag string, value []byte) {
	if match := pattern.FindSubmatchIndex(text[:min(len(text), longestTag)]); match != nil {
		tag, text = string(text[match[2]:match[3]]), text[match[1]:]
	}
	return tag, bytes.TrimSpace(text)
}

// add takes a line. Without a tag it continues the last field.
func (t *tagged) add(l line, tag string, value []byte) {
	if t.line == 0 {
		t.line = l.number
	}
	if t.size += len(l.text) + 1; l.long {
		t.size += maxRecord
	}
	switch {
	case t.tooLong():
	case tag != "":
		t.fields, t.gap = append(t.fields, taggedField{tag, bytes.Clone(value)}), " "
	case len(value) == 0:
		t.gap = "\n\n"
	case len(t.fields) > 0:
		last := &t.fields[len(t.fields)-1]
		if bytes.HasPrefix(l.text, []byte("   ")) { // an indented line is wrapped, whatever stands above it
			t.gap = " "
		}
		last.value, t.gap = append(append(last.value, t.gap...), value...), " "
	}
}

// beginsAgain reports whether a tag is the record's first one again, after an empty line. Nothing else parts records that lack their first and last lines.
func (t *tagged) beginsAgain(tag string) bool {
	return t.gap == "\n\n" && len(t.fields) > 1 && tag == t.fields[0].tag && tag != t.fields[len(t.fields)-1].tag
}

func (t *tagged) tooLong() bool { return t.size > maxRecord }

// all returns the values of some tags that are not empty, tag by tag.
func (t *tagged) all(tags ...string) (values []string) {
	for _, tag := range tags {
		for _, f := range t.fields {
			if value := bytes.TrimSpace(f.value); f.tag == tag && len(value) > 0 {
				values = append(values, string(value))
			}
		}
	}
	return values
}

func (t *tagged) first(tags ...string) string {
	if values := t.all(tags...); values != nil {
		return values[0]
	}
	return ""
}
