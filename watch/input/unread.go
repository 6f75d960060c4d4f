package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/watch/langid"
)

// No running text is dropped in silence. Every reader passes all that it has seen to Document.Account, together with
// what it keeps, and the difference becomes a warning.

// Field is a piece of a file, with the name by which the user can find it: a tag, a header or a path of elements.
type Field struct{ Name, Text string }

const (
	// maxUnread bounds the names that are reported for one file.
	maxUnread = 200
	// maxSearches bounds the work on one record. Further fields count as unread.
	maxSearches = 5000
)

// Account warns of the fields that hold running text which is not part of what is kept. It names a field once a file.
func (d *Document) Account(line int, fields []Field, kept ...string) {
	var all, example string
	before, searches := len(d.unread), 0
	for _, f := range fields {
		if len(d.unread) == maxUnread || slices.Contains(kept, f.Text) || !IsRunningText(f.Text) ||
			slices.Contains(d.unread, f.Name) {
			continue
		} else if searches++; searches == 1 {
			all = SingleSpaced(strings.Join(kept, " "))
		}
		text := SingleSpaced(f.Text)
		if searches > maxSearches || !strings.Contains(all, text) {
			if d.unread = append(d.unread, f.Name); len(text) > len(example) {
				example = text
			}
		}
	}
	if names := d.unread[before:]; len(names) > 0 {
		quoted := strings.ReplaceAll(strings.Trim(fmt.Sprintf("%.60q", names), "[]"), `" "`, `", "`)
		d.Warn(ProblemAt(line, "the text in %s is not read, such as %.40q", quoted, example))
	}
}

// IsRunningText reports whether a text is a sentence or more, or a long title.
func IsRunningText(text string) bool {
	const shortestSentence, shortestTitle = 4, 5
	words := PhraseLength(text)
	return words >= shortestSentence && EndsSentence(text) || words >= shortestTitle && !journalName.MatchString(text)
}

// journalName matches a name such as "Journal of the Royal Society".
var journalName = regexp.MustCompile(`^(?:\p{Lu}\p{Ll}\S* |(?:of|the|and|for|in|on|&) )+\p{Lu}\p{Ll}+$`)

// EndsSentence reports whether a text ends as a sentence does.
func EndsSentence(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(text, " \t\n)]\"”"))
	return unicode.Is(unicode.Sentence_Terminal, last)
}

// PhraseLength counts the words at the start of a text, in any language. It returns 0 for what is not a phrase: names
// and addresses have few words in small letters, and lists have many separators.
func PhraseLength(text string) int {
	const sample, lettersPerWord = 600, 2 // the latter in scripts without spaces
	text = text[:min(len(text), sample)]
	words, small, separators, unspaced, previous := 0, 0, 0, 0, ' '
	for _, r := range text {
		switch {
		case r == ',' || r == '、':
			separators++
		case r == ';' || r == '；' || r == '|':
			separators += 2
		case langid.IsUnspaced(r):
			unspaced++
		case unicode.IsLetter(r) && (unicode.IsSpace(previous) || previous == '>'):
			if words++; !unicode.IsUpper(r) {
				small++
			}
		}
		previous = r
	}
	words, small = words+unspaced/lettersPerWord, small+unspaced/lettersPerWord
	isInCapitals := small == 0 && words > 3 && strings.ToUpper(text) == text && langid.HasFunctionWords(text)
	if isInCapitals || 3*small >= words && 2*separators < words {
		return words
	}
	return 0
}

// Fields returns each piece of text and each attribute in an element, except in the elements with some names. A field
// is named by its path, down to the third level.
func (n *Node) Fields(except ...string) (fields []Field) {
	const namedLevels, shortest = 3, 12
	var walk func(n *Node, path []string)
	add := func(path []string, attribute, text string) {
		if len(text) >= shortest && strings.TrimSpace(text) != "" {
			fields = append(fields, Field{strings.Join(path[:min(len(path), namedLevels+1)], "/") + attribute, text})
		}
	}
	walk = func(n *Node, path []string) {
		for _, a := range n.attrs {
			add(path, "/@"+a.Name.Local, a.Value)
		}
		for _, child := range n.Children {
			if child.Name == "" {
				add(path, "", child.Data)
			} else if !slices.Contains(except, child.Name) {
				walk(child, append(path, child.Name))
			}
		}
	}
	walk(n, []string{n.Name})
	return fields
}
