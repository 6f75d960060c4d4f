package resources

import (
	"cmp"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/watch/charset"
	"bilex/watch/input"
)

// garbledEntries counts the entries of a resource that are garbled in any language.
type garbledEntries struct {
	count, nonASCII int
	first           *charset.GarbledError
}

// isGarbled reports whether an entry must be left out. Published dictionaries have a few such entries.
func (c *collector) isGarbled(text string) bool {
	if len(text) == utf8.RuneCountInString(text) {
		return false
	}
	c.garbled.nonASCII++
	garbled := charset.FindGarbled([]string{text}, charset.Alphabet{}, charset.UTF8)
	if garbled != nil {
		c.garbled.count++
		c.garbled.first = cmp.Or(c.garbled.first, garbled)
	}
	return garbled != nil
}

// checkLetters refuses a resource that was decoded wrongly as a whole, and notes single garbled entries.
func (c *collector) checkLetters(r *record.Resource) error {
	const entriesPerGarbled = 100 // at least, among those that are not in ASCII
	if g := c.garbled; g.count*entriesPerGarbled > g.nonASCII {
		return input.WithRemedy(g.first, c.charset)
	} else if g.count > 0 {
		c.note("left out garbled entries: %d; for example, %v", g.count, g.first)
	}
	return textsOf(r).CheckLetters(c.charset)
}

// textsOf returns the entries and definitions of a resource by language.
func textsOf(r *record.Resource) input.Texts {
	texts := input.Texts{}
	for _, pair := range r.Pairs {
		texts.Add(r.Languages[0], pair[0])
		texts.Add(r.Languages[1], pair[1])
	}
	for _, c := range r.Concepts {
		for lang, terms := range c.Terms {
			texts.Add(lang, terms...)
		}
		for lang, definition := range c.Definitions {
			texts.Add(lang, definition)
		}
	}
	for _, s := range r.Subwords {
		texts.Add(s.Lang, s.Text)
	}
	for _, rule := range r.Rules {
		texts.Add(rule.From, rule.Letters)
		texts.Add(rule.To, rule.Become)
	}
	return texts
}
