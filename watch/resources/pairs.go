package resources

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"

	"bilex/storage/record"
)

// maxSynonyms bounds the terms on one side of an entry, since each pairs with every one on the other.
const maxSynonyms = 50

func (c *collector) newLexicon(languages []record.Lang) *record.Resource {
	r := &record.Resource{Languages: languages}
	c.lexicons = append(c.lexicons, r)
	return r
}

// addPairs pairs each source with each target.
func (c *collector) addPairs(to *record.Resource, sources, targets []string) {
	var sides [2][]string
	for i, list := range [][]string{sources, targets} {
		c.omitted[fmt.Sprintf("synonyms after an entry's first %d", maxSynonyms)] += max(0, len(list)-maxSynonyms)
		for _, text := range list[:min(len(list), maxSynonyms)] {
			if text = c.entry(text); text != "" {
				sides[i] = append(sides[i], text)
				c.size -= int64(len(text) + itemCost) // it is counted below, with each of its pairs
			}
		}
	}
	for _, source := range sides[0] {
		for _, target := range sides[1] {
			if c.reserve(len(source) + len(target)) {
				to.Pairs = append(to.Pairs, [2]string{source, target})
			}
		}
	}
}

// dictionary returns the pairs of all files. A thesaurus gives those of each concept's terms.
func (c *collector) dictionary() (*record.Resource, error) {
	wholes, err := c.joined()
	if err != nil {
		return nil, err
	}
	for _, whole := range wholes {
		langs, err := c.chooseLanguages(whole)
		if err != nil {
			return nil, err
		}
		lexicon := c.newLexicon(langs)
		for _, concept := range whole.Concepts {
			forbidden := len(concept.Forbidden[langs[0]]) + len(concept.Forbidden[langs[1]])
			c.omitted["terms that are not to be used"] += forbidden
			c.addPairs(lexicon, concept.Permitted(langs[0]), concept.Permitted(langs[1]))
		}
	}
	r := new(record.Resource)
	for _, lexicon := range c.lexicons {
		if r.Languages == nil {
			r.Languages = lexicon.Languages
		} else if !slices.Contains(r.Languages, lexicon.Languages[0]) ||
			!slices.Contains(r.Languages, lexicon.Languages[1]) {
			return nil, fmt.Errorf("the files are for different languages, %v and %v: import them one by one",
				r.Languages, lexicon.Languages)
		}
		for i, pair := range lexicon.Pairs {
			if lexicon.Languages[0] != r.Languages[0] {
				lexicon.Pairs[i] = [2]string{pair[1], pair[0]}
			}
		}
		r.Pairs = append(r.Pairs, lexicon.Pairs...)
	}
	if !slices.Equal(c.formats, []string{"a table"}) { // published dictionaries repeat a pair under each meaning
		r.Pairs = record.Distinct(r.Pairs)
	}
	return r, nil
}

// chooseLanguages returns the two languages in which a thesaurus serves as a dictionary: English, and the other
// language with the most concepts.
func (c *collector) chooseLanguages(t *record.Resource) ([]record.Lang, error) {
	if len(t.Languages) < 2 {
		return nil, errors.New("it has terms in fewer than two languages, and so no pairs")
	}
	sizes := map[record.Lang]int{}
	for _, concept := range t.Concepts {
		for lang := range concept.Terms {
			sizes[lang]++
		}
	}
	if sizes[record.English] > 0 {
		sizes[record.English] = len(t.Concepts) + 1
	}
	langs := slices.SortedFunc(maps.Keys(sizes), func(a, b record.Lang) int {
		return cmp.Or(sizes[b]-sizes[a], cmp.Compare(a, b))
	})
	if len(langs) > 2 {
		c.note("a %s has two languages, and of %s these are %s and %s: choose others with --languages",
			c.kind, sortedKeys(sizes), langs[1], langs[0])
	}
	return []record.Lang{langs[1], langs[0]}, nil
}

var twoLanguages = regexp.MustCompile(`(\pL+)(?: ?[-–] ?|_|2)(\pL+)`)

// languagesIn finds a direction such as "swe-eng" or "Swedish-English" in a name or a title.
func languagesIn(text string) []record.Lang {
	for text = text[:min(len(text), 200)]; ; {
		match := twoLanguages.FindStringSubmatchIndex(text)
		if match == nil {
			return nil
		}
		from, _ := record.ParseLang(text[match[2]:match[3]])
		to, _ := record.ParseLang(text[match[4]:match[5]])
		if from != to && min(len(from), len(to)) == 2 {
			return []record.Lang{from, to}
		}
		text = text[match[3]:]
	}
}

// dictionaryLanguages returns the languages of a dictionary whose entries name none: those in its title or its
// file's name, or else those that the user gave.
func (c *collector) dictionaryLanguages(title, name string) ([]record.Lang, error) {
	langs := languagesIn(title)
	if langs == nil {
		langs = languagesIn(path.Base(name))
	}
	switch given := record.Distinct(slices.Clone(c.Languages)); {
	case len(given) == 0:
		return langs, nil
	case len(given) != 2:
		return nil, errors.New("a dictionary has two languages: give them with --from and --to")
	case langs != nil && slices.Contains(langs, given[0]) && slices.Contains(langs, given[1]):
		return langs, nil
	default:
		return given, nil
	}
}
