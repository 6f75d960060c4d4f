package resources

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"bilex/storage/record"
	"bilex/watch/input"
)

// readDing reads lines such as "Niere {f} [anat.] | Nieren {pl} :: kidney | kidneys". The parts
// between bars translate each other in order, and semicolons separate synonyms.
func readDing(doc *input.Document, c *collector) error {
	langs, err := c.dictionaryLanguages("", doc.Name)
	if err != nil {
		return err
	} else if langs == nil {
		langs = []record.Lang{"de", record.English}
		c.note("it names no languages, and is taken to be de-en like Ding's own: if not, give --from and --to")
	}
	lexicon := c.newLexicon(langs)
	return c.lines(doc, func(l input.Line) error {
		text := strings.TrimSpace(string(l.Text))
		if text == "" || text[0] == '#' {
			return nil
		}
		left, right, ok := strings.Cut(text, "::")
		if !ok {
			return errors.New(`an entry has "::" between its languages`)
		}
		sources, targets := strings.Split(left, "|"), strings.Split(right, "|")
		if len(sources) != len(targets) {
			c.omitted["entries whose sides have different numbers of parts"]++
			return nil
		}
		for i := range sources {
			if isSentence(sources[i]) {
				c.omitted["example sentences"]++
			} else {
				c.addPairs(lexicon, headwords(sources[i], ";"), headwords(targets[i], ";"))
			}
		}
		return nil
	})
}

func isSentence(part string) bool {
	words := strings.Fields(withoutLabels(part))
	if len(words) < 4 {
		return false
	}
	last := words[len(words)-1]
	return strings.ContainsAny(last[len(last)-1:], ".!?") && !placeholder(last)
}

// placeholder reports whether a word stands for a verb's object, as in "jdn. behandeln" and "to treat sb.".
func placeholder(word string) bool {
	for part := range strings.SplitSeq(word, "/") {
		if !slices.Contains([]string{"etw.", "jd.", "jdn.", "jdm.", "jds.", "sth.", "sb.", "sb.'s", "sb.’s"}, part) {
			return false
		}
	}
	return true
}

// betweenSlashes matches an abbreviation or a pronunciation, but not "a / b" or "a/b".
var betweenSlashes = regexp.MustCompile(`(^|\s)/[^\s/](?:[^/]{0,60}[^\s/])?/($|[\s;,])`)

// withoutLabels removes what dictionaries put in brackets: grammar, subjects, glosses and other spellings.
func withoutLabels(text string) string {
	kept := make([]byte, 0, len(text))
	var open [4][]int // where each kind of bracket has opened in kept
	for _, c := range []byte(text) {
		if kind := strings.IndexByte("([{<", c); kind >= 0 {
			open[kind] = append(open[kind], len(kept))
		} else if kind := strings.IndexByte(")]}>", c); kind >= 0 && len(open[kind]) > 0 {
			kept = kept[:open[kind][len(open[kind])-1]]
			for k, places := range open {
				for len(places) > 0 && places[len(places)-1] >= len(kept) {
					places = places[:len(places)-1]
				}
				open[k] = places
			}
			continue
		}
		kept = append(kept, c)
	}
	text = string(kept)
	// Neighbouring matches share the space between them, so one pass misses every second.
	for round := 0; round < 3 && strings.Contains(text, " /"); round++ {
		text = betweenSlashes.ReplaceAllString(text, "$1$2")
	}
	return text
}

// headwords returns the synonyms in a part of an entry, without their labels.
func headwords(part, separators string) (words []string) {
	isSeparator := func(r rune) bool { return strings.ContainsRune(separators, r) }
	for synonym := range strings.FieldsFuncSeq(withoutLabels(input.UnescapeEntities(part)), isSeparator) {
		if word := strings.Join(slices.DeleteFunc(strings.Fields(synonym), placeholder), " "); word != "" {
			words = append(words, word)
		}
	}
	return words
}
