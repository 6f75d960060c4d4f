package parallel

import (
	"strings"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/evidence"
	"bilex/storage"
)

const (
	// A request stops opening documents once it has enoughPairs sentence pairs, and aligns at most mostPairs.
	enoughPairs = 60
	mostPairs   = 2 * enoughPairs
	// mostDocuments bounds the documents that are opened to find them.
	mostDocuments = 1000
)

// wordRun is a sequence of content words. Each is given as the set of keys that contain it, compounds included.
type wordRun []map[string]bool

// findRun returns a run of words, and the documents numbered first or higher that have them all.
func findRun(d *evidence.Direction, words []string, first uint32) (run wordRun, documents []storage.Count, err error) {
	for i, word := range words {
		keys := d.Store.Holders(d.From, word)
		run = append(run, make(map[string]bool, len(keys)))
		for _, key := range keys {
			run[i][key] = true
		}
		postings, err := d.Store.Postings(d.From, keys, first)
		if err != nil {
			return nil, nil, err
		}
		if i > 0 {
			postings = corpus.Intersect(documents, postings)
		}
		documents = postings
	}
	return run, documents, nil
}

// in reports whether tokens have the run. A compound may stand for several of its words.
func (run wordRun) in(forms []text.Word, tokens []storage.Token) bool {
	for from := range tokens {
		next := 0
		for _, token := range tokens[from:] {
			w, before := &forms[token.Form()], next
			for next < len(run) && w.Tag.Content() && run[next][w.Key] {
				next++
			}
			if next == len(run) {
				return true
			} else if next == before && (w.Tag.Content() || next == 0) {
				break
			}
		}
	}
	return false
}

// pairsOf returns the sentence pairs of a document whose source side passes a test.
func pairsOf(d *evidence.Direction, number uint32,
	passes func([]text.Word, []storage.Token) bool) (found []corpus.SentencePair, err error) {
	beads, err := In(d.Models).beads(d.Store, d.Oriented, number)
	if len(beads) == 0 {
		return nil, err
	}
	doc, err := d.Bilingual(number)
	if doc == nil { // removed since
		return nil, err
	}
	forms := d.From.Vocabulary.Forms()
	for _, bead := range beads {
		if pair := corpus.PairAt(doc, d.Oriented, bead); passes(forms, pair.Tokens[d.Side]) {
			found = append(found, pair)
		}
	}
	return found, nil
}

// linkPairsWith finds and aligns the sentence pairs that contain a sequence of words, in documents numbered first or
// higher. This makes new abstracts usable at once, and scores terms that the generation lacks. It returns nil if
// there are no such pairs. The number is the share of the matching documents that it read.
func linkPairsWith(d *evidence.Direction, words []string, first uint32) (*Bitext, float64, error) {
	if !d.Store.HasAll(d.From, words...) { // a number has postings, but is in no run
		return nil, 0, nil
	}
	run, documents, err := findRun(d, words, first)
	if err != nil {
		return nil, 0, err
	}
	return linkPairsIn(d, documents, run.in)
}

// linkPairsIn links those sentence pairs of some documents whose source side passes a test.
func linkPairsIn(d *evidence.Direction, documents []storage.Count,
	passes func([]text.Word, []storage.Token) bool) (*Bitext, float64, error) {
	numbers, all := Of(d).Order.Pick(d.Counterparts().Renumber(documents), In(d.Models).Next, mostDocuments)
	var found []corpus.SentencePair
	read := 0
	for ; read < len(numbers) && len(found) < enoughPairs; read++ {
		pairs, err := pairsOf(d, numbers[read], passes)
		if err != nil {
			return nil, 0, err
		}
		found = append(found, pairs...)
	}
	if len(found) == 0 {
		return nil, 0, nil
	}
	return link(d, found[:min(len(found), mostPairs)], false), float64(read) / float64(all), d.Context.Err()
}

func link(d *evidence.Direction, pairs []corpus.SentencePair, functionWords bool) *Bitext {
	return readBitext(evidence.BySide(d, d.From, d.To), pairs, functionWords).Link(d.Context, Of(d).Units, FewRounds)
}

// realigned is a term's translations in the sentence pairs that were linked for it.
type realigned struct {
	bitext       *Bitext
	translations []spanTranslation
	occurrences  float64 // an estimate for the whole store
	weight       float64 // how many occurrences each that was read stands for
	ofParts      bool
}

// spanTranslation is one occurrence of a term, and one of its possible translations there.
type spanTranslation struct {
	lexicon.Candidate
	pair  uint32
	spans [2]text.Span // the term's, and the translation's
}

// realign translates a term wherever it stands in aligned sentences or, failing that, wherever its parts do.
func realign(d *evidence.Direction, term morph.Term) (realigned, error) {
	for attempt, words := range [][]string{term.Words, term.Units} {
		if len(words) == 0 {
			break
		}
		bitext, share, err := linkPairsWith(d, words, 0)
		if err != nil {
			return realigned{}, err
		} else if bitext == nil {
			continue
		}
		if translations, n := translateSpans(bitext, d.Side, term, attempt > 0); n > 0 {
			return realigned{bitext, translations, float64(n) / share, 1 / share, attempt > 0}, nil
		}
	}
	if d.From.Profile.Segmented() && len(term.Units) > 0 {
		return realignCharacters(d, term)
	}
	return realigned{}, nil
}

func (r realigned) links() *Links {
	links := &Links{Occurrences: r.occurrences, OfParts: r.ofParts}
	for _, t := range r.translations {
		links.Add([]lexicon.Candidate{t.Candidate}, r.weight)
	}
	return links
}

// translateSpans finds every occurrence of a word or a phrase, whether or not it fits the term
// pattern, and returns what translates each. With byUnits, a run of its units is an occurrence too.
func translateSpans(b *Bitext, side int, wanted morph.Term,
	byUnits bool) (translations []spanTranslation, occurrences int) {
	s := &spanFinder{bitext: b}
	for n := range uint32(b.Links.Len()) {
		s.load(n)
		positions := s.findKey(side, wanted.Key)
		if len(positions) == 0 && byUnits && b.Readings[side].Language.Profile.Segmented() {
			positions = s.findCharacters(side, strings.Join(wanted.Units, ""))
		} else if len(positions) == 0 && byUnits {
			positions = s.findUnits(side, wanted.Units)
		}
		for _, term := range positions {
			occurrences++
			for _, span := range s.translate(side, term) {
				from := s.withPreposition(side, term.tokens, span.From)
				target := s.sentences[1-side][from:span.To]
				c := lexicon.Candidate{Key: s.key(1-side, from, span.To), Text: target.String(), Score: float64(span.P)}
				if from == span.From {
					c.Text = b.Readings[1-side].Language.Cite(target)
				}
				spans := [2]text.Span{term.tokens, {From: from, To: span.To}}
				translations = append(translations, spanTranslation{c, n, spans})
			}
		}
	}
	return translations, occurrences
}
