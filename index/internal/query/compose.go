package query

import (
	"cmp"
	"slices"
	"strings"

	"bilex/index/internal/counts"
	"bilex/index/internal/estimate"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/storage"
)

const (
	mostParts      = 5  // of a term that is translated from them
	partChoices    = 4  // translations tried for each
	mostCombined   = 30 // combinations checked against the target language
	checkDocuments = 5  // opened for each
	// unattested is what a combination counts for if nobody has written it.
	unattested = 0.03
)

// combination is one translation for each part of a term.
type combination struct {
	words []models.Candidate
	p     float64
}

// compose translates a term from its parts, and checks each result against the target language's
// terms: the resources' entries, and the abstracts' text.
func (d *direction) compose(term estimate.Term) ([]models.Candidate, error) {
	if len(term.Units) < 2 || len(term.Units) > mostParts {
		return nil, nil
	}
	combinations := []combination{{p: 1}}
	for _, unit := range term.Units {
		choices, err := d.part(unit, partChoices)
		if err != nil {
			return nil, err
		}
		var longer []combination
		for _, c := range combinations {
			for _, choice := range choices {
				longer = append(longer, combination{append(slices.Clip(c.words), choice), c.p * choice.Score})
			}
		}
		slices.SortStableFunc(longer, func(a, b combination) int { return cmp.Compare(b.p, a.p) })
		combinations = longer[:min(len(longer), mostCombined)]
	}
	var blend models.Blend
	postings := map[string][]storage.Count{}
	for n, c := range combinations {
		literal := d.literal(term, c)
		written, err := d.written(c, postings)
		if err != nil {
			return nil, err
		}
		if blend.Add(append(written, d.listed(c)...), c.p); n < 3 {
			blend.Add([]models.Candidate{literal}, c.p*unattested)
		}
	}
	return blend.Best(defaultTop), nil
}

// part translates one word as a part of something longer.
func (d *direction) part(unit string, n int) ([]models.Candidate, error) {
	v, err := d.weighAlone(d.word(unit))
	return slices.DeleteFunc(v.ranked(d.Mixture(d.Pair).Weights, n), func(c models.Candidate) bool { return c.Score < 0.02 }), err
}

// literal puts a combination in the target language's order.
func (d *direction) literal(term estimate.Term, c combination) models.Candidate {
	var keys, texts []string
	words, at := slices.Clone(c.words), 0
	flush := func(n int) {
		core := words[at : at+n]
		if d.from.Profile.HeadFirst() != d.to.Profile.HeadFirst() {
			slices.Reverse(core)
		}
		if link := d.to.Profile.Link(); at > 0 && n > 0 && link != "" {
			keys, texts = append(keys, d.to.Term(link).Key), append(texts, link)
		}
		for _, w := range core {
			keys, texts = append(keys, w.Key), append(texts, w.Text)
		}
		at += n
	}
	n := 0
	for _, token := range term.Tokens {
		if token.Tag.Content() {
			n += len(d.from.Units(token.Key))
		} else {
			flush(n)
			n = 0
		}
	}
	flush(n)
	return models.Candidate{Key: strings.Join(strings.Fields(strings.Join(keys, " ")), " "), Text: strings.Join(texts, " "), Score: 1}
}

// listed finds a combination among the resources' entries: in either order, as a phrase or a compound.
func (d *direction) listed(c combination) (found []models.Candidate) {
	keys := make([]string, len(c.words))
	for i, w := range c.words {
		keys[i] = w.Key
	}
	headings, dictionary := d.Thesauri.In(d.To), &d.DictionaryOf(d.pair).Listed
	for range 2 {
		for _, joint := range []string{" ", "", "s", "n"} {
			key := strings.Join(keys, joint)
			if text := headings.Text(key); text != "" {
				found = append(found, models.Candidate{Key: key, Text: text, Score: 1})
			} else if id, ok := dictionary.Words[1-d.side].Find(key); ok {
				found = append(found, models.Candidate{Key: key, Text: dictionary.Texts[1-d.side].At(id), Score: 0.5})
			}
		}
		slices.Reverse(keys)
	}
	return found
}

// written finds the ways in which the abstracts put a combination's words together.
func (d *direction) written(c combination, postings map[string][]storage.Count) (found []models.Candidate, err error) {
	var units []string
	for _, w := range c.words {
		for key := range strings.FieldsSeq(w.Key) {
			units = append(units, d.to.Units(key)...)
		}
	}
	slices.Sort(units)
	var documents []storage.Count
	for i, unit := range units {
		if _, read := postings[unit]; !read {
			if postings[unit], err = d.postings(d.to, d.holders(d.to, unit), 0); err != nil {
				return nil, err
			}
		}
		if i == 0 {
			documents = slices.Clone(postings[unit])
		}
		documents = slices.DeleteFunc(documents, func(c storage.Count) bool { return !hasColumn(postings[unit], c.Column) })
	}
	forms := d.to.Vocabulary.Forms()
	sampled := &cmp.Or(d.Contexts.Spaces[d.To], new(estimate.Space)).Order
	numbers, _ := d.inStableOrder(sampled, documents, checkDocuments)
	for _, number := range numbers {
		doc, err := d.view.Document(number)
		if err != nil {
			return nil, err
		} else if doc != nil {
			found = append(found, d.phrasesOf(counts.Sentence(forms, doc.Side(d.To).Sentences.Items), units)...)
		}
	}
	for i := range found {
		found[i].Score = 2 / float64(len(found)+1)
	}
	return found, nil
}

// phrasesOf finds the runs of tokens whose units are exactly the given ones, which are sorted.
func (d *direction) phrasesOf(tokens text.Sentence, units []string) (found []models.Candidate) {
	for from := range tokens {
		var seen []string
		for to := from; to < min(len(tokens), from+text.LongestTerm) && len(seen) < len(units); to++ {
			if pos := tokens[to].Tag.POS(); tokens[to].Tag.Content() {
				seen = append(seen, d.to.Units(tokens[to].Key)...)
			} else if to == from || pos != text.Preposition && pos != text.Determiner {
				break
			}
			if !slices.Contains(units, seen[len(seen)-1]) {
				break
			}
			if phrase := tokens[from : to+1]; len(seen) == len(units) && slices.Equal(slices.Sorted(slices.Values(seen)), units) {
				found = append(found, models.Candidate{Key: d.to.TermOf(phrase).Key, Text: d.to.Cite(phrase)})
			}
		}
	}
	return found
}
