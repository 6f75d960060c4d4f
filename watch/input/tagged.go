package input

import (
	"bytes"
	"regexp"
)

// TaggedRecord is a record of lines that begin with a tag, as MEDLINE, RIS and Web of Science have them.
type TaggedRecord struct {
	Line   int // where it begins
	Fields []TaggedField
	size   int
	gap    string // what joins the last field to a line that continues it
}

// TaggedField is a tag with its value.
type TaggedField struct {
	Tag   string
	Value []byte
}

// longestTag is how many bytes at the start of a line are searched for a tag.
const longestTag = 12

// SplitTag cuts a line into the tag that a pattern's group finds, if any, and its trimmed value.
func SplitTag(pattern *regexp.Regexp, text []byte) (tag string, value []byte) {
	if match := pattern.FindSubmatchIndex(text[:min(len(text), longestTag)]); match != nil {
		tag, text = string(text[match[2]:match[3]]), text[match[1]:]
	}
	return tag, bytes.TrimSpace(text)
}

// Add takes a line. Without a tag it continues the last field.
func (t *TaggedRecord) Add(l Line, tag string, value []byte) {
	if t.Line == 0 {
		t.Line = l.Number
	}
	if t.size += len(l.Text) + 1; l.Long {
		t.size += MaxRecord
	}
	switch {
	case t.TooLong():
	case tag != "":
		t.Fields, t.gap = append(t.Fields, TaggedField{tag, bytes.Clone(value)}), " "
	case len(value) == 0:
		t.gap = "\n\n"
	case len(t.Fields) > 0:
		last := &t.Fields[len(t.Fields)-1]
		if bytes.HasPrefix(l.Text, []byte("   ")) { // an indented line is wrapped, whatever stands above it
			t.gap = " "
		}
		last.Value, t.gap = append(append(last.Value, t.gap...), value...), " "
	}
}

// StartsNextRecord reports whether a tag is the record's first one again, after an empty line. That is the only way to
// separate records that lack their opening and closing tags.
func (t *TaggedRecord) StartsNextRecord(tag string) bool {
	return t.gap == "\n\n" && len(t.Fields) > 1 && tag == t.Fields[0].Tag && tag != t.Fields[len(t.Fields)-1].Tag
}

// TooLong reports whether the record has passed MaxRecord, and so lacks its later lines.
func (t *TaggedRecord) TooLong() bool { return t.size > MaxRecord }

// All returns the values of some tags, in the order of the tags. It leaves out empty values.
func (t *TaggedRecord) All(tags ...string) (values []string) {
	for _, tag := range tags {
		for _, f := range t.Fields {
			if value := bytes.TrimSpace(f.Value); f.Tag == tag && len(value) > 0 {
				values = append(values, string(value))
			}
		}
	}
	return values
}

// First returns the first value that All would return, or "".
func (t *TaggedRecord) First(tags ...string) string {
	if values := t.All(tags...); values != nil {
		return values[0]
	}
	return ""
}
